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

// index holds the states that are still needed, and finds one that covers another.
type index struct {
	game      *verify.Game
	states    []verify.State
	forgotten int // how many came before them
	blocks    []block
	indexed   int
	// recent has, by a hash of the items served, the last cover found. Moves that commute ask the same many times.
	recent     []int32
	order      []int32 // of the colors to compare
	blockBytes int64
}

const recentBits = 16

func (x *index) state(number int32) *verify.State { return &x.states[int(number)-x.forgotten] }

func (x *index) count() int { return x.forgotten + len(x.states) }

func (x *index) bytes() int64 {
	return int64(len(x.states))*int64(4*len(x.game.Positions)+64) + x.blockBytes
}

func (b *block) bytes() int64 { return int64(12*cap(b.columns) + 8*cap(b.masks)) }

// forget drops the full blocks that are before both a state and a slot.
func (x *index) forget(state, slot int32) {
	const size = wordStates * mostWords
	for len(x.blocks) > 0 && x.blocks[0].words == mostWords && x.forgotten+size <= int(state) && x.blocks[0].slot < int(slot) {
		x.blockBytes -= x.blocks[0].bytes()
		x.blocks[0] = block{}
		clear(x.states[:size])
		x.blocks, x.states, x.forgotten = x.blocks[1:], x.states[size:], x.forgotten+size
	}
}

// add takes in a state, and indexes the newest if they have filled another block.
func (x *index) add(s verify.State) {
	x.states = append(x.states, s)
	b := block{words: 1}
	switch {
	case x.count()%(wordStates*mostWords) == 0:
		b.words, x.blocks = mostWords, x.blocks[:len(x.blocks)-(mostWords-1)]
	case x.count()%wordStates != 0:
		return
	}
	x.indexed, b.first = x.count(), x.count()-wordStates*b.words
	states := x.states[b.first-x.forgotten:]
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
		x.blockBytes += b.bytes()
	}
}

// cover returns the number of a state that covers r, and the work that took. Without one it returns -1, and expects r to be added.
func (x *index) cover(r *verify.State) (state int32, work int) {
	if x.recent == nil {
		x.recent = make([]int32, 1<<recentBits)
	}
	hash := uint64(0)
	for _, served := range r.Served {
		hash = (hash + uint64(served)) * 0x9e3779b97f4a7c15
	}
	recent := &x.recent[hash>>(64-recentBits)]
	if int(*recent) >= max(x.forgotten, 1) && x.game.Covers(x.state(*recent), r) {
		return *recent, 2 * len(r.Served)
	}
	found, work := x.search(r)
	if *recent = int32(found); found < 0 {
		*recent = int32(x.count())
	}
	return int32(found), work
}

func (x *index) search(r *verify.State) (state, work int) {
	x.sortColors(r)
	work = 4 * len(x.order)
	for i := x.count() - 1; i >= x.indexed; i-- {
		s := x.state(int32(i))
		behind := slices.IndexFunc(x.order, func(color int32) bool { return s.Served[color] < r.Served[color] })
		if work += behind + 2; behind < 0 && x.game.Covers(s, r) {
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
				if work += len(x.order); x.game.Covers(x.state(int32(state)), r) {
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
	for _, color := range x.order {
		c, served := b.columns[color], r.Served[color]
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

// sortColors leaves out the colors not served yet, and puts first those that have just been, as they rule out the most states.
func (x *index) sortColors(r *verify.State) {
	x.order = x.order[:0]
	fresh := 0
	for color, served := range r.Served {
		if served == 0 {
			continue
		}
		if x.order = append(x.order, int32(color)); x.game.Positions[color][served-1] >= r.Slot {
			last := len(x.order) - 1
			x.order[fresh], x.order[last] = x.order[last], x.order[fresh]
			if color == r.Current {
				x.order[0], x.order[fresh] = x.order[fresh], x.order[0]
			}
			fresh++
		}
	}
}
