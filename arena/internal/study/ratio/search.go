package ratio

import (
	"context"
	"fmt"
	"time"

	"github.com/rbm-arena/rbm/arena/internal/source/costs"
	"github.com/rbm-arena/rbm/arena/internal/study/ratio/exact"
	"github.com/rbm-arena/rbm/arena/internal/study/ratio/pattern"
	"github.com/rbm-arena/rbm/arena/internal/study/ratio/periodic"
)

const (
	// Up to topRung, each number of colors has a search of its own. That gets a part of the budget, unless it would be too short to be of use.
	topRung, rungParts, shortestRung = 8, 5, 2000
	// A replay gives a little less than the search's estimate, so only a find that collapsed calls for the next.
	tolerance, mostReplays = 0.98, 6
	// A find has collapsed for sure if its replay gives less than this share.
	collapse = 0.9
)

// search looks for a worse input than r has.
//
// With more colors, a single search may well find less. So it climbs through the numbers of colors, and no
// rung depends on how many follow. A study with more colors thus repeats all that one with fewer has done.
// The result of a time limit depends on the machine anyway, so all of that goes into one search.
func (s *Study) search(ctx context.Context, r *Result) error {
	if s.TimeLimit == 0 {
		top := topRung
		if s.Colors > 0 {
			top = min(top, s.Colors)
		}
		if err := s.climb(ctx, r, top); err != nil || r.Pattern != nil && (top == s.Colors || ctx.Err() != nil) {
			return err
		}
	}
	_, err := s.searchOnce(ctx, r, s.searchOptions(s.Colors, s.Palette))
	return err
}

// climb searches with each number of colors that is not solved, up to top. Each rung starts from the finds of the last.
func (s *Study) climb(ctx context.Context, r *Result, top int) error {
	colors := exact.FewestColors
	if r.Fewer != nil {
		colors = r.Fewer.Colors + 1
	}
	var finds []periodic.Find
	var below *costs.Palette
	for ; colors <= top && ctx.Err() == nil; colors++ {
		palette, err := s.firstColors(colors)
		if err != nil {
			return err
		}
		if allFree(palette) {
			continue
		}
		opts := s.searchOptions(colors, palette)
		opts.Budget = max(s.Budget/rungParts, min(s.Budget, shortestRung))
		for _, find := range finds {
			opts.Starts = append(opts.Starts, moved(find.Pattern, below, palette))
		}
		if finds, err = s.searchOnce(ctx, r, opts); err != nil {
			return err
		}
		below = palette
	}
	return nil
}

func allFree(palette *costs.Palette) bool {
	if palette == nil {
		return false
	}
	_, dearest := palette.All.CostRange()
	return dearest == 0
}

func (s *Study) searchOptions(colors int, palette *costs.Palette) periodic.Options {
	return periodic.Options{
		K: s.K, Colors: colors, Palette: palette, Budget: s.Budget, ModelBudget: s.Budget, Seed: s.Seed, Jobs: s.Jobs,
		Randomized: s.Randomized, Requeues: s.Requeues,
	}
}

// searchOnce runs a search, and lets its finds challenge the witness of r.
func (s *Study) searchOnce(ctx context.Context, r *Result, opts periodic.Options) ([]periodic.Find, error) {
	searching, stop := s.within(ctx, searchShare)
	defer stop()
	own := func(find periodic.Find) *pattern.Pattern { return moved(find.Pattern, opts.Palette, s.Palette) }
	var status func() string
	opts.Lasts = func(find periodic.Find) (bool, error) {
		if r.Pattern != nil && find.Ratio <= float(r.Ratio) {
			return true, nil // it makes no difference yet
		}
		defer s.status.Store(status)
		w, err := s.examine(searching, own(find))
		return r.bearsOut(find, w), err
	}
	search := periodic.New(opts)
	if status = search.Status; opts.Colors > 0 {
		status = func() string { return fmt.Sprintf("%d colors: %s", opts.Colors, search.Status()) }
	}
	s.status.Store(status)
	finds, err := search.Run(searching, s.player)
	if err != nil {
		return nil, err
	}
	r.Tried += search.Tried()
	for i, find := range finds[:min(len(finds), mostReplays)] {
		late := ctx.Err() != nil || s.TimeLimit > 0 && time.Since(s.began) > s.TimeLimit
		if r.Pattern != nil && (find.Ratio <= float(r.Ratio) || i > 0 && (late || tolerance*find.Ratio <= float(r.Ratio))) {
			break
		}
		w, err := s.confirm(ctx, own(find))
		if err != nil {
			return nil, err
		}
		if r.bearsOut(find, w); w.beats(r.Witness) {
			r.Witness, r.Method = w, Search
		}
	}
	return finds, nil
}

// bearsOut reports whether a replay gave about what the search made of a pattern. If leftovers may be to blame, r notes that.
func (r *Result) bearsOut(find periodic.Find, w Witness) bool {
	held := w.Pattern != nil && float(w.Ratio) >= collapse*find.Ratio
	if !held && find.Pattern.HasLeftovers() {
		r.passing = max(r.passing, find.Ratio)
	}
	return held
}
