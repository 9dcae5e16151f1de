package ratio

import (
	"context"
	"math/bits"

	"github.com/rbm-arena/rbm/arena/internal/source/costs"
	"github.com/rbm-arena/rbm/arena/internal/study/ratio/exact"
)

// Every subset is solved of up to so many colors: usually, and when the method is Exact.
const usualSubsetColors, mostSubsetColors = 6, 16

// solveAll returns the worst cycle of any input with at most so many colors. A strategy is told the costs of
// the colors that occur, and may go by their mean. Each subset of the colors is then a game of its own.
func (s *Study) solveAll(ctx context.Context, colors int, palette *costs.Palette) (exact.Result, error) {
	worst, err := s.solveGraph(ctx, colors, palette)
	if err != nil || !worst.OnlyWithAllColors {
		return worst, err
	}
	if colors > mostSubsetColors || colors > usualSubsetColors && s.Method != Exact {
		return worst, &exact.Refusal{
			Reason: "the strategy's moves depend on which colors occur, and there are too many sets of them", Impatient: colors <= mostSubsetColors,
		}
	}
	for subset := uint(1); subset < 1<<colors-1; subset++ {
		if bits.OnesCount(subset) < exact.FewestColors {
			continue
		}
		var members []int
		for c := range colors {
			if subset>>c&1 == 1 {
				members = append(members, c)
			}
		}
		graph, err := s.solveGraph(ctx, len(members), &costs.Palette{All: palette.All.Playing(members)})
		if err != nil {
			return worst, err
		}
		if graph.Ratio.Cmp(worst.Ratio) > 0 {
			worst, worst.Pattern = graph, graph.Pattern.Recolored(members, colors)
		}
	}
	return worst, nil
}

func (s *Study) solveGraph(ctx context.Context, colors int, palette *costs.Palette) (exact.Result, error) {
	solver := exact.New(exact.Options{
		K: s.K, Colors: colors, Palette: palette, MemoryLimit: s.MemoryLimit, Patient: s.Method == Exact, Seed: s.Seed, Jobs: s.Jobs,
	})
	s.status.Store(solver.Status)
	return solver.Solve(ctx, s.player)
}
