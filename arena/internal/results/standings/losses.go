package standings

import (
	"cmp"
	"slices"

	"github.com/rbm-arena/rbm/arena/internal/results/score"
)

// A Loss is a setting, one workload at one k, in which a strategy cost more than the best of its division there.
type Loss struct {
	// Rival names that best strategy, and VsRival is the geometric mean ratio to its cost.
	Rival     string
	VsRival   float64
	Sequences int
	// Row is the instance with the widest gap. Cost and RivalCost are what the two were charged on it.
	Row             *score.Row
	Cost, RivalCost float64
	// Games are the strategy's trials on that instance.
	Games []score.Game
}

// Losses returns those of each strategy by its name, the greatest first, and the number of settings.
func Losses(r *score.Results) (losses map[string][]Loss, settings int) {
	data, losses := newSample(r), map[string][]Loss{}
	setting := func(row int) score.Key { return score.Key{Workload: r.Rows[row].Workload, Buffer: r.Rows[row].Buffer} }
	parts := partition(indices(len(r.Rows)), setting)
	for _, rows := range parts {
		costs, best := make([]logarithm, len(r.Entrants)), map[string]int{}
		for i, e := range r.Entrants {
			costs[i] = data.sum(i, rows).cost
			if rival, found := best[e.Division]; !found || costs[i] < costs[rival] {
				best[e.Division] = i
			}
		}
		for i, e := range r.Entrants {
			// Logarithms are rounded, so equal products can differ by a unit for each row of either.
			if rival := best[e.Division]; costs[i]-costs[rival] > 2*logarithm(len(rows)) {
				losses[e.Name] = append(losses[e.Name], data.loss(i, rival, rows))
			}
		}
	}
	for _, list := range losses {
		slices.SortStableFunc(list, func(a, b Loss) int { return cmp.Compare(b.VsRival, a.VsRival) })
	}
	return losses, len(parts)
}

func (s *sample) loss(entrant, rival int, rows []int) Loss {
	gap := func(rows ...int) logarithm { return s.sum(entrant, rows).cost - s.sum(rival, rows).cost }
	widest := slices.MaxFunc(rows, func(a, b int) int { return cmp.Compare(gap(a), gap(b)) })
	return Loss{
		Rival: s.Entrants[rival].Name, VsRival: gap(rows...).geomean(len(rows)), Sequences: len(rows),
		Row: &s.Rows[widest], Cost: s.Score(widest, entrant).Cost, RivalCost: s.Score(widest, rival).Cost,
		Games: s.Rows[widest].Games[entrant],
	}
}
