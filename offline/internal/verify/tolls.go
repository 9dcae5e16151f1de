package verify

import (
	"errors"
	"fmt"
	"slices"
)

// A Toll is a list: an amount, an item's position, the releases "own" and "all", and then some slots. A block
// enters those if it starts outside them and the next block starts in one, and leaves them if the opposite holds.
//
// A block's release is (p - length + 1) * n + p, where p is the position of its last item. It says how early
// the block could start. At unit costs, some optimal way on from any state has its blocks in rising order of
// release: swapping two neighbors that are out of order is legal, adds no block and lowers no release.
//
//   - A block that enters pays if its release is at least all, or at least own and it serves the item.
//   - A block that leaves is refunded if its release is above all, or above own and it does not serve the item.
//
// Whoever pays, the next block to leave has a higher release and other items, so it is refunded. Hence tolls add
// nothing to what such a schedule pays, and the priced bound may count them.
type Toll []int64

const firstSlot = 4 // of a Toll

func (t Toll) holds(slot int) bool {
	_, found := slices.BinarySearch(t[firstSlot:], int64(slot))
	return found
}

// checkTolls also rules out overflow: the tolls of a slot come to at most limit.
func (c *Certificate) checkTolls(limit int64) error {
	if len(c.Tolls) > 0 && (c.Costs != nil || len(c.Prices) == 0) {
		return errors.New("tolls need prices, and unit costs")
	}
	totals := make([]int64, len(c.Prices))
	for number, toll := range c.Tolls {
		if len(toll) <= firstSlot || toll[0] < 0 {
			return fmt.Errorf("toll %d has no slot, or a negative amount", number+1)
		}
		previous := int64(-1)
		for _, slot := range toll[firstSlot:] {
			if slot <= previous || slot >= int64(len(totals)) {
				return fmt.Errorf("the slots of toll %d do not rise within the output", number+1)
			}
			if toll[0] > limit-totals[slot] {
				return fmt.Errorf("the tolls of slot %d are beyond %d", slot, limit)
			}
			previous, totals[slot] = slot, totals[slot]+toll[0]
		}
	}
	return nil
}

// tollsBySlot has an entry for the end of the output too.
type tollsBySlot struct {
	at     [][]Toll
	totals []int64 // of their amounts
}

func (c *Certificate) tollsBySlot() tollsBySlot {
	s := tollsBySlot{make([][]Toll, len(c.Input)+1), make([]int64, len(c.Input)+1)}
	for _, toll := range c.Tolls {
		for _, slot := range toll[firstSlot:] {
			s.at[slot], s.totals[slot] = append(s.at[slot], toll), s.totals[slot]+toll[0]
		}
	}
	return s
}

// due returns the payments less the refunds of the block that serves the items at these positions from slot start on.
func (s tollsBySlot) due(block []int, start int) (sum int64) {
	n, last, end := len(s.at)-1, block[len(block)-1], start+len(block)
	release := int64(last-len(block)+1)*int64(n) + int64(last)
	serves := func(position int64) bool {
		return position >= int64(block[0]) && position <= int64(last) && slices.Contains(block, int(position))
	}
	for _, toll := range s.at[end] {
		if amount, item, own, all := toll[0], toll[1], toll[2], toll[3]; (release >= all || release >= own && serves(item)) && !toll.holds(start) {
			sum += amount
		}
	}
	for _, toll := range s.at[start] {
		if amount, item, own, all := toll[0], toll[1], toll[2], toll[3]; (release > all || release > own && !serves(item)) && !toll.holds(end) {
			sum -= amount
		}
	}
	return sum
}
