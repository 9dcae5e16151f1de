package plugins

import (
	"slices"

	"github.com/rbm-arena/rbm/sdk"
)

// Picky as it was run for the tables of Filiz and Külekci's paper. Ties go to
// the lowest color id.
var pickyPublished = sdk.Definition{
	Name:        "picky-published",
	Description: "Picky as measured: as in the paper's tables, requeue the whole buffer while its color still arrives",
	Division:    sdk.Requeue,
	New:         func(sdk.Game) sdk.Strategy { return &pickyTables{} },
}

type pickyTables struct {
	skipped int
	keys    []uint64
	colors  []sdk.Color
}

func (s *pickyTables) Decide(v *sdk.View) sdk.Move {
	// A count and a color in one number compare several times as fast as the pair.
	top := uint64(0)
	for _, c := range v.Colors() {
		top = max(top, uint64(v.Count(c))<<32|uint64(^uint32(c)))
	}
	common := sdk.Color(^uint32(top))
	if v.Passed() == 0 || s.skipped >= v.Waiting() || !skewed(v, common) {
		s.skipped = 0
		return v.Serve(common)
	}

	s.keys, s.colors = s.keys[:0], s.colors[:0]
	for _, c := range v.Colors() {
		s.keys = append(s.keys, uint64(v.Count(c))<<32|uint64(c))
	}
	slices.Sort(s.keys)
	for _, key := range s.keys {
		s.colors = append(s.colors, sdk.Color(uint32(key)))
	}
	s.skipped += v.Len()
	return v.RequeueAll(s.colors...)
}
