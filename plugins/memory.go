package plugins

import "github.com/rbm-arena/rbm/sdk"

// ofBuffered is the memory of a strategy that keeps a number for each color, and resets it when that is served.
func ofBuffered[T int | float64](numbers *sdk.PerColor[T], v *sdk.View) []float64 {
	memory := make([]float64, len(v.Colors()))
	for i, c := range v.Colors() {
		memory[i] = float64(*numbers.At(c))
	}
	return memory
}
