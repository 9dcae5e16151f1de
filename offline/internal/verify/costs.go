package verify

import (
	"errors"
	"fmt"
	"slices"
)

// The limits on costs.
const (
	MaxDecimals = 18
	maxTotal    = 1_000_000_000_000_000_000 // the items times the dearest switch
)

// Costs is what version 2 adds: the costs, and the evidence that only they need. Each list has an entry
// for each of Colors, and exactly one of Weights, Line and Table is present.
type Costs struct {
	Decimals int       `json:"decimals"`
	Colors   []int     `json:"colors"` // those of the input, in order of first appearance
	Weights  []int64   `json:"weights,omitzero"`
	Line     []int64   `json:"line,omitzero"`
	Table    [][]int64 `json:"table,omitzero"`

	Shift int     `json:"shift,omitempty"` // prices, Enter and Leave are in costs times 2^Shift
	Enter []int64 `json:"enter,omitempty"`
	Leave []int64 `json:"leave,omitempty"`
	Cuts  []int64 `json:"cuts,omitempty"` // rising places on the line
}

// Kind names the field that is present.
func (c *Costs) Kind() string {
	switch {
	case c.Weights != nil:
		return "weights"
	case c.Line != nil:
		return "line"
	}
	return "table"
}

func (c *Costs) appendTo(data []byte) []byte {
	data = appendNumbers(data, c.Decimals, len(c.Kind()))
	data = appendNumbers(appendNumbers(append(data, c.Kind()...), len(c.Colors)), c.Colors...)
	for _, list := range slices.Concat([][]int64{c.Weights, c.Line}, c.Table, [][]int64{{int64(c.Shift)}, c.Enter, c.Leave, c.Cuts}) {
		data = appendNumbers(appendNumbers(data, len(list)), list...)
	}
	return data
}

// check makes sure that every switch in the input has a cost, and that no total overflows.
func (c *Costs) check(input []int) error {
	var colors []int
	seen := map[int]bool{}
	for _, color := range input {
		if !seen[color] {
			seen[color], colors = true, append(colors, color)
		}
	}
	if !slices.Equal(colors, c.Colors) {
		return errors.New("the costs do not list the colors of the input in order of first appearance")
	}
	if c.Decimals < 0 || c.Decimals > MaxDecimals {
		return fmt.Errorf("the costs have %d decimals, but must have from 0 to %d", c.Decimals, MaxDecimals)
	}
	var rows [][]int64
	switch {
	case c.Weights != nil && c.Line == nil && c.Table == nil:
		rows = [][]int64{c.Weights}
	case c.Weights == nil && c.Line != nil && c.Table == nil:
		rows = [][]int64{c.Line}
	case c.Weights == nil && c.Line == nil && c.Table != nil && len(c.Table) == len(colors):
		rows = c.Table
	default:
		return errors.New("the costs are not exactly one of weights, a line and a table with a row for each color")
	}
	for _, row := range rows {
		if len(row) != len(colors) {
			return fmt.Errorf("there are %d costs for %d colors", len(row), len(colors))
		}
		if len(row) == 0 {
			continue
		}
		least := int64(0)
		if c.Line != nil {
			least = slices.Min(row)
		}
		if limit := maxTotal / uint64(len(input)); slices.Min(row) < least || uint64(slices.Max(row))-uint64(least) > limit {
			return fmt.Errorf("a switch costs less than 0 or more than %d", limit)
		}
	}
	for a, row := range c.Table {
		if row[a] != 0 {
			return fmt.Errorf("the table has a cost for staying with color %d, which is no switch", c.Colors[a])
		}
	}
	return nil
}

// numbers returns each color's index in the lists.
func (c *Costs) numbers() map[int]int {
	numbers := map[int]int{}
	for number, color := range c.Colors {
		numbers[color] = number
	}
	return numbers
}

// between returns the cost of a switch between two different colors, by index.
func (c *Costs) between(from, to int) int64 {
	switch {
	case c.Weights != nil:
		return c.Weights[to]
	case c.Line != nil:
		return max(c.Line[from], c.Line[to]) - min(c.Line[from], c.Line[to])
	}
	return c.Table[from][to]
}

// total returns the cost of a schedule that has been replayed.
func (c *Costs) total(schedule []int) (total int64) {
	numbers := c.numbers()
	for move := 1; move < len(schedule); move++ {
		total += c.between(numbers[schedule[move-1]], numbers[schedule[move]])
	}
	return total
}

// lemma1 returns the least that it costs to visit every color: both ends of a line are reached, and
// otherwise every color but one is entered, and every color but one is left.
func (c *Costs) lemma1() int64 {
	switch {
	case len(c.Colors) < 2:
		return 0
	case c.Line != nil:
		return slices.Max(c.Line) - slices.Min(c.Line)
	case c.Weights != nil:
		return sum(c.Weights) - slices.Max(c.Weights)
	}
	into, outOf := slices.Repeat([]int64{maxTotal}, len(c.Colors)), slices.Repeat([]int64{maxTotal}, len(c.Colors))
	for a := range c.Colors {
		for b := range c.Colors {
			if a != b {
				outOf[a], into[b] = min(outOf[a], c.Table[a][b]), min(into[b], c.Table[a][b])
			}
		}
	}
	return max(sum(into)-slices.Max(into), sum(outOf)-slices.Max(outOf))
}

func sum(values []int64) (total int64) {
	for _, value := range values {
		total += value
	}
	return total
}
