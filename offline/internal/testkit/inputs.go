package testkit

import (
	"math"
	"math/rand/v2"
	"slices"
)

func random(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 0)) }

// Uniform returns n independent, equally likely colors.
func Uniform(seed uint64, n, colors int) []int { return Zipf(seed, n, colors, 0) }

// Zipf returns n independent colors, where color x has weight (x+1)^-exponent.
func Zipf(seed uint64, n, colors int, exponent float64) []int {
	cumulative, total := make([]float64, colors), 0.0
	for x := range cumulative {
		total += math.Pow(float64(x+1), -exponent)
		cumulative[x] = total
	}
	input, r := make([]int, n), random(seed)
	for i := range input {
		input[i], _ = slices.BinarySearch(cumulative, r.Float64()*total)
	}
	return input
}

// Planted returns an input with the given number of colors that a k-buffer can sort into one block each.
func Planted(seed uint64, colors, longest, k int) []int {
	var input, buffer []int
	r := random(seed)
	emit := func() {
		i, last := r.IntN(len(buffer)), len(buffer)-1
		input = append(input, buffer[i])
		buffer[i] = buffer[last]
		buffer = buffer[:last]
	}
	for color := range colors {
		for range 1 + r.IntN(longest) {
			if buffer = append(buffer, color); len(buffer) == k {
				emit()
			}
		}
	}
	for len(buffer) > 0 {
		emit()
	}
	slices.Reverse(input)
	return input
}

// Mixed returns an input of up to n items and a buffer size of up to k. The seed picks among even,
// skewed, bursty, drifting and nearly periodic colors.
func Mixed(seed uint64, n, colors, k int) ([]int, int) {
	r := random(^seed)
	n, colors = n-r.IntN(n/2+1), 2+r.IntN(colors-1)
	input := Zipf(seed, n, colors, float64(r.IntN(3))*0.8)
	shape := r.IntN(5)
	for i := 1; i < n; i++ {
		switch {
		case shape == 0 && r.IntN(2) == 0:
			input[i] = input[i-1]
		case shape == 1:
			input[i] += i / 8
		case shape == 2 && r.IntN(5) > 0:
			input[i] = i % colors
		}
	}
	return input, 1 + r.IntN(k)
}
