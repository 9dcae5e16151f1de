package search

import (
	"math/bits"
	"slices"
)

// memo sees to it that equal states are expanded once. It is a flat hash table of rows, as a lookup
// must cost a few nanoseconds and may never be lost.
type memo struct {
	rows  []int32 // a row number plus one, or 0
	shift int     // leaves a hash with the bits of an index into rows
}

// itemHash scrambles an item number. A state's hash is the sum over its colors' next items, so a move
// updates it in constant time.
func itemHash(item int32) uint64 {
	h := uint64(item) * 0x9e3779b97f4a7c15
	return (h ^ h>>29) * 0xbf58476d1ce4e5b9
}

// reset empties the table and makes room for count rows.
func (m *memo) reset(count int) {
	size := bits.Len(uint(count)) + 1
	m.rows = resize(m.rows, 1<<size)
	clear(m.rows)
	m.shift = 64 - size
}

// home returns the first entry to look at for a hash, and after the next.
func (m *memo) home(hash uint64) int { return int(hash >> m.shift) }

func (m *memo) after(at int) int { return (at + 1) & (len(m.rows) - 1) }

func (l *layer) equal(a, b int32) bool {
	return l.states[a].hash == l.states[b].hash && slices.Equal(l.row(a), l.row(b))
}

// removeRepeats keeps the first of each set of equal states, and returns the work that took.
func (m *memo) removeRepeats(l *layer) (work int64) {
	m.reset(len(l.alive))
	work = workPerLookup * int64(len(l.alive))
	l.alive = slices.DeleteFunc(l.alive, func(i int32) bool {
		at := m.home(l.states[i].hash)
		for ; m.rows[at] != 0; at = m.after(at) {
			if l.equal(m.rows[at]-1, i) {
				return true
			}
		}
		m.rows[at] = i + 1
		return false
	})
	return work
}
