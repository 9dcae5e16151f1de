package verify

import (
	"errors"
	"fmt"
	"slices"
)

// Check returns nil if the schedule makes exactly Upper switches, the prices or Lemma 1 prove exactly
// Certified, Lower lies between the two, and the digest matches.
func (c *Certificate) Check() error {
	if err := c.CheckAllButPrices(); err != nil {
		return err
	}
	proven := max(c.Colors()-1, 0)
	if len(c.Prices) > 0 {
		proven = max(proven, c.pricedBlocks()-1)
	}
	if proven != c.Certified {
		return fmt.Errorf("the evidence proves a lower bound of %d switches, not the %d claimed", proven, c.Certified)
	}
	if c.Digest() != c.SHA256 {
		return errors.New("the digest does not match: the certificate was changed after it was written")
	}
	return nil
}

// CheckAllButPrices is the part of Check that takes linear time.
func (c *Certificate) CheckAllButPrices() error {
	switch {
	case c.Buffer < 1:
		return fmt.Errorf("the buffer size is %d, but must be at least 1", c.Buffer)
	case c.Certified > c.Lower || c.Lower > c.Upper:
		return fmt.Errorf("certified %d, lower %d and upper %d are out of order", c.Certified, c.Lower, c.Upper)
	case !slices.Contains([]string{"lemma1", "linear-prices", "tuned-prices", "search"}, c.Method):
		return fmt.Errorf("the method %q is unknown", c.Method)
	case c.Lower > c.Certified && c.Method != "search":
		return fmt.Errorf("the method %q cannot prove more than the certified %d", c.Method, c.Certified)
	}
	for i, color := range c.Input {
		if len(c.Labels) > 0 && (color < 0 || color >= len(c.Labels)) {
			return fmt.Errorf("item %d has color %d, which has no label", i+1, color)
		}
	}
	switches, err := c.replay()
	if err != nil {
		return err
	}
	if switches != c.Upper {
		return fmt.Errorf("the schedule makes %d switches, not the %d claimed", switches, c.Upper)
	}
	return c.checkPriceRange()
}

// replay plays the schedule item by item and counts its switches.
func (c *Certificate) replay() (switches int, err error) {
	buffered := map[int]int{}
	held, read := 0, 0
	for ; read < len(c.Input) && held < c.Buffer; read++ {
		buffered[c.Input[read]]++
		held++
	}
	for move, color := range c.Schedule {
		if buffered[color] == 0 {
			return 0, fmt.Errorf("move %d of the schedule serves color %d, which is not in the buffer", move+1, color)
		}
		held -= buffered[color]
		buffered[color] = 0
		for ; read < len(c.Input) && held < c.Buffer; read++ {
			if c.Input[read] != color { // the current color passes through
				buffered[c.Input[read]]++
				held++
			}
		}
	}
	if held > 0 {
		return 0, fmt.Errorf("the schedule ends with %d items unserved", held+len(c.Input)-read)
	}
	// A color just served is never in the buffer, so each move after the first is a switch.
	return max(len(c.Schedule)-1, 0), nil
}

// Colors returns the number of distinct colors in the input.
func (c *Certificate) Colors() int { return len(c.positionsByColor()) }

func (c *Certificate) positionsByColor() map[int][]int {
	positions := map[int][]int{}
	for position, color := range c.Input {
		positions[color] = append(positions[color], position)
	}
	return positions
}
