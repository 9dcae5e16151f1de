package exact

import (
	"context"
	"math/big"
	"math/bits"
	"slices"
	"sort"
)

// cycle is a closed walk, with what the two players pay on it.
type cycle struct {
	hops            []hop
	online, offline int64
}

// hop is an edge of the graph.
type hop struct {
	from, to        int32
	letter          int
	online, offline int64
}

func (c cycle) ratio() *big.Rat { return big.NewRat(c.online, c.offline) }

// labels is Bellman and Ford's search for a cycle whose ratio is above p/q, so whose
// weight is above 0 if an edge weighs q times the online cost less p times the offline cost.
//
// A node's value is the weight of a walk from it, which begins with its successor. Values only
// rise, so any cycle of successors weighs more than 0. Once no edge raises a value, they
// prove in whole numbers that there is no such cycle.
type labels struct {
	*graph
	p, q       int64
	values     []int64
	successors []int32
	marks      []byte
	// raised is the sweep in which a class's values last rose.
	raised   []int
	gathered []int64
}

// worstCycle returns a cycle with the highest ratio or, with an error, the worst so far.
func (g *graph) worstCycle(ctx context.Context, report func(worst cycle, sweeps int)) (cycle, error) {
	l := &labels{graph: g, values: make([]int64, g.nodes), successors: make([]int32, g.nodes), marks: make([]byte, g.nodes)}
	worst := cycle{offline: 1}
	l.reset(worst)
	for sweep, total := 1, 1; ; sweep, total = sweep+1, total+1 {
		// A sweep extends a walk by at most an edge for each node and letter.
		if float64(sweep)*float64(g.nodes)*float64(g.automaton.colors)*float64(max(l.p, l.q))*float64(g.dearest) > 1<<62 {
			return worst, refusef("the costs have too many digits for the exact method")
		}
		if report(worst, total); !l.sweep(ctx, sweep) || ctx.Err() != nil {
			return worst, ctx.Err()
		}
		// Looking for cycles takes as long as a sweep, and they mostly show early.
		if bits.OnesCount(uint(sweep)) > 1 && sweep%3 != 0 {
			continue
		}
		if worse := l.bestCycle(); worse.hops != nil {
			worst, sweep = worse, 0
			l.reset(worst)
		}
	}
}

func (l *labels) reset(toBeat cycle) {
	ratio := toBeat.ratio()
	l.p, l.q, l.raised = ratio.Num().Int64(), ratio.Denom().Int64(), make([]int, len(l.classes))
	clear(l.values)
	for i := range l.successors {
		l.successors[i] = none
	}
}

// sweep tries the edges into the rows that have risen lately, and reports whether any value rose.
// It goes backward, as a fuller buffer mostly comes later, and values flow against the edges.
func (l *labels) sweep(ctx context.Context, sweep int) (rose bool) {
	for i := len(l.classes) - 1; i >= 0 && ctx.Err() == nil; i-- {
		c := &l.classes[i]
		for letter := len(c.bundles) - 1; letter >= 0; letter-- {
			b := &c.bundles[letter]
			since := sweep - 1
			if int(b.to) > i && sweep > 1 {
				since = sweep // that row has had its turn
			}
			if l.raised[b.to] >= since && l.relax(c, b) {
				l.raised[i], rose = sweep, true
			}
		}
	}
	return rose
}

func (l *labels) relax(c *class, b *bundle) (rose bool) {
	row, successors, ends := l.values[c.first:][:c.size], l.successors[c.first:][:c.size], l.values[l.classes[b.to].first:]
	if b.renaming != nil {
		l.gathered = slices.Grow(l.gathered[:0], len(b.renaming))[:len(b.renaming)]
		for i, place := range b.renaming {
			l.gathered[i] = ends[place]
		}
		ends = l.gathered
	}
	gain, price := l.q*int64(b.cost), l.p
	for _, e := range b.edges {
		if value := ends[e.to] + gain - price*int64(e.cost); value > row[e.from] {
			row[e.from], successors[e.from], rose = value, l.end(b, e), true
		}
	}
	return rose
}

// bestCycle returns the cycle of successors with the highest ratio, and of those the shortest. It has no hops if there is none.
func (l *labels) bestCycle() (best cycle) {
	const unseen, onPath, done = 0, 1, 2
	clear(l.marks)
	for start := range int32(l.nodes) {
		node := start
		for ; node != none && l.marks[node] == unseen; node = l.successors[node] {
			l.marks[node] = onPath
		}
		if node != none && l.marks[node] == onPath {
			c, order := l.cycleThrough(node), 1
			if best.hops != nil {
				order = c.ratio().Cmp(best.ratio())
			}
			if order > 0 || order == 0 && len(c.hops) < len(best.hops) {
				best = c
			}
		}
		for node = start; node != none && l.marks[node] == onPath; node = l.successors[node] {
			l.marks[node] = done
		}
	}
	return best
}

func (l *labels) cycleThrough(start int32) (c cycle) {
	for node := start; c.hops == nil || node != start; node = l.successors[node] {
		h := l.heaviestHop(node, l.successors[node])
		c.hops, c.online, c.offline = append(c.hops, h), c.online+h.online, c.offline+h.offline
	}
	return c
}

func (l *labels) heaviestHop(from, to int32) (best hop) {
	c, place := l.locate(from)
	best.letter = none
	for letter := range c.bundles {
		b := &c.bundles[letter]
		for i := sort.Search(len(b.edges), func(i int) bool { return b.edges[i].from >= place }); i < len(b.edges) && b.edges[i].from == place; i++ {
			h := hop{from, to, letter, int64(b.cost), int64(b.edges[i].cost)}
			if l.end(b, b.edges[i]) == to && (best.letter == none || l.q*(h.online-best.online) > l.p*(h.offline-best.offline)) {
				best = h
			}
		}
	}
	return best
}
