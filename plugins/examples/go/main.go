// Most Common First as a standalone plugin: rbm tournament --plugin plugins/examples/go
package main

import "github.com/rbm-arena/rbm/sdk"

type mostCommon struct{}

func (mostCommon) Decide(v *sdk.View) sdk.Move {
	return v.Serve(v.Best(func(c sdk.Color) float64 { return float64(v.Count(c)) }))
}

var definition = sdk.Definition{
	Name: "example-mcf",
	New:  func(sdk.Game) sdk.Strategy { return mostCommon{} },
}

func main() { sdk.Serve(definition) }
