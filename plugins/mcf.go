package plugins

import "github.com/rbm-arena/rbm/sdk"

// Most Common First, or Largest Color First (Räcke, Sohler and Westermann, ESA 2002).
var mostCommonFirst = sdk.Definition{
	Name:        "mcf",
	Description: "Most Common First: serve the color with the most buffered items",
	New: func(sdk.Game) sdk.Strategy {
		return sdk.Func(func(v *sdk.View) sdk.Move { return v.Serve(v.MostCommon()) })
	},
	Memory:        sdk.NoMemory,
	IgnoresLabels: true,
}
