package search

import (
	"math/bits"

	"github.com/rbm-arena/rbm/offline/internal/problem"
)

// packing lays out the key of a state under rules: how many items of each color the buffer holds, each in a lane of bits.
// Within a slot, that says which items are served. If costs depend on the block before, the lowest bits hold a tag:
// twice that block's color, plus one if it was full, so that a purge may follow.
type packing struct {
	words   int
	tagMask uint64
	lanes   []lane  // by color
	owners  []int32 // by bit: its color
}

type lane struct {
	word       int32
	shift      uint8
	unit, mask uint64
	sum        uint64 // what one item adds to sumKey
}

func newPacking(p *problem.Problem) (k packing) {
	if p.Pairwise() {
		k.owners = make([]int32, bits.Len(uint(2*p.Colors-1)))
		k.tagMask = 1<<len(k.owners) - 1
	}
	for color := range p.Colors {
		width := bits.Len(uint(min(p.K, p.End(color)-p.First[color])))
		if free := 64 - len(k.owners)%64; width > free {
			k.owners = append(k.owners, make([]int32, free)...)
		}
		shift := len(k.owners) % 64
		word := len(k.owners) / 64
		k.lanes = append(k.lanes, lane{int32(word), uint8(shift), 1 << shift, (1<<width - 1) << shift, factor(word) << shift})
		for range width {
			k.owners = append(k.owners, color)
		}
	}
	k.words = (len(k.owners) + 63) / 64
	return k
}

// add changes a color's count, which may be by a negative number.
func (k *packing) add(key []uint64, color int32, items int64) {
	l := &k.lanes[color]
	key[l.word] += l.unit * uint64(items)
}

func (k *packing) count(key []uint64, color int32) int32 {
	l := &k.lanes[color]
	return int32(key[l.word] & l.mask >> (l.shift & 63))
}

// A holding is a color in the buffer.
type holding struct{ color, count int32 }

// unpack appends the colors that a key holds.
func (k *packing) unpack(held []holding, key []uint64) []holding {
	for at, word := range key {
		if at == 0 {
			word &^= k.tagMask
		}
		for word != 0 {
			color := k.owners[64*at+bits.TrailingZeros64(word)]
			l := &k.lanes[color]
			held, word = append(held, holding{color, int32(word & l.mask >> (l.shift & 63))}), word&^l.mask
		}
	}
	return held
}

// sumKey is a hash that is linear in the counts, so that of a neighboring key takes one addition. Its high bits are the good ones.
func sumKey(key []uint64) (sum uint64) {
	for at, word := range key {
		sum += word * factor(at)
	}
	return sum
}

func factor(word int) uint64 { return 0x9e3779b97f4a7c15 + 0xd6e8feb86659fd92*uint64(word*word) }

func hashKey(key []uint64) (hash uint64) {
	for _, word := range key {
		hash = (hash ^ word) * 0x9e3779b97f4a7c15
		hash = (hash ^ hash>>32) * 0xd6e8feb86659fd93
	}
	return hash
}
