package offline_test

import (
	"bytes"
	"fmt"
	"testing"

	"github.com/rbm-arena/rbm/offline"
	"github.com/rbm-arena/rbm/offline/internal/testkit"
)

// BenchmarkEfforts runs each bounded effort on one core, on uniform inputs with as many colors as slots.
func BenchmarkEfforts(b *testing.B) {
	for _, size := range []struct{ n, k, inputs int }{{50, 4, 200}, {200, 10, 100}, {400, 16, 10}, {1000, 10, 20}, {10_000, 100, 2}} {
		for _, effort := range []offline.Effort{offline.Lemma1Only, offline.Quick, offline.Standard} {
			b.Run(fmt.Sprintf("n=%d/%v", size.n, effort), func(b *testing.B) {
				var t tally
				for seed := range uint64(size.inputs) {
					t.solve(b, testkit.Uniform(seed, size.n, size.k), size.k, offline.Options{Effort: effort, Workers: 1})
				}
				t.report(b)
			})
		}
	}
}

// BenchmarkScaling shows time and memory against n at a fixed effort.
func BenchmarkScaling(b *testing.B) {
	for _, effort := range []offline.Effort{offline.Quick, offline.Standard} {
		for _, n := range []int{10_000, 100_000, 1_000_000} {
			b.Run(fmt.Sprintf("%v/n=%d", effort, n), func(b *testing.B) {
				defer watchMemory(b)()
				var t tally
				t.solve(b, testkit.Zipf(1, n, 100, 1.1), 100, offline.Options{Effort: effort})
				t.report(b)
			})
		}
	}
}

func BenchmarkLemma1Effort(b *testing.B) {
	for _, size := range []struct{ n, colors, k int }{{5000, 100, 100}, {1e7, 1e5, 1000}, {1e7, 1e5, 1e6}} {
		b.Run(fmt.Sprintf("n=%d/colors=%d/k=%d", size.n, size.colors, size.k), func(b *testing.B) {
			input := testkit.Zipf(1, size.n, size.colors, 1.1)
			for b.Loop() {
				if _, err := offline.Solve(b.Context(), input, size.k, offline.Options{Effort: offline.Lemma1Only}); err != nil {
					b.Fatal(err)
				}
			}
			b.ReportMetric(float64(b.Elapsed())/float64(b.N)/float64(size.n), "ns/item")
		})
	}
}

// BenchmarkMemo solves 20 inputs under 10 renamings each.
func BenchmarkMemo(b *testing.B) {
	for _, name := range []string{"off", "on"} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				var opts offline.Options
				if name == "on" {
					opts.Memo = newMemo(b, 1<<20)
				}
				for i := range 200 {
					if _, err := offline.Solve(b.Context(), shifted(testkit.Uniform(uint64(i%20), 200, 10), i), 10, opts); err != nil {
						b.Fatal(err)
					}
				}
			}
		})
	}
}

func BenchmarkVerify(b *testing.B) {
	input := testkit.Zipf(1, 1_000_000, 100, 1.1)
	var file bytes.Buffer
	r := solve(b, input, 100, offline.Options{Effort: offline.Quick})
	if err := offline.WriteCertificate(&file, input, nil, 100, r); err != nil {
		b.Fatal(err)
	}
	for b.Loop() {
		if _, err := offline.Verify(bytes.NewReader(file.Bytes())); err != nil {
			b.Fatal(err)
		}
	}
	b.ReportMetric(float64(file.Len())/1e6, "file-MB")
}
