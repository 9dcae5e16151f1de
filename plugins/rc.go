package plugins

import "github.com/rbm-arena/rbm/sdk"

// Random Choice (Englert, Röglin and Westermann, WEA 2006).
var randomChoice = sdk.Definition{
	Name:        "rc",
	Description: "Random Choice: serve the color of a uniformly random item",
	Randomized:  true,
	New: func(g sdk.Game) sdk.Strategy {
		return sdk.Func(func(v *sdk.View) sdk.Move {
			item, colors := g.Rand.IntN(v.Len()), v.Colors()
			for item >= v.Count(colors[0]) {
				item -= v.Count(colors[0])
				colors = colors[1:]
			}
			return v.Serve(colors[0])
		})
	},
}
