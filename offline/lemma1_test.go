package offline_test

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/rbm-arena/rbm/offline"
	"github.com/rbm-arena/rbm/offline/internal/testkit"
)

func TestWorkedExamples(t *testing.T) {
	for name, c := range map[string]struct {
		input                           []int
		k, optimum, bound, lemma1Buffer int
	}{
		"sorted below the Lemma 1 buffer": {[]int{1, 2, 2, 1, 3, 3, 3, 2, 3, 2, 2}, 5, 2, 2, 7},
		"four colors":                     {[]int{1, 2, 3, 1, 2, 3, 3, 3, 3, 2, 2, 1, 1, 2, 2, 1, 1, 2, 3, 4, 4, 3, 2}, 9, 4, 3, 17},
		// At the Lemma 1 buffer, the final drain still splits a color in these two.
		"three rounds":        {[]int{1, 2, 3, 1, 2, 3, 1, 2, 3}, 4, 3, 2, 4},
		"the paper's example": {[]int{1, 1, 2, 2, 1, 3, 1, 1, 2, 2, 3, 3, 3, 1, 2, 2, 3, 3, 1}, 10, 3, 2, 10},
	} {
		t.Run(name, func(t *testing.T) {
			if bound, buffer := offline.Lemma1(c.input); bound != c.bound || buffer != c.lemma1Buffer {
				t.Errorf("Lemma1 = %d, %d, want %d, %d", bound, buffer, c.bound, c.lemma1Buffer)
			}
			wantOptimum(t, solve(t, c.input, c.k, offline.Options{}), c.optimum)
			if r := solve(t, c.input, c.k, offline.Options{Effort: offline.Lemma1Only}); r.Exact() != (c.optimum == c.bound) {
				t.Errorf("Lemma 1 alone gives %d..%d", r.Lower, r.Upper)
			}
		})
	}
}

func TestLemma1BoundIsFarOffForSmallBuffers(t *testing.T) {
	input := testkit.Uniform(1, 1000, 10)
	bound, _ := offline.Lemma1(input)
	if r := solve(t, input, 10, offline.Options{Effort: offline.Quick}); bound != 9 || r.Certified < 25*bound {
		t.Errorf("Lemma 1 gives %d and prices %d", bound, r.Certified)
	}
}

func TestLemma1BufferIsTheLeastThatMeetsACondition(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		input := rapid.SliceOfN(rapid.IntRange(0, 5), 1, 60).Draw(t, "input")
		counts := map[int]int{}
		for _, color := range input {
			counts[color]++
		}
		meets := func(k int) bool {
			share, reaching, halved := (k+len(counts)-1)/len(counts), 0, true
			for _, count := range counts {
				if count >= share {
					reaching++
				}
				halved = halved && 2*share > count
			}
			return halved || reaching < 2
		}
		if bound, k := offline.Lemma1(input); bound != len(counts)-1 || !meets(k) || k > 1 && meets(k-1) {
			t.Fatalf("Lemma1 = %d, %d", bound, k)
		}
	})
}

func TestSmallestSortingBufferEqualsBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		input := rapid.SliceOfN(rapid.IntRange(0, 4), 0, 16).Draw(t, "input")
		bound, _ := offline.Lemma1(input)
		k := offline.SmallestSortingBuffer(input)
		if testkit.BruteForce(input, k) != bound || k > 1 && testkit.BruteForce(input, k-1) == bound {
			t.Fatalf("got %d", k)
		}
	})
}
