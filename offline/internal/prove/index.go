package prove

import (
	"math/bits"
	"slices"

	"github.com/rbm-arena/rbm/offline/internal/verify"
)

// The newest states are compared one by one, older ones in blocks of a word, and the rest in blocks of many words.
const wordStates, mostWords = 64, 16

// A block answers for all its states at once which have served at least so much of a color.
type block struct {
	first, words int
	columns      []column
	// masks has, from a column's offset on, a set of states for each amount above its least.
	masks []uint64
	// slot is the highest of its states, and furthest that of any older block too.
	slot, furthest int
}

type column struct{ least, most, offset int32 }

// index finds a state that covers another.
type index struct {
	game    *verify.Game
	blocks  []block
	indexed int
	// order has the colors served last first, as they rule out the most states. An entry is a position, and below that its color.
	order []int64
	bytes int64
}

// grow takes in the states, if they have filled another block.
func (x *index) grow(states []verify.State) {
	b := block{words: 1}
	switch {
	case len(states)%(wordStates*mostWords) == 0:
		b.words, x.blocks = mostWords, x.blocks[:len(x.blocks)-(mostWords-1)]
	case len(states)%wordStates != 0:
		return
	}
	x.indexed, b.first = len(states), len(states)-wordStates*b.words
	states = states[b.first:]
	for color, first := range states[0].Served {
		c := column{first, first, int32(len(b.masks))}
		for _, s := range states {
			c.least, c.most, b.slot = min(c.least, s.Served[color]), max(c.most, s.Served[color]), max(b.slot, s.Slot)
		}
		b.columns, b.masks = append(b.columns, c), append(b.masks, make([]uint64, int(c.most-c.least)*b.words)...)
		masks := b.masks[c.offset:]
		for i, s := range states {
			if above := int(s.Served[color] - c.least); above > 0 {
				masks[(above-1)*b.words+i/wordStates] |= 1 << (i % wordStates)
			}
		}
		for n := len(masks) - 1 - b.words; n >= 0; n-- {
			masks[n] |= masks[n+b.words]
		}
	}
	if b.furthest = b.slot; len(x.blocks) > 0 {
		b.furthest = max(b.slot, x.blocks[len(x.blocks)-1].furthest)
	}
	if x.blocks = append(x.blocks, b); b.words == mostWords {
		x.bytes += int64(12*cap(b.columns) + 8*cap(b.masks))
	}
}

// cover returns the number of a state that covers r, or -1, and the work that took.
func (x *index) cover(states []verify.State, r *verify.State) (state, work int) {
	x.sortColors(r)
	work = 4 * len(x.order)
	for i := len(states) - 1; i >= x.indexed; i-- {
		served := states[i].Served
		behind := slices.IndexFunc(x.order, func(entry int64) bool { return served[int32(entry)] < r.Served[int32(entry)] })
		if work += behind + 2; behind < 0 && x.game.Covers(&states[i], r) {
			return i, work
		}
	}
	var ahead [mostWords]uint64
	for i := len(x.blocks) - 1; i >= 0 && x.blocks[i].furthest >= r.Slot; i-- {
		b := &x.blocks[i]
		if work++; b.slot < r.Slot || !x.sift(b, r, ahead[:b.words], &work) {
			continue
		}
		for word, set := range ahead[:b.words] {
			for ; set != 0; set &= set - 1 {
				state = b.first + word*wordStates + bits.TrailingZeros64(set)
				if work += len(x.order); x.game.Covers(&states[state], r) {
					return state, work
				}
			}
		}
	}
	return -1, work
}

// sift reports whether any state of a block has served as much as r of every color, and then leaves them in ahead.
func (x *index) sift(b *block, r *verify.State, ahead []uint64, work *int) bool {
	for word := range ahead {
		ahead[word] = ^uint64(0)
	}
	for _, entry := range x.order {
		c, served := b.columns[int32(entry)], r.Served[int32(entry)]
		if *work++; served > c.most {
			return false
		}
		if served <= c.least {
			continue
		}
		left := uint64(0)
		for word, mask := range b.masks[int(c.offset)+int(served-c.least-1)*b.words:][:len(ahead)] {
			ahead[word] &= mask
			left |= ahead[word]
		}
		if *work += b.words / 4; left == 0 {
			return false
		}
	}
	return true
}

func (x *index) sortColors(r *verify.State) {
	x.order = x.order[:0]
	for color, served := range r.Served {
		if served > 0 {
			x.order = append(x.order, int64(-x.game.Positions[color][served-1])<<32|int64(color))
		}
	}
	slices.Sort(x.order)
}
