package plugins

import "github.com/rbm-arena/rbm/sdk"

// Bounded Waste (Räcke, Sohler and Westermann, ESA 2002).
var boundedWaste = sdk.Definition{
	Name:          "bw",
	Description:   "Bounded Waste: serve the color that has occupied the most slots over time",
	New:           func(sdk.Game) sdk.Strategy { return &bw{} },
	Memory:        func(s sdk.Strategy, v *sdk.View) []float64 { return ofBuffered(&s.(*bw).waste, v) },
	IgnoresLabels: true,
}

type bw struct{ waste sdk.PerColor[int] }

func (s *bw) Decide(v *sdk.View) sdk.Move {
	color := v.Best(func(c sdk.Color) float64 {
		waste := s.waste.At(c)
		*waste += v.Count(c)
		return float64(*waste)
	})
	*s.waste.At(color) = 0
	return v.Serve(color)
}
