package testkit

import (
	"fmt"
	"math"
	"slices"
)

// Costs is indexed by color, and has one field set.
type Costs struct {
	Weights, Line []int64
	Table         [][]int64
}

// Between returns the cost of one item after another. A negative color stands for none.
func (c Costs) Between(from, to int) int {
	switch {
	case from < 0 || from == to:
		return 0
	case c.Weights != nil:
		return int(c.Weights[to])
	case c.Line != nil:
		return int(max(c.Line[from], c.Line[to]) - min(c.Line[from], c.Line[to]))
	}
	return int(c.Table[from][to])
}

// Total returns the cost of an output.
func (c Costs) Total(output []int) (total int) {
	for i := 1; i < len(output); i++ {
		total += c.Between(output[i-1], output[i])
	}
	return total
}

func (c Costs) String() string {
	return fmt.Sprint("weights ", c.Weights, ", line ", c.Line, ", table ", c.Table)
}

// BestGame returns the least cost of an output that never leaves a color while the buffer holds it.
func (c Costs) BestGame(input []int, k int) int { return c.bruteForce(input, k, true) }

// BestOutput returns the least cost of any output.
func (c Costs) BestOutput(input []int, k int) int { return c.bruteForce(input, k, false) }

// bruteForce emits one item at a time. Colors must be from 0 to 255.
func (c Costs) bruteForce(input []int, k int, game bool) int {
	type state struct {
		buffer  string // sorted, a byte per item
		current int
	}
	least, read := map[state]int{{current: -1}: 0}, 0
	for slot := range input {
		var arrivals []byte
		for ; read < len(input) && read-slot < k; read++ {
			arrivals = append(arrivals, byte(input[read]))
		}
		next := map[state]int{}
		for s, paid := range least {
			buffer := append([]byte(s.buffer), arrivals...)
			slices.Sort(buffer)
			bound := game && s.current >= 0 && slices.Contains(buffer, byte(s.current))
			for i, color := range buffer {
				if bound && int(color) != s.current {
					continue
				}
				after, cost := state{string(buffer[:i]) + string(buffer[i+1:]), int(color)}, paid+c.Between(s.current, int(color))
				if known, found := next[after]; !found || cost < known {
					next[after] = cost
				}
			}
		}
		least = next
	}
	best := math.MaxInt
	for _, paid := range least {
		best = min(best, paid)
	}
	return best
}
