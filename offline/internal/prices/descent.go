package prices

import "math"

// descent takes primal-dual steps (after Chambolle and Pock) on the cheapest blocks of a pool. A block that has
// become cheap gains share, and a node that is then spanned too often gets dearer. Each step size is one over
// the sum that it feeds, weighted by the shares, which keeps the whole stable (their diagonal preconditioning).
type descent struct {
	// potentials has, by node, the sum of the changes in price before it. It lasts for the round.
	potentials []float32

	arcs    []arc
	sources []int32 // by arc: its block
	links   []link
	nodes   []node
	levies  []levy // by toll

	inflow   []float32 // by node
	pushed   []float32 // by arc: its tolls, and then the share that it pushes
	spanned  []float32 // by node: the weights before it
	refunded []float32 // by node of a slot
}

type arc struct {
	span
	cost, share, step, sum float32
}

// A link says that an arc pays a toll, or with a sign of -1 that it is refunded.
type link struct {
	arc, toll int32
	sign      float32
}

// A node has two step sizes. That for the blocks which span it evens out broad imbalances. That for those which
// begin and end there says the same again, and is quicker on the fine ones.
type node struct{ spanStep, flowStep, sum float32 }

// A levy is a toll during the steps.
type levy struct{ amount, step, profit, sum float32 }

const (
	arcReach   = 0.01 // how much a block outside the blend may cost to get an arc
	idleWeight = 0.2  // added to each share in the step sizes
	flowWeight = 0.25
	dualStep   = 0.078 // for blocks of one item
	overshoot  = 2
	primalStep = 4.0 / (1 + 2*overshoot) // with more, the swings can grow
	leastMean  = 0.01

	workPerArcStep   = 9
	workPerLinkStep  = 3
	workPerNodeStep  = 4
	workPerChosenArc = 60
)

// descend takes so many steps, and keeps their mean.
func (s *stretch) descend(steps int) {
	s.chooseArcs()
	s.sizeSteps()
	for range steps {
		s.stepShares()
		s.stepPrices()
	}
	// What was small and has fallen to nothing stays there, or the blend and the tolls would never get sparse.
	mean := func(last, sum float32) float32 {
		if last == 0 && sum < leastMean*float32(steps) {
			return 0
		}
		return sum / float32(steps)
	}
	for i := range s.arcs {
		s.blocks[s.sources[i]].share = mean(s.arcs[i].share, s.arcs[i].sum)
	}
	for i := range s.levies {
		s.amounts[i] = mean(s.levies[i].amount, s.levies[i].sum)
	}
	for i := range s.nodes {
		s.potentials[i] = s.nodes[i].sum / float32(steps)
	}
	s.work += int64(5*len(s.blocks) + workPerChosenArc*len(s.arcs))
	s.work += int64(steps) * int64(workPerArcStep*len(s.arcs)+workPerLinkStep*len(s.links)+workPerNodeStep*(len(s.nodes)+len(s.levies)))
}

func (sp *span) rise(potentials []float32) float32 {
	return (potentials[sp.end] - potentials[sp.start]) + (potentials[sp.next] - potentials[sp.first])
}

// chooseArcs takes the blend, and then the blocks that are about to join it. That order spares the steps
// most of their mispredicted branches.
func (s *stretch) chooseArcs() {
	s.arcs, s.sources, s.links = s.arcs[:0], s.sources[:0], s.links[:0]
	s.refunded = zeroed(s.refunded, s.lastSlot-s.firstSlot+1)
	for at := range s.refunded {
		for _, i := range s.index.at(s.firstSlot + int32(at)) {
			s.refunded[at] += s.amounts[i]
		}
	}
	for i := range s.blocks {
		if s.blocks[i].share > 0 {
			s.linkTolls(&s.blocks[i])
			s.addArc(i)
		}
	}
	reach := arcReach * min(s.scale, 1)
	for i := range s.blocks {
		b := &s.blocks[i]
		if cost := b.cost + b.rise(s.potentials); cost-s.refunded[b.start] <= reach && b.share == 0 {
			if linked := len(s.links); cost+s.linkTolls(b) <= reach {
				s.addArc(i)
			} else {
				s.links = s.links[:linked]
			}
		}
	}
}

func (s *stretch) addArc(source int) {
	b := &s.blocks[source]
	s.arcs, s.sources = append(s.arcs, arc{span: b.span, cost: b.cost, share: b.share}), append(s.sources, int32(source))
}

// linkTolls links the next arc to the tolls of a block, and returns what they come to.
func (s *stretch) linkTolls(b *block) (sum float32) {
	next, place := int32(len(s.arcs)), s.place(b)
	leaving, entering := s.index.at(place.Slot), s.index.at(place.Slot+place.Length)
	for _, i := range leaving {
		if s.tolls[i].refunds(place, b.release) {
			s.links, sum = append(s.links, link{next, i, -1}), sum-s.amounts[i]
		}
	}
	for _, i := range entering {
		if s.tolls[i].charges(place, b.release) {
			s.links, sum = append(s.links, link{next, i, 1}), sum+s.amounts[i]
		}
	}
	s.work += workPerTollTest * int64(len(leaving)+len(entering))
	return sum
}

func (s *stretch) sizeSteps() {
	s.nodes, s.inflow = zeroed(s.nodes, len(s.weights)), zeroed(s.inflow, len(s.weights))
	s.levies, s.pushed = zeroed(s.levies, len(s.tolls)), zeroed(s.pushed, len(s.arcs))
	s.spanned = zeroed(s.spanned, 1)
	for i, weight := range s.weights {
		s.spanned = append(s.spanned, s.spanned[i]+weight)
	}
	// First the steps hold the sums that they are one over.
	for _, l := range s.links {
		s.arcs[l.arc].step++
		s.levies[l.toll].step += s.arcs[l.arc].share + idleWeight
	}
	dual := dualStep * min(s.scale, 1) * float32(math.Sqrt(float64(s.weights[s.from-s.firstSlot])))
	for i := range s.arcs {
		a := &s.arcs[i]
		weight := a.share + idleWeight
		a.step = primalStep * weight / (dual * (a.step + a.rise(s.spanned) + 4*flowWeight))
		for _, ends := range [2][2]int32{{a.start, a.end}, {a.first, a.next}} {
			from, to := &s.nodes[ends[0]], &s.nodes[ends[1]]
			from.spanStep, to.spanStep = from.spanStep+weight, to.spanStep-weight
			from.flowStep, to.flowStep = from.flowStep+weight, to.flowStep+weight
		}
	}
	spanning := float32(0)
	for i := range s.nodes {
		n := &s.nodes[i]
		spanning += n.spanStep
		n.spanStep = dual * s.weights[i] / max(spanning, 1)
		if i > 0 && s.weights[i-1] > 0 && s.weights[i] > 0 && n.flowStep > 0 {
			n.flowStep = dual * flowWeight / n.flowStep
		} else {
			n.flowStep = 0
		}
	}
	for i := range s.levies {
		l := &s.levies[i]
		if l.amount = s.amounts[i]; l.step > 0 && s.has(s.tolls[i].Slots[0]) {
			l.step = dual / l.step
		} else {
			l.step = 0
		}
	}
}

// stepShares moves the blend, and sums up what the nodes and tolls see of it: more than the move, which damps the swings.
func (s *stretch) stepShares() {
	arcs, levies, tolled, potentials, inflow := s.arcs, s.levies, s.pushed[:len(s.arcs)], s.potentials, s.inflow[:len(s.potentials)]
	clear(tolled)
	for _, l := range s.links {
		tolled[l.arc] += float32(l.sign * levies[l.toll].amount)
	}
	for i := range arcs {
		a := &arcs[i]
		share := a.share - float32(a.step*(a.cost+tolled[i]+a.rise(potentials)))
		if share < 0 {
			if share, tolled[i] = 0, 0; a.share == 0 {
				continue
			}
		}
		pushed := share + float32(overshoot*(share-a.share))
		a.share, a.sum, tolled[i] = share, a.sum+share, pushed
		inflow[a.start] -= pushed
		inflow[a.end] += pushed
		inflow[a.first] -= pushed
		inflow[a.next] += pushed
	}
	for _, l := range s.links {
		levies[l.toll].profit += float32(l.sign * tolled[l.arc])
	}
}

func (s *stretch) stepPrices() {
	for i := range s.levies {
		l := &s.levies[i]
		if l.amount += float32(l.step * l.profit); l.amount < 0 {
			l.amount = 0
		}
		l.profit, l.sum = 0, l.sum+l.amount
	}
	potentials, inflow := s.potentials[:len(s.nodes)], s.inflow[:len(s.nodes)]
	surplus, rise := float32(-1), float32(0)
	for i := range s.nodes {
		n := &s.nodes[i]
		potentials[i] += rise + float32(n.flowStep*inflow[i])
		surplus -= inflow[i]
		rise += float32(n.spanStep * surplus)
		inflow[i], n.sum = 0, n.sum+potentials[i]
	}
}
