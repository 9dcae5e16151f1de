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
	skipped int
	colors  []sdk.Color
}

func (s *pickyTables) Decide(v *sdk.View) sdk.Move {
	common, most := 0, 0
	for _, c := range v.Colors() {
		if count := v.Count(c); count > most || count == most && c < common {
			common, most = c, count
		}
	}
	if !skewed(v, common) || s.skipped >= v.Waiting() || v.Passed() == 0 {
		s.skipped = 0
		return v.Serve(common)
	}

	s.colors = append(s.colors[:0], v.Colors()...)
	slices.SortFunc(s.colors, func(a, b sdk.Color) int { return cmp.Or(v.Count(a)-v.Count(b), a-b) })
	s.skipped += v.Len()
	return v.RequeueAll(s.colors...)
}
