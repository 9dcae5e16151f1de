package offline_test

import (
	"context"
	"reflect"
	"sync"
	"testing"

	"github.com/rbm-arena/rbm/offline"
	"github.com/rbm-arena/rbm/offline/internal/testkit"
)

func newMemo(t testing.TB, maxBytes int64) *offline.Memo {
	t.Helper()
	memo, err := offline.NewMemo(maxBytes)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(memo.Close)
	return memo
}

func shifted(input []int, by int) []int {
	renamed := make([]int, len(input))
	for i, color := range input {
		renamed[i] = color + by
	}
	return renamed
}

// isRemembered solves with no time at all, so that only a hit can give a whole result.
func isRemembered(t *testing.T, input []int, k int, opts offline.Options) bool {
	t.Helper()
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	r, err := offline.Solve(ctx, input, k, opts)
	if err != nil {
		t.Fatal(err)
	}
	return !r.Stopped
}

func TestMemoSharesRenamedInputsAndNothingElse(t *testing.T) {
	input, opts := testkit.Uniform(1, 100, 6), offline.Options{Memo: newMemo(t, 1<<20)}
	for range 2 {
		if isRemembered(t, input, 5, opts) {
			t.Fatal("a result that was cut short was remembered")
		}
	}
	solve(t, input, 5, opts)
	if !isRemembered(t, shifted(input, 50), 5, opts) {
		t.Error("a renamed input missed")
	}
	quick, small := opts, opts
	quick.Effort, small.MemoryLimit = offline.Quick, 1<<20
	if isRemembered(t, input, 6, opts) || isRemembered(t, input[1:], 5, opts) ||
		isRemembered(t, input, 5, quick) || isRemembered(t, input, 5, small) {
		t.Error("another instance, effort or memory limit hit")
	}
}

func TestMemoNeverChangesAResult(t *testing.T) {
	memo := newMemo(t, 8<<10) // too small for all, so entries come and go
	var group sync.WaitGroup
	for worker := range 4 {
		group.Go(func() {
			for round := range 40 {
				input, k := testkit.Mixed(uint64(round%10), 80, 6, 6)
				input = shifted(input, worker)
				want, _ := offline.Solve(t.Context(), input, k, offline.Options{})
				got, err := offline.Solve(t.Context(), input, k, offline.Options{Memo: memo})
				if err != nil || !reflect.DeepEqual(got, want) {
					t.Errorf("got %+v, %v, want %+v", got, err, want)
				}
				clear(got.Schedule) // a caller may do as it likes with its result
				if worker == 0 && round == 35 {
					memo.Close()
				}
			}
		})
	}
	group.Wait()
}

func TestMemoNeedsASize(t *testing.T) {
	if _, err := offline.NewMemo(0); err == nil {
		t.Error("got no error")
	}
}
