package plugins

import (
	"math"

	"github.com/rbm-arena/rbm/sdk"
)

// The elevator of disk scheduling. It starts upward from the lowest color. Without a line, the color ids are the places.
var scan = sdk.Definition{
	Name:        "scan",
	Description: "Scan: on a line, serve the nearest color ahead, and turn when there is none",
	Suits:       []sdk.CostKind{sdk.LineCosts},
	New:         func(g sdk.Game) sdk.Strategy { return &elevator{line: g.Costs.Line, direction: 1} },
	Memory:      func(s sdk.Strategy, _ *sdk.View) []float64 { return []float64{s.(*elevator).direction} },
}

type elevator struct {
	line      []float64
	direction float64
}

func (s *elevator) place(c sdk.Color) float64 {
	if s.line == nil {
		return float64(c)
	}
	return s.line[c]
}

func (s *elevator) Decide(v *sdk.View) sdk.Move {
	current, started := v.Current()
	closeness := func(c sdk.Color) float64 {
		if started && s.direction*(s.place(c)-s.place(current)) < 0 {
			return math.Inf(-1)
		}
		return -s.direction * s.place(c)
	}
	color := v.Best(closeness)
	if math.IsInf(closeness(color), -1) {
		s.direction = -s.direction
		color = v.Best(closeness)
	}
	return v.Serve(color)
}
