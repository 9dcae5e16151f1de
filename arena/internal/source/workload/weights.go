package workload

import "math"

// Weights use only operations that IEEE 754 rounds one way on every processor.
// That rules out math.Pow, Exp and Log, and any product added to something
// without a float64 conversion, which the compiler may fuse.

// A ratio gives weight(x+1) / weight(x). It must not grow with x.
type ratio func(x float64) float64

// weightsByRatio works outward from the most likely color, whose weight is 1,
// so nothing overflows however many colors there are.
func weightsByRatio(colors int, next ratio) []float64 {
	mode := 0
	for mode < colors-1 && next(float64(mode)) > 1 {
		mode++
	}
	weights := make([]float64, colors)
	weights[mode] = 1
	for x := mode; x < colors-1 && weights[x] > negligible; x++ {
		weights[x+1] = weights[x] * next(float64(x))
	}
	for x := mode; x > 0 && weights[x] > negligible; x-- {
		weights[x-1] = weights[x] / next(float64(x-1))
	}
	return weights
}

// negligible is far below what an alias table resolves, and far above the
// subnormal numbers, which are slow.
const negligible = 1e-30

func zipfWeights(colors int, exponent float64) []float64 {
	weights := make([]float64, colors)
	for x := range weights {
		weights[x] = exp2(float64(-exponent * log2(float64(x+1))))
	}
	return weights
}

// log2 sums the series ln m = 2 artanh((m-1)/(m+1)) for the mantissa m of x.
func log2(x float64) float64 {
	mantissa, power := math.Frexp(x)
	z := (mantissa - 1) / (mantissa + 1)
	sum := 0.0
	for odd := 35.0; odd > 0; odd -= 2 {
		sum = float64(sum*z*z) + 1/odd
	}
	return float64(power) + float64(sum*z*(2/math.Ln2))
}

// exp2 sums the Taylor series for the fractional part of x.
func exp2(x float64) float64 {
	whole := math.Floor(x)
	y := (x - whole) * math.Ln2
	sum := 1.0
	for term := 18.0; term > 0; term-- {
		sum = 1 + float64(sum*(y/term))
	}
	return math.Ldexp(sum, int(whole))
}
