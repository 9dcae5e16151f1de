package search

import (
	"math/bits"
	"slices"
)

// memo sees to it that equal states are expanded once. It is a flat hash table of rows, as a lookup
// must cost a few nanoseconds and may never be lost.
type memo struct {
	rows []int32 // a row number plus one, or 0
}

// itemHash scrambles an item number. A state's hash is the sum over its colors' next items, so a move
// updates it in constant time.
func itemHash(item int32) uint64 {
	h := uint64(item) * 0x9e3779b97f4a7c15
	return (h ^ h>>29) * 0xbf58476d1ce4e5b9
}

// removeRepeats keeps the first of each set of equal states, and returns the work that took.
func (m *memo) removeRepeats(l *layer) (work int64) {
	const workPerLookup = 15
	size := bits.Len(uint(len(l.alive))) + 1
	m.rows = resize(m.rows, 1<<size)
	clear(m.rows)
	work = workPerLookup * int64(len(l.alive))
	l.alive = slices.DeleteFunc(l.alive, func(i int32) bool {
		hash := l.states[i].hash
		at := int(hash >> (64 - size))
		for ; m.rows[at] != 0; at = (at + 1) & (len(m.rows) - 1) {
			if other := m.rows[at] - 1; l.states[other].hash == hash && slices.Equal(l.row(other), l.row(i)) {
				return true
			}
		}
		m.rows[at] = i + 1
		return false
	})
	return work
}
