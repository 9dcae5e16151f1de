package search

import (
	"slices"
	"testing"
)

func TestMemoOffAgainstOn(t *testing.T) { testRule(t, Memo, Bound) }

func TestMemoSurvivesEqualHashes(t *testing.T) {
	l := &layer{columns: make([]column, 2)}
	l.reset(2, 4)
	copy(l.cells, []int32{1, 2, 2, 1, 1, 2, 0, 3})
	new(memo).removeRepeats(l)
	if want := []int32{0, 1, 3}; !slices.Equal(l.alive, want) {
		t.Errorf("kept rows %v, want %v", l.alive, want)
	}
}
