package prices

import (
	"cmp"
	"slices"

	"github.com/rbm-arena/rbm/offline/internal/problem"
	"github.com/rbm-arena/rbm/offline/internal/work"
)

// refiner is the last stage of tuning. The best prices and tolls are the dual of a linear program, whose
// solution is a blend: fractions of blocks that fill each slot once, serve each item once, and give no toll a
// profit. A round of refining splits the input into stretches, and for each of them
//
//   - gathers the blocks that are nearly cheapest (pool.go),
//   - adds the tolls that the blend would pay (separate.go), and
//   - moves the blend, the prices and the tolls toward a solution (descent.go).
//
// All of that only steers. The bound comes from evaluating the outcome, over all blocks.
type refiner struct {
	table  *Table
	meter  *work.Meter
	blend  []share // in order of position and slot
	scale  float32 // of the pool's reach and of the steps
	rounds int
	// The first rounds that look for tolls, and for those of several slots.
	tollsFrom, flowsFrom int
	stretches            []stretch // scratch, one per worker
}

// A share says how much of a block the blend holds.
type share struct {
	position, slot int32 // of its first item
	amount         float32
}

// These, and the figures in the stage's other files, were tuned on random inputs with K from 10 to 500.
const (
	passesPerRound = 6
	stepsPerPass   = 18
	passesPerFlow  = 3 // see bottleneck.go

	shortStretch, longStretch = 10, 128 // in buffer sizes

	// Prices move furthest in the first rounds, and under a small buffer. The scale then halves down to 1.
	leastFirstScale, mostScale = 1.5, 4
	firstScaleTimesK           = 80

	// The first rounds add no tolls, so that a certificate without them is good too. Long inputs can spare just one.
	mostUntolledRounds, untolledItems = 4, 50_000

	roughRounds, enoughRounds = 24, 200

	maxRefiners  = 4
	workPerShare = 60
)

// stretchCount keeps stretches short enough for the cache, yet long against the waits that cross their ends.
func stretchCount(p *problem.Problem) int64 {
	buffers := int64(p.N) / max(int64(p.K), 100)
	if buffers < 2*shortStretch {
		return 1
	}
	return max(buffers/longStretch, 2)
}

// RefiningBytes returns about the most memory that a Tuner takes for tolls, besides BytesPerItem.
func RefiningBytes(p *problem.Problem) int64 {
	const perItem, perPooledItem = 200, 40*poolPerItem + 500
	n, count := int64(p.N), stretchCount(p)
	return perItem*n + min(count, maxRefiners)*perPooledItem*min(n, 2*n/count)
}

// newRefiner starts from a blend of the table's cheapest plans.
func newRefiner(table *Table, meter *work.Meter) *refiner {
	r := &refiner{table: table, meter: meter, stretches: make([]stretch, min(meter.Workers(), maxRefiners))}
	r.scale = min(max(firstScaleTimesK/float32(table.Problem.K), leastFirstScale), mostScale)
	r.tollsFrom = min(max(untolledItems/int(table.Problem.N), 1), mostUntolledRounds)
	r.flowsFrom = r.tollsFrom + 1
	table.eachBlock(func(item, slot, _ int32) { r.blend = append(r.blend, share{table.Problem.Pos[item], slot, 1}) })
	sortShares(r.blend)
	meter.Spend(workPerShare * int64(len(r.blend)))
	return r
}

func sortShares(shares []share) {
	slices.SortFunc(shares, func(a, b share) int {
		if a.position != b.position {
			return cmp.Compare(a.position, b.position)
		}
		return cmp.Compare(a.slot, b.slot)
	})
}

// widen is for after a round that lost ground, which happens when prices move beyond what the pools foresaw.
func (r *refiner) widen() { r.scale = min(2*r.scale, mostScale) }

// refined is what became of one stretch.
type refined struct {
	blend []share
	tolls []Toll
	scale float32 // 0 if it was left as it was
	work  int64
}

// round moves the prices, which are those in the table, and returns the tolls that go with them. It fails if the
// run is stopped, or if no stretch could gather a pool.
func (r *refiner) round(prices []float64) (tolls []Toll, ok bool) {
	outcomes := make([]refined, stretchCount(r.table.Problem))
	ok = r.meter.EachOn(len(r.stretches), len(outcomes), func(worker, i int) {
		s := &r.stretches[worker]
		from, to := work.Part(len(prices), len(outcomes), i, r.rounds)
		s.Table, s.meter, s.from, s.to, s.scale, s.work = r.table, r.meter, int32(from), int32(to), r.scale, 0
		outcomes[i] = s.refine(r.blend, prices, r.rounds >= r.tollsFrom, r.rounds >= r.flowsFrom)
	})
	r.rounds++
	var blends [][]share
	var tollLists [][]Toll
	scale := float32(0)
	for _, o := range outcomes {
		r.meter.Spend(o.work)
		blends, tollLists, scale = append(blends, o.blend), append(tollLists, o.tolls), max(scale, o.scale)
	}
	r.blend, r.scale = slices.Concat(blends...), min(scale, max(scale/2, 1))
	return slices.Concat(tollLists...), ok && scale > 0
}
