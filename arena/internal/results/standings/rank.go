package standings

import (
	"cmp"
	"math"
	"slices"
)

// byCost orders by the geometric mean of the cost. On identical instances that
// is the order of the ratios to the true optimum, whatever its bounds are.
func byCost(a, b Entry) int {
	return cmp.Or(cmp.Compare(a.cost, b.cost), cmp.Compare(a.Forfeits, b.Forfeits), cmp.Compare(a.Name, b.Name))
}

// assignRanks lets an entry share the rank above it only if it is tied with
// every holder of that rank: ties are not transitive, and a chain of them must
// not put two strategies that were told apart on one rank.
func (d *Division) assignRanks() {
	first, place := 0, 0
	for i := range d.Entries {
		if !d.Entries[i].finishedAny() {
			continue
		}
		place++
		if place == 1 || slices.ContainsFunc(d.Pairs[i][first:i], Pair.Significant) {
			first = i
			d.Entries[i].Rank = place
		} else {
			d.Entries[i].Rank = d.Entries[first].Rank
		}
	}
}

// placeOnFronts sorts entries by Pareto front, and within a front by switch ratio.
func placeOnFronts(entries []Entry) {
	// In this order an entry comes after all that dominate it.
	slices.SortFunc(entries, func(a, b Entry) int {
		return cmp.Or(cmp.Compare(a.SwitchRatio, b.SwitchRatio), cmp.Compare(a.excess(), b.excess()), byCost(a, b))
	})
	for i := range entries {
		e := &entries[i]
		if !e.finishedAny() {
			continue
		}
		e.Front = 1
		for _, earlier := range entries[:i] {
			if earlier.dominates(*e) {
				e.Front = max(e.Front, earlier.Front+1)
			}
		}
	}
	order := func(e Entry) int { return cmp.Or(e.Front, math.MaxInt) }
	slices.SortStableFunc(entries, func(a, b Entry) int { return cmp.Compare(order(a), order(b)) })
}

func (e Entry) dominates(other Entry) bool {
	return e.SwitchRatio <= other.SwitchRatio && e.excess() <= other.excess() &&
		(e.SwitchRatio < other.SwitchRatio || e.excess() < other.excess())
}

// excess is the excess run that fronts go by. A forfeit is charged none, so
// crashing would otherwise be a way onto the first front.
func (e Entry) excess() float64 {
	if e.Forfeits > 0 {
		return math.Inf(1)
	}
	return e.ExcessRun
}
