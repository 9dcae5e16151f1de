// Package testkit gives the tests of offline their inputs and their plain twins. It works item by item
// and imports nothing of the solver.
package testkit

import (
	"fmt"
	"maps"
	"slices"
)

// BruteForce returns the fewest switches over all outputs of a k-buffer. It may emit any buffered item
// at any step, so it assumes nothing about blocks.
func BruteForce(input []int, k int) int {
	type state struct {
		buffer  string // sorted, a byte per item
		current int
	}
	numbers := map[int]byte{}
	for _, color := range input {
		if _, seen := numbers[color]; !seen {
			numbers[color] = byte(len(numbers))
		}
	}
	if len(numbers) > 256 {
		panic("too many colors for brute force")
	}
	// The first item out is no switch, though it is counted as one below.
	fewest, read := map[state]int{{current: -1}: -1}, 0
	for slot := range input {
		var arrivals []byte
		for ; read < len(input) && read-slot < k; read++ {
			arrivals = append(arrivals, numbers[input[read]])
		}
		next := map[state]int{}
		for s, switches := range fewest {
			buffer := append([]byte(s.buffer), arrivals...)
			slices.Sort(buffer)
			for i, color := range buffer {
				after, cost := state{string(buffer[:i]) + string(buffer[i+1:]), int(color)}, switches
				if after.current != s.current {
					cost++
				}
				if known, found := next[after]; !found || cost < known {
					next[after] = cost
				}
			}
		}
		fewest = next
	}
	return max(slices.Min(slices.Collect(maps.Values(fewest))), 0)
}

// CheckOutput returns the switches of output, or an error if no k-buffer can make it from input.
func CheckOutput(input []int, k int, output []int) (switches int, err error) {
	if len(output) != len(input) {
		return 0, fmt.Errorf("output has %d items, input %d", len(output), len(input))
	}
	buffered, read := map[int]int{}, 0
	for slot, color := range output {
		for ; read < len(input) && read-slot < k; read++ {
			buffered[input[read]]++
		}
		if buffered[color]--; buffered[color] < 0 {
			return 0, fmt.Errorf("slot %d has color %d, which is not in the buffer", slot, color)
		}
		if slot > 0 && color != output[slot-1] {
			switches++
		}
	}
	return switches, nil
}
