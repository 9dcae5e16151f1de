package plugins

import "github.com/rbm-arena/rbm/sdk"

// Maximum Adjusted Penalty, a reconstruction of the strategy of Englert and
// Westermann (ICALP 2005). At unit costs it is Bounded Waste, except that the
// penalties grow after the choice.
var maximumAdjustedPenalty = sdk.Definition{
	Name:          "map",
	Description:   "Maximum Adjusted Penalty: like bw, but penalties grow after the choice",
	New:           func(g sdk.Game) sdk.Strategy { return &adjustedPenalty{game: g} },
	Memory:        func(s sdk.Strategy, v *sdk.View) []float64 { return ofBuffered(&s.(*adjustedPenalty).penalty, v) },
	IgnoresLabels: true,
}

type adjustedPenalty struct {
	game    sdk.Game
	penalty sdk.PerColor[float64]
}

func (s *adjustedPenalty) Decide(v *sdk.View) sdk.Move {
	k := float64(v.K())
	color := best(v, func(c sdk.Color) float64 { return *s.penalty.At(c) - float64(k*s.game.Weight(c)) })
	paid := s.game.Weight(color)
	for _, c := range v.Colors() {
		*s.penalty.At(c) += float64(float64(v.Count(c)) * paid)
	}
	*s.penalty.At(color) = 0
	return v.Serve(color)
}
