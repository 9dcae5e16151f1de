package arena_test

import (
	"flag"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/rbm-arena/rbm/arena/internal/source/input"
	"github.com/rbm-arena/rbm/arena/internal/source/seed"
	"github.com/rbm-arena/rbm/arena/internal/source/suite"
	"github.com/rbm-arena/rbm/arena/internal/source/workload"
	"github.com/rbm-arena/rbm/plugins"
	"github.com/rbm-arena/rbm/sdk"
)

var adaptiveSeed = flag.Uint64("adaptive-seed", 1, "master seed of the inputs in BenchmarkAdaptive")

// A duelist plays in-process and keeps count of its time.
type duelist struct {
	definition sdk.Definition
	params     map[string]float64
	spent      time.Duration
}

func newDuelist(name string, params map[string]float64) *duelist {
	all := plugins.All()
	i := slices.IndexFunc(all, func(d sdk.Definition) bool { return d.Name == name })
	return &duelist{definition: all[i], params: params}
}

// switches returns the duelist's total over the sequences.
func (d *duelist) switches(t testing.TB, sequences [][]int, k int) float64 {
	t.Helper()
	total, start := 0, time.Now()
	for i, items := range sequences {
		gameSeed := seed.Derive(*adaptiveSeed, "duel", fmt.Sprint(i, k))
		outcome, err := sdk.Play(d.definition, items, k, sdk.PlayOptions{Seed: gameSeed, Params: d.params})
		if err != nil {
			t.Fatal(err)
		}
		total += outcome.Switches
	}
	d.spent += time.Since(start)
	return float64(total)
}

// A duel compares adaptive with bw, case by case.
type duel struct {
	adaptive, bw *duelist
	ratios       []float64
}

func newDuel(params map[string]float64) *duel {
	return &duel{adaptive: newDuelist("adaptive", params), bw: newDuelist("bw", nil)}
}

func (d *duel) play(t testing.TB, sequences [][]int, k int) (adaptive, bw float64) {
	t.Helper()
	adaptive, bw = d.adaptive.switches(t, sequences, k), d.bw.switches(t, sequences, k)
	d.ratios = append(d.ratios, adaptive/bw)
	return adaptive, bw
}

// playSuite plays the workloads whose names start with prefix.
func (d *duel) playSuite(t testing.TB, name, prefix string, sequences int) *duel {
	t.Helper()
	eachSuiteCase(t, name, prefix, sequences, func(sequences [][]int, k int) { d.play(t, sequences, k) })
	return d
}

func (d *duel) playHardFamilies(t testing.TB) *duel {
	t.Helper()
	d.playSuite(t, "hard", "", 1)
	for _, k := range []int{4, 8, 16, 32, 64} {
		for _, spec := range workload.Hard(k, 2000) {
			d.play(t, [][]int{spec.Generate(0, 1)}, k)
		}
	}
	return d
}

func (d *duel) geometricMean() float64 {
	sum := 0.0
	for _, ratio := range d.ratios {
		sum += math.Log(ratio)
	}
	return math.Exp(sum / float64(len(d.ratios)))
}

func (d *duel) report(b *testing.B) {
	b.ReportMetric(float64(len(d.ratios)), "cases")
	b.ReportMetric(d.geometricMean(), "mean/bw")
	b.ReportMetric(slices.Max(d.ratios), "worst/bw")
	b.ReportMetric(d.adaptive.spent.Seconds()/d.bw.spent.Seconds(), "time/bw")
}

func eachSuiteCase(t testing.TB, name, prefix string, count int, visit func(sequences [][]int, k int)) {
	t.Helper()
	s, err := suite.Load(name)
	if err != nil {
		t.Fatal(err)
	}
	for _, w := range s.Workloads {
		if !strings.HasPrefix(w.Name, prefix) {
			continue
		}
		generate, err := w.Open(*adaptiveSeed)
		if err != nil {
			t.Fatal(err)
		}
		sequences := make([][]int, count)
		for i := range sequences {
			sequences[i] = generate(i + 1).Items
		}
		for _, k := range w.Buffers {
			visit(sequences, k)
		}
	}
}

func TestAdaptiveBeatsBoundedWaste(t *testing.T) {
	for _, c := range []struct {
		suite, family string
		sequences     int
		limit         float64
	}{
		{"paper", "zipf:a=1.5", 1, 0.95},
		{"paper", "geometric:p=0.3", 2, 0.99},
		{"realistic", "bursty", 5, 0.99},
		{"realistic", "drifting", 5, 0.99},
	} {
		// Written so that the NaN of an empty duel fails.
		if got := newDuel(nil).playSuite(t, c.suite, c.family, c.sequences).geometricMean(); !(got <= c.limit) {
			t.Errorf("%s: %.3f of bw's switches, want at most %v", c.family, got, c.limit)
		}
	}
}

func TestAdaptiveSurvivesTheHardFamilies(t *testing.T) {
	if worst := slices.Max(newDuel(nil).playHardFamilies(t).ratios); worst > 1.5 {
		t.Errorf("%.2f times bw's switches, want at most 1.5", worst)
	}
}

// BenchmarkAdaptive measures the figures of docs/adaptive.md. Run it with -benchtime 1x.
func BenchmarkAdaptive(b *testing.B) {
	b.Run("grid", func(b *testing.B) { benchmarkAdaptiveGrid(b, nil) })
	for _, param := range []string{"neighbors", "lookahead"} {
		b.Run("without-"+param, func(b *testing.B) { benchmarkAdaptiveGrid(b, map[string]float64{param: 0}) })
	}
	for _, family := range []string{"bursty", "drifting", "planted"} {
		b.Run(family, func(b *testing.B) { newDuel(nil).playSuite(b, "realistic", family, 50).report(b) })
	}
	b.Run("hard", func(b *testing.B) { newDuel(nil).playHardFamilies(b).report(b) })
	b.Run("traces", benchmarkAdaptiveTraces)
	b.Run("crowded", benchmarkAdaptiveCrowded)
}

// A win is a case with strictly fewer switches than both bw and rc.
func benchmarkAdaptiveGrid(b *testing.B, params map[string]float64) {
	d, rc, wins := newDuel(params), newDuelist("rc", nil), 0
	eachSuiteCase(b, "paper", "", 50, func(sequences [][]int, k int) {
		if adaptive, bw := d.play(b, sequences, k); adaptive < min(bw, rc.switches(b, sequences, k)) {
			wins++
		}
	})
	d.report(b)
	b.ReportMetric(float64(wins), "wins")
}

func benchmarkAdaptiveTraces(b *testing.B) {
	for _, trace := range []struct{ file, column string }{
		{"roadef_A_024_38_3_EP_ENP_RAF.txt", "Paint Color"},
		{"roadef_A_048_39_1_EP_ENP_RAF.txt", "Paint Color"},
		{"roadef_X_034_VU_EP_RAF_ENP_S51_J1_J2_J3.txt", "Paint Color"},
		{"HDFS_2k.log_structured.csv", "EventId"},
		{"Spark_2k.log_structured.csv", "Component"},
		{"tpcc-small.trace", "2"},
	} {
		b.Run(trace.file, func(b *testing.B) {
			file, err := input.ReadFile(referenceData(b, "traces/"+trace.file), nil, input.Options{Column: trace.column})
			if err != nil {
				b.Fatal(err)
			}
			d := newDuel(nil)
			for k := 4; k <= 64; k++ {
				d.play(b, [][]int{file.Sequences[0].Items}, k)
			}
			d.report(b)
		})
	}
}

// bw is left out: its time per move grows with the number of buffered colors.
func benchmarkAdaptiveCrowded(b *testing.B) {
	spec, err := workload.Parse("uniform:n=1000000:colors=100000")
	if err != nil {
		b.Fatal(err)
	}
	sequences := [][]int{spec.Generate(*adaptiveSeed, 1)}
	for _, k := range []int{100, 1000, 10_000, 100_000} {
		b.Run(fmt.Sprint("k=", k), func(b *testing.B) {
			for b.Loop() {
				newDuelist("adaptive", nil).switches(b, sequences, k)
			}
		})
	}
}
