package contest

import (
	"context"
	"runtime"
	"slices"
	"sync/atomic"
	"testing"
	"time"

	"github.com/hashicorp/go-hclog"
	"golang.org/x/sync/errgroup"

	"github.com/rbm-arena/rbm/arena/internal/play/host"
	"github.com/rbm-arena/rbm/arena/internal/play/roster"
	"github.com/rbm-arena/rbm/arena/internal/play/testplugin"
	"github.com/rbm-arena/rbm/arena/internal/results/score"
	"github.com/rbm-arena/rbm/arena/internal/results/store"
	"github.com/rbm-arena/rbm/arena/internal/source/suite"
	"github.com/rbm-arena/rbm/plugins"
	"github.com/rbm-arena/rbm/sdk"
)

func TestMain(m *testing.M) {
	testplugin.ServeIfAsked(plugins.All()...)
	m.Run()
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// BenchmarkPaperGrid generates the paper's grid and plays it with bw on all
// cores, by turns through plugin processes and in-process with sdk.Play.
func BenchmarkPaperGrid(b *testing.B) {
	grid := must(suite.Load("paper"))
	grid.Trials = 1
	var plugin, inProcess time.Duration
	for b.Loop() {
		began := time.Now()
		got := playThroughPlugins(b, grid)
		between := time.Now()
		want := playInProcess(b, grid)
		plugin, inProcess = plugin+between.Sub(began), inProcess+time.Since(between)
		if got != want {
			b.Fatalf("%d switches through the plugin, %d in-process", got, want)
		}
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(plugin.Seconds()/float64(b.N), "plugin-s")
	b.ReportMetric(inProcess.Seconds()/float64(b.N), "in-process-s")
	b.ReportMetric(plugin.Seconds()/inProcess.Seconds(), "ratio")
}

func playThroughPlugins(b *testing.B, grid *suite.Suite) (switches int64) {
	h := must(host.New(host.Limits{}, hclog.NewNullLogger()))
	defer h.Close()
	entries := must(roster.Assemble(context.Background(), h, roster.Request{
		Builtins: plugins.All(), BuiltinCommand: testplugin.Command(), Strategies: []string{"bw"},
	}))
	c := must(New(grid, DefaultSeed, runtime.GOMAXPROCS(0)))
	c.Entries, c.Store.Manifest.Entrants = entries, roster.Entrants(entries)
	// With every instance in the store, only the games are left to do.
	for _, key := range c.Store.Manifest.Keys() {
		if err := c.Store.Add(store.Record{Instance: &score.Instance{Key: key, Items: 1}}); err != nil {
			b.Fatal(err)
		}
	}
	c.Plan()
	if err := c.Run(context.Background()); err != nil {
		b.Fatal(err)
	}
	for _, row := range must(c.Store.Results()).Rows {
		switches += int64(row.Games[0][0].Switches)
	}
	return switches
}

func playInProcess(b *testing.B, grid *suite.Suite) int64 {
	bw := plugins.All()[slices.IndexFunc(plugins.All(), func(d sdk.Definition) bool { return d.Name == "bw" })]
	var switches atomic.Int64
	var workers errgroup.Group
	workers.SetLimit(runtime.GOMAXPROCS(0))
	for _, w := range grid.Workloads {
		workers.Go(func() error {
			sequenceAt := must(w.Open(DefaultSeed))
			for number := range w.Sequences {
				items := sequenceAt(number + 1).Items
				for _, k := range w.Buffers {
					switches.Add(int64(must(sdk.Play(bw, items, k, sdk.PlayOptions{})).Switches))
				}
			}
			return nil
		})
	}
	if err := workers.Wait(); err != nil {
		b.Fatal(err)
	}
	return switches.Load()
}
