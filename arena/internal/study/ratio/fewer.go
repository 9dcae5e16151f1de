package ratio

import (
	"context"
	"errors"
	"math/big"
	"slices"
	"time"

	"github.com/rbm-arena/rbm/arena/internal/source/costs"
	"github.com/rbm-arena/rbm/arena/internal/study/ratio/exact"
	"github.com/rbm-arena/rbm/arena/internal/study/ratio/pattern"
)

// fewerShare is how much of the time that is left for the search may go into fewer colors.
const fewerShare = 0.5

// Solved is the exact ratio for inputs with fewer colors than were asked for.
type Solved struct {
	Colors int
	Ratio  *big.Rat
}

// solveFewer solves the game with few colors, as far as the exact method can take them. An input with fewer
// colors is an input too, so their witness stands unless the search finds a worse one.
func (s *Study) solveFewer(ctx context.Context, r *Result) error {
	solving, stop := s.within(ctx, searchShare)
	defer stop()
	if deadline, limited := solving.Deadline(); limited {
		solving, stop = context.WithTimeout(solving, time.Duration(fewerShare*float64(time.Until(deadline))))
		defer stop()
	}
	var worst exact.Result
	for colors := exact.FewestColors; colors <= topRung && colors < exact.MostColors(s.K, s.Colors, s.blind()); colors++ {
		graph, err := s.solveWith(solving, colors)
		if _, refused := errors.AsType[*exact.Refusal](err); refused || err != nil && solving.Err() != nil {
			break
		}
		if err != nil {
			return err
		}
		if r.Fewer = (&Solved{colors, graph.Ratio}); worst.Ratio == nil || graph.Ratio.Cmp(worst.Ratio) > 0 {
			worst = graph
		}
	}
	if worst.Ratio == nil {
		return nil
	}
	w, err := s.confirmCycle(ctx, worst)
	if err == nil && w.beats(r.Witness) {
		r.Witness, r.Method, r.Graph = w, Exact, worst
	}
	return err
}

// solveWith solves the game of a study with so many colors, and returns its pattern in the colors of this one.
func (s *Study) solveWith(ctx context.Context, colors int) (exact.Result, error) {
	palette, err := s.firstColors(colors)
	if err != nil {
		return exact.Result{}, err
	}
	graph, err := s.solveAll(ctx, colors, palette)
	if err == nil {
		graph.Pattern = moved(graph.Pattern, palette, s.Palette)
	}
	return graph, err
}

// firstColors returns the palette of a study with so many colors; nil at unit costs.
func (s *Study) firstColors(colors int) (*costs.Palette, error) {
	return s.Palette.Model().Palette(colors, 0, s.Seed)
}

// moved returns a pattern of one palette in the ids of another, which has all its colors.
func moved(p *pattern.Pattern, from, to *costs.Palette) *pattern.Pattern {
	if from == to {
		return p
	}
	var ids []int
	for _, label := range from.All.Labels {
		ids = append(ids, slices.Index(to.All.Labels, label))
	}
	return p.Recolored(ids, len(to.All.Labels))
}
