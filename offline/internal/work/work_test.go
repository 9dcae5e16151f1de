package work

import (
	"math"
	"sync/atomic"
	"testing"
)

func TestEachRunsEveryTaskOnceOnAWorkerOfItsOwn(t *testing.T) {
	const workers = 5
	m := NewMeter(t.Context(), math.MaxInt64, workers)
	var busy [workers]atomic.Bool
	for call := range 2000 {
		runs := make([]int, call*7%13)
		most := 1 + call%7
		m.EachOn(most, len(runs), func(worker, task int) {
			if worker >= min(most, len(runs)) || busy[worker].Swap(true) {
				t.Errorf("worker %d took task %d of %d", worker, task, len(runs))
			}
			runs[task]++
			busy[worker].Store(false)
		})
		for task, count := range runs {
			if count != 1 {
				t.Fatalf("task %d of %d ran %d times", task, len(runs), count)
			}
		}
	}
}

func TestPartsCoverTheRangeInEveryRound(t *testing.T) {
	for count := 1; count < 100; count++ {
		for parts := 1; parts <= count; parts++ {
			end := 0
			for part := range parts {
				from, to := Part(count, parts, part, count+parts)
				if from != end || to <= from {
					t.Fatalf("part %d of %d of %d is %d..%d", part, parts, count, from, to)
				}
				end = to
			}
			if end != count {
				t.Fatalf("%d parts of %d end at %d", parts, count, end)
			}
		}
	}
}
