package search

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/rbm-arena/rbm/offline/internal/work"
)

func TestDominanceOffAgainstOn(t *testing.T) { testRule(t, Dominance, Memo) }

func randomLayer(r *rand.Rand, count, columns int, values int32) *layer {
	l := &layer{columns: make([]column, columns)}
	l.reset(columns, count)
	for i := range int32(count) {
		for j := range l.columns {
			l.columns[j].high = values
			l.row(i)[j] = r.Int32N(1 + values*int32(j%3)/2) // every third column is constant
			l.states[i].slot += l.row(i)[j]
		}
		l.lastSlot = max(l.lastSlot, l.states[i].slot)
	}
	return l
}

func TestIndexEqualsComparingAllPairs(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	var d dominance
	for _, count := range []int{fewStates + 1, fanOut, fanOut + 1, 700, fanOut*fanOut + 100} {
		for _, shape := range []struct {
			columns int
			values  int32
		}{{1, 1}, {3, 500}, {9, 6}, {24, 2}} {
			l := randomLayer(r, count, shape.columns, shape.values)
			want := slices.DeleteFunc(slices.Clone(l.alive), func(i int32) bool {
				return slices.ContainsFunc(l.alive, func(other int32) bool { return l.dominates(other, i) })
			})
			d.removeDominated(l, Thrift, work.NewMeter(t.Context(), math.MaxInt64, 3))
			if slices.Sort(l.alive); !slices.Equal(l.alive, want) {
				t.Errorf("%d states of shape %v: kept %d, want %d", count, shape, len(l.alive), len(want))
			}
		}
	}
}

func TestThriftKeepsEveryUndominatedStateForLessWork(t *testing.T) {
	var kept [2][]int32
	var spent [2]int64
	for i, off := range []Rules{Thrift, 0} {
		l, meter := randomLayer(rand.New(rand.NewPCG(3, 4)), 20_000, 24, 12), work.NewMeter(t.Context(), math.MaxInt64, 2)
		new(dominance).removeDominated(l, off, meter)
		kept[i], spent[i] = slices.Sorted(slices.Values(l.alive)), meter.Spent()
	}
	lost := slices.ContainsFunc(kept[0], func(i int32) bool { _, found := slices.BinarySearch(kept[1], i); return !found })
	if lost || len(kept[1]) == len(kept[0]) || spent[1] >= spent[0] {
		t.Errorf("kept %d states for %d work, and without thrift %d for %d", len(kept[1]), spent[1], len(kept[0]), spent[0])
	}
}
