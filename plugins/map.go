package plugins

import "github.com/rbm-arena/rbm/sdk"

// Maximum Adjusted Penalty at unit costs, a reconstruction of the strategy of
// Englert and Westermann (ICALP 2005). It is Bounded Waste, except that the
// penalties grow after the choice.
var maximumAdjustedPenalty = sdk.Definition{
	Name:        "map",
	Description: "Maximum Adjusted Penalty: like bw, but penalties grow after the choice",
	New:         func(sdk.Game) sdk.Strategy { return &adjustedPenalty{} },
}

type adjustedPenalty struct{ penalty sdk.PerColor[int] }

func (s *adjustedPenalty) Decide(v *sdk.View) sdk.Move {
	color := v.Best(func(c sdk.Color) float64 { return float64(*s.penalty.At(c)) })
	for _, c := range v.Colors() {
		*s.penalty.At(c) += v.Count(c)
	}
	*s.penalty.At(color) = 0
	return v.Serve(color)
}
