package offline_test

import (
	"fmt"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"testing"
	"time"

	"github.com/rbm-arena/rbm/offline"
	"github.com/rbm-arena/rbm/offline/internal/testkit"
)

// The benchmarks in this file measure the solver's targets. Run each once, with -benchtime 1x.

// tally sums up the brackets and times of a set of instances.
type tally struct {
	count, proven    int
	gapSum, worstGap float64
	longest, total   time.Duration
}

// solve times Solve alone, and then checks its result.
func (t *tally) solve(b *testing.B, input []int, k int, opts offline.Options) offline.Result {
	started := time.Now()
	r, err := offline.Solve(b.Context(), input, k, opts)
	took := time.Since(started)
	if err != nil {
		b.Fatal(err)
	}
	if opts.Rules.None() {
		checkResult(b, input, k, opts.Costs, r)
	} else {
		ruled{input, k, opts.Costs, opts.Rules}.verified(b, r)
	}
	gap := 100 * float64(r.Upper-r.Lower) / float64(max(r.Lower, 1))
	t.count, t.gapSum, t.worstGap = t.count+1, t.gapSum+gap, max(t.worstGap, gap)
	t.total, t.longest = t.total+took, max(t.longest, took)
	if r.Exact() {
		t.proven++
	}
	if testing.Verbose() {
		b.Logf("n=%d k=%d: certified %d, bracket %d..%d, %v", len(input), k, r.Certified, r.Lower, r.Upper, took)
	}
	return r
}

func (t *tally) report(b *testing.B) {
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(float64(t.count), "instances")
	b.ReportMetric(float64(t.proven), "proven")
	b.ReportMetric(t.gapSum/float64(t.count), "mean-gap-%")
	b.ReportMetric(t.worstGap, "worst-gap-%")
	b.ReportMetric(t.total.Seconds()*1000/float64(t.count), "mean-ms")
	b.ReportMetric(t.longest.Seconds()*1000, "longest-ms")
}

func untilProven(limit time.Duration) offline.Options {
	return offline.Options{Effort: offline.Proven, TimeLimit: limit}
}

func BenchmarkReference(b *testing.B) {
	for _, set := range []struct {
		name string
		has  func(referenceRow) bool
	}{
		{"thousand", func(r referenceRow) bool { return !r.isTrace() && r.items == 1000 }},
		{"ten-thousand", func(r referenceRow) bool { return !r.isTrace() && r.items == 10_000 }},
		{"traces", referenceRow.isTrace},
	} {
		b.Run(set.name, func(b *testing.B) {
			var t tally
			for _, row := range referenceRows(b) {
				limit := 10 * time.Second
				if row.items > 3000 {
					limit = 30 * time.Second
				}
				if set.has(row) {
					row.check(b, t.solve(b, row.input(b), row.k, untilProven(limit)))
				}
			}
			t.report(b)
		})
	}
}

// BenchmarkNarrow has long inputs on which dominance alone keeps the layers small.
func BenchmarkNarrow(b *testing.B) {
	var t tally
	for seed := range uint64(3) {
		t.solve(b, testkit.Uniform(seed, 20_000, 10), 10, untilProven(10*time.Second))
	}
	t.report(b)
}

// watchMemory returns a function that reports the most memory the process has held from now on.
func watchMemory(b *testing.B) (report func()) {
	debug.FreeOSMemory()
	done, peak := make(chan struct{}), make(chan uint64)
	go func() {
		samples := []metrics.Sample{{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"}}
		for most := uint64(0); ; {
			metrics.Read(samples)
			most = max(most, samples[0].Value.Uint64()-samples[1].Value.Uint64())
			select {
			case <-done:
				peak <- most
				return
			case <-time.After(20 * time.Millisecond):
			}
		}
	}()
	return func() {
		close(done)
		b.ReportMetric(float64(<-peak)/(1<<20), "peak-MiB")
	}
}

func BenchmarkMillion(b *testing.B) {
	input := testkit.Zipf(1, 1_000_000, 100, 1.1)
	for _, limit := range []time.Duration{200 * time.Millisecond, 2 * time.Second, 40 * time.Second} {
		b.Run(limit.String(), func(b *testing.B) {
			defer watchMemory(b)()
			var t tally
			t.solve(b, input, 100, untilProven(limit))
			t.report(b)
		})
	}
}

func BenchmarkMemoryLimit(b *testing.B) {
	for _, mebibytes := range []int64{32, 128} {
		b.Run(fmt.Sprint(mebibytes, "MiB"), func(b *testing.B) {
			defer watchMemory(b)()
			opts := untilProven(10 * time.Second)
			opts.MemoryLimit = mebibytes << 20
			var t tally
			t.solve(b, testkit.Uniform(1, 1000, 30), 30, opts)
			t.report(b)
		})
	}
}

// BenchmarkAgainstCBC gives cbc the exported model. Its time includes starting and reading the file.
func BenchmarkAgainstCBC(b *testing.B) {
	const inputs, repeats = 5, 20
	var ours, theirs time.Duration
	for seed := range uint64(inputs) {
		input := testkit.Uniform(seed, 200, 10)
		command := cbcCommand(b, input, 10, nil)
		started := time.Now()
		optimum := cbcOptimum(b, command)
		took := time.Since(started)
		runtime.GC()
		var t tally
		for range repeats {
			wantOptimum(b, t.solve(b, input, 10, untilProven(10*time.Second)), optimum)
		}
		b.Logf("seed %d: optimum %d, cbc %v, Solve %v", seed, optimum, took, t.total/repeats)
		ours, theirs = ours+t.total/repeats, theirs+took
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(theirs.Seconds()*1000/inputs, "cbc-ms")
	b.ReportMetric(ours.Seconds()*1000/inputs, "solve-ms")
	b.ReportMetric(theirs.Seconds()/ours.Seconds(), "times-faster")
}
