package plugins

import "github.com/rbm-arena/rbm/sdk"

// Least Recently Used (Räcke, Sohler and Westermann, ESA 2002).
var leastRecentlyUsed = sdk.Definition{
	Name:        "lru",
	Description: "Least Recently Used: serve the color that has gone longest without an arrival",
	New: func(sdk.Game) sdk.Strategy {
		return sdk.Func(func(v *sdk.View) sdk.Move {
			return v.Serve(v.Best(func(c sdk.Color) float64 { return float64(v.Idle(c)) }))
		})
	},
	Memory:        sdk.NoMemory,
	IgnoresLabels: true,
}
