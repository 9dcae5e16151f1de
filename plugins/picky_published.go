package plugins

import (
	"cmp"
	"slices"

	"github.com/rbm-arena/rbm/sdk"
)

// Picky as it was run for the tables of Filiz and Külekci's paper. Ties go to
// the lowest color id.
var pickyPublished = sdk.Definition{
	Name:        "picky-published",
	Description: "Picky as measured in the paper: requeue the whole buffer while its color still arrives",
	Division:    sdk.Requeue,
	New:         func(sdk.Game) sdk.Strategy { return &pickyTables{} },
}

type pickyTables struct {
	skipped       int
	colors, items []sdk.Color
}

func (s *pickyTables) Decide(v *sdk.View) sdk.Move {
	common := v.Colors()[0]
	for _, c := range v.Colors() {
		if lead := v.Count(c) - v.Count(common); lead > 0 || lead == 0 && c < common {
			common = c
		}
	}
	if !skewed(v, common) || s.skipped >= v.Waiting() || v.Passed() == 0 {
		s.skipped = 0
		return v.Serve(common)
	}

	s.colors = append(s.colors[:0], v.Colors()...)
	slices.SortFunc(s.colors, func(a, b sdk.Color) int { return cmp.Or(v.Count(a)-v.Count(b), a-b) })
	s.items = s.items[:0]
	for _, c := range s.colors {
		for range v.Count(c) {
			s.items = append(s.items, c)
		}
	}
	s.skipped += len(s.items)
	return v.Requeue(s.items...)
}
