package plugins

import "github.com/rbm-arena/rbm/sdk"

// Known for disks as Shortest Seek Time First. With weights it would never serve a dear color until it must.
var nearest = sdk.Definition{
	Name:        "nearest",
	Description: "Nearest: make the cheapest switch from the current color",
	Suits:       []sdk.CostKind{sdk.LineCosts, sdk.TableCosts},
	New: func(sdk.Game) sdk.Strategy {
		return sdk.Func(func(v *sdk.View) sdk.Move { return v.Serve(best(v, func(c sdk.Color) float64 { return -v.Cost(c) })) })
	},
	Memory:        sdk.NoMemory,
	IgnoresLabels: true,
}
