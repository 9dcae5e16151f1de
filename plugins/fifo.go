package plugins

import "github.com/rbm-arena/rbm/sdk"

// First In First Out (Räcke, Sohler and Westermann, ESA 2002).
var firstInFirstOut = sdk.Definition{
	Name:        "fifo",
	Description: "First In First Out: serve the color of the oldest item",
	New: func(sdk.Game) sdk.Strategy {
		return sdk.Func(func(v *sdk.View) sdk.Move { return v.Serve(v.Colors()[0]) })
	},
	Memory:        sdk.NoMemory,
	IgnoresLabels: true,
}
