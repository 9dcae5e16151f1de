package offline_test

import (
	"bytes"
	"context"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/rbm-arena/rbm/offline"
	"github.com/rbm-arena/rbm/offline/internal/testkit"
)

// failer is what testing.TB and rapid.T have in common.
type failer interface {
	Helper()
	Fatal(...any)
	Fatalf(string, ...any)
}

// solve runs Solve and checks all that can be checked without knowing the optimum.
func solve(t failer, input []int, k int, opts offline.Options) offline.Result {
	t.Helper()
	r, err := offline.Solve(context.Background(), input, k, opts)
	if err != nil {
		t.Fatal(err)
	}
	checkResult(t, input, k, opts.Costs, r)
	return r
}

// checkResult replays the schedule through the independent checker, and verifies the certificate.
func checkResult(t failer, input []int, k int, costs *offline.Costs, r offline.Result) {
	t.Helper()
	output, err := offline.Output(input, k, r.Schedule)
	if err != nil {
		t.Fatal(err)
	}
	total, err := testkit.CheckOutput(input, k, output)
	if costs != nil {
		total = plain(costs).Total(output)
	}
	if err != nil || total != r.Upper {
		t.Fatalf("the output costs %d, but Upper is %d (error: %v)", total, r.Upper, err)
	}
	if bound, _ := costs.Lemma1(input); r.Certified < bound || (r.Method == offline.MethodLemma1) != (r.Lower == bound) {
		t.Fatalf("Certified is %d and Lower %d by %s, with a Lemma 1 bound of %d", r.Certified, r.Lower, r.Method, bound)
	}
	if (r.Method == offline.MethodSearch) != (r.Lower > r.Certified) {
		t.Fatalf("Certified is %d and Lower %d by %s", r.Certified, r.Lower, r.Method)
	}
	var certificate bytes.Buffer
	if err := offline.WriteCertificate(&certificate, input, nil, k, r); err != nil {
		t.Fatal(err)
	}
	if _, err := offline.Verify(&certificate); err != nil {
		t.Fatal(err)
	}
}

func wantOptimum(t failer, r offline.Result, optimum int) {
	t.Helper()
	if !r.Exact() || r.Upper != optimum {
		t.Fatalf("got %d..%d, want exactly %d", r.Lower, r.Upper, optimum)
	}
}

func TestEveryEffortBracketsTheBruteForceOptimum(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		input := rapid.SliceOfN(rapid.SampledFrom([]int{-7, 0, 1, 2, 1 << 30}), 0, 30).Draw(t, "input")
		k := rapid.IntRange(1, 7).Draw(t, "k")
		optimum := testkit.BruteForce(input, k)
		for _, effort := range offline.Efforts() {
			r := solve(t, input, k, offline.Options{Effort: effort})
			if r.Lower > optimum || r.Upper < optimum || r.Stopped {
				t.Fatalf("%v: got %+v, but the optimum is %d", effort, r, optimum)
			}
			if effort != offline.Lemma1Only && effort != offline.Quick {
				wantOptimum(t, r, optimum)
			}
		}
	})
}

func TestLongerInputsEqualBruteForce(t *testing.T) {
	for seed := range testkit.Sized[uint64](30, 100) {
		input, k := testkit.Mixed(seed, 50, 5, 4)
		wantOptimum(t, solve(t, input, k, offline.Options{}), testkit.BruteForce(input, k))
	}
}

func TestCasesWithAKnownOptimum(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n, seed := rapid.IntRange(1, 400).Draw(t, "n"), rapid.Uint64().Draw(t, "seed")
		input := testkit.Uniform(seed, n, rapid.IntRange(1, 40).Draw(t, "colors"))
		bound, _ := offline.Lemma1(input)
		k := rapid.IntRange(1, 500).Draw(t, "k")
		distinct := make([]int, n)
		for i := range distinct {
			distinct[i] = -i
		}
		wantOptimum(t, solve(t, input, 1, offline.Options{}), len(slices.Compact(slices.Clone(input)))-1)
		wantOptimum(t, solve(t, input, n, offline.Options{}), bound)
		wantOptimum(t, solve(t, input, 1e9, offline.Options{}), bound)
		wantOptimum(t, solve(t, make([]int, n), k, offline.Options{}), 0)
		wantOptimum(t, solve(t, distinct, k, offline.Options{}), n-1)
	})
}

func TestPlantedOptima(t *testing.T) {
	colors := testkit.Sized(1_000, 5_000)
	for _, k := range []int{2, 30, 1000} {
		input := testkit.Planted(uint64(k), colors, 20, k)
		wantOptimum(t, solve(t, input, k, offline.Options{Effort: offline.Lemma1Only}), colors-1)
	}
}

// A planted stretch between two hard ones adds its colors to their optimum, and no shortcut applies.
func TestPlantedStretchInsideAHardInput(t *testing.T) {
	colors, k := testkit.Sized(300, 1000), 4
	hard := func(seed uint64, shift int) []int {
		part := testkit.Uniform(seed, 40, 4)
		for i := range part {
			part[i] += shift
		}
		return part
	}
	head, tail := hard(1, -10), hard(2, -20)
	input := slices.Concat(head, testkit.Planted(3, colors, 6, k), tail)
	want := testkit.BruteForce(head, k) + colors + testkit.BruteForce(tail, k) + 1
	wantOptimum(t, solve(t, input, k, offline.Options{}), want)
}

func TestResultDependsOnNeitherWorkersNorNames(t *testing.T) {
	input := testkit.Uniform(1, 300, 24)
	want := solve(t, input, 14, offline.Options{Workers: 1})
	renamed := make([]int, len(input))
	for i, color := range input {
		renamed[i] = -color
	}
	got := solve(t, renamed, 14, offline.Options{Workers: 5})
	for i := range got.Schedule {
		got.Schedule[i] *= -1
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %d..%d, want %d..%d with the same schedule and prices", got.Lower, got.Upper, want.Lower, want.Upper)
	}
}

func TestProgressOnlyTightens(t *testing.T) {
	var seen []offline.Progress
	r := solve(t, testkit.Uniform(2, 300, 8), 8, offline.Options{Progress: func(p offline.Progress) { seen = append(seen, p) }})
	for i, p := range seen[1:] {
		if q := seen[i]; p.Lower < q.Lower || p.Upper > q.Upper || p.Upper-p.Lower == q.Upper-q.Lower || p.Elapsed < q.Elapsed {
			t.Errorf("%+v follows %+v", p, q)
		}
	}
	if last := seen[len(seen)-1]; len(seen) < 3 || last.Lower != r.Lower || last.Upper != r.Upper {
		t.Errorf("progress was %+v, and the result %d..%d", seen, r.Lower, r.Upper)
	}
}

// countdown is a context that ends after being asked a number of times, to stop a run at any point.
type countdown struct {
	context.Context
	left int
}

func (c *countdown) Err() error {
	if c.left--; c.left < 0 {
		return context.Canceled
	}
	return nil
}

func TestAStopAtAnyPointLeavesAValidBracket(t *testing.T) {
	input, k := testkit.Uniform(3, 150, 9), 8
	optimum := solve(t, input, k, offline.Options{Effort: offline.Proven}).Upper
	for polls, stopped := 0, true; stopped; polls += 1 + polls/testkit.Sized(8, 40) {
		r, err := offline.Solve(&countdown{t.Context(), polls}, input, k, offline.Options{Effort: offline.Proven, Workers: 1})
		if err != nil {
			t.Fatal(err)
		}
		checkResult(t, input, k, nil, r)
		if r.Lower > optimum || r.Stopped == r.Exact() {
			t.Fatalf("after %d polls: %d..%d, stopped %v; the optimum is %d", polls, r.Lower, r.Upper, r.Stopped, optimum)
		}
		stopped = r.Stopped
	}
}

func TestTimeLimitStopsAHopelessProof(t *testing.T) {
	r := solve(t, testkit.Uniform(4, 5000, 50), 50, offline.Options{Effort: offline.Proven, TimeLimit: 50 * time.Millisecond})
	if !r.Stopped || r.Exact() {
		t.Errorf("got %d..%d, stopped %v", r.Lower, r.Upper, r.Stopped)
	}
}

func TestProvenEndsWhenMemoryRunsOut(t *testing.T) {
	input := testkit.Uniform(5, 600, 15)
	for _, limit := range testkit.Sized([]int64{1, 90_000}, []int64{1, 90_000, 300_000}) {
		r := solve(t, input, 12, offline.Options{Effort: offline.Proven, MemoryLimit: limit})
		if r.Exact() || r.Stopped || (r.Method == offline.MethodLemma1) != (limit == 1) {
			t.Errorf("limit %d: got %d..%d by %s, stopped %v", limit, r.Lower, r.Upper, r.Method, r.Stopped)
		}
	}
}

func TestBadArgumentsAreNamed(t *testing.T) {
	for _, c := range []struct {
		k    int
		opts offline.Options
		want string
	}{
		{0, offline.Options{}, "buffer size is 0"},
		{1, offline.Options{Effort: 9}, "unknown effort 9"},
		{1, offline.Options{TimeLimit: -1}, "time limit"},
		{1, offline.Options{MemoryLimit: -1}, "memory limit"},
		{1, offline.Options{Workers: -1}, "worker count"},
	} {
		if _, err := offline.Solve(t.Context(), []int{1}, c.k, c.opts); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got error %v, want one about %q", err, c.want)
		}
	}
}

func TestOutputRejectsBadSchedules(t *testing.T) {
	for want, schedule := range map[string][]int{
		"move 1 of the schedule serves color 3": {3, 1, 2},
		"move 2 of the schedule serves color 9": {1, 9},
		"2 of 4 items unserved":                 {1},
	} {
		if _, err := offline.Output([]int{1, 2, 1, 3}, 2, schedule); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got error %v, want %q", err, want)
		}
	}
}

func TestEffortNamesRoundTrip(t *testing.T) {
	for _, effort := range offline.Efforts() {
		if got, err := offline.ParseEffort(effort.String()); got != effort || err != nil {
			t.Errorf("%v parses as %v, %v", effort, got, err)
		}
	}
	if _, err := offline.ParseEffort("hard"); err == nil || !strings.Contains(err.Error(), "lemma1, quick") {
		t.Errorf("got error %v, want one that lists the efforts", err)
	}
}

func TestBracketsOverlapTheReference(t *testing.T) {
	for _, row := range referenceRows(t) {
		row.check(t, solve(t, row.input(t), row.k, offline.Options{Effort: offline.Quick, Workers: 1}))
	}
}

func TestStandardProvesThePaintLine(t *testing.T) {
	rows := referenceRows(t)
	row := rows[slices.IndexFunc(rows, func(r referenceRow) bool { return r.items == 618 && r.k == 10 })]
	wantOptimum(t, solve(t, row.input(t), row.k, offline.Options{}), row.upper)
}

func TestWorkedFollowsTheBudgetAndChangesNothing(t *testing.T) {
	input, shares := testkit.Uniform(1, 20_000, 50), []float64{}
	opts := offline.Options{Effort: offline.Quick, Workers: 1}
	plain, _ := offline.Solve(context.Background(), input, 50, opts)
	opts.Worked = func(share float64) { shares = append(shares, share) }
	watched, err := offline.Solve(context.Background(), input, 50, opts)
	if err != nil || !reflect.DeepEqual(plain, watched) {
		t.Fatalf("watching changed the result: %v", err)
	}
	if len(shares) < 20 || !slices.IsSorted(shares) || shares[len(shares)-1] < 0.5 || shares[len(shares)-1] > 1 {
		t.Fatalf("shares %v", shares)
	}
}
