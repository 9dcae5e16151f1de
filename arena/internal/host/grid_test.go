package host_test

import (
	"context"
	"runtime"
	"slices"
	"sync/atomic"
	"testing"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/rbm-arena/rbm/arena/internal/host"
	"github.com/rbm-arena/rbm/arena/internal/suite"
	"github.com/rbm-arena/rbm/plugins"
	"github.com/rbm-arena/rbm/sdk"
)

// BenchmarkPaperGrid plays the paper's grid with bw on all cores, through
// plugin processes and in-process. The two take turns on each slice of the grid,
// so that a noisy machine slows both alike. The target is a ratio of at most 2.
func BenchmarkPaperGrid(b *testing.B) {
	const workloadsAtOnce = 24
	grid, err := suite.Load("paper")
	if err != nil {
		b.Fatal(err)
	}
	var bw sdk.Definition
	for _, d := range plugins.All() {
		if d.Name == "bw" {
			bw = d
		}
	}
	player := newPlayer(b, newHost(b, host.Limits{}), bw.Name)
	var plugin, inProcess side
	for b.Loop() {
		for workloads := range slices.Chunk(grid.Workloads, workloadsAtOnce) {
			batches, inputs := loadBatches(b, workloads)
			plugin.run(b, batches, func(batch []*host.Job) error { return player.Play(context.Background(), batch) })
			inProcess.run(b, batches, func(batch []*host.Job) error {
				for _, job := range batch {
					outcome, err := sdk.Play(bw, inputs[job.Sequence], job.K, sdk.PlayOptions{})
					if err != nil {
						return err
					}
					job.Result.Switches = outcome.Switches
				}
				return nil
			})
		}
	}
	if plugin.switches.Load() != inProcess.switches.Load() {
		b.Fatalf("%d switches through the plugin, %d in-process", plugin.switches.Load(), inProcess.switches.Load())
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(plugin.elapsed.Seconds()/float64(b.N), "plugin-s")
	b.ReportMetric(inProcess.elapsed.Seconds()/float64(b.N), "in-process-s")
	b.ReportMetric(plugin.elapsed.Seconds()/inProcess.elapsed.Seconds(), "ratio")
}

// loadBatches returns an even number of batches, so that two cores stay busy to the end.
func loadBatches(b *testing.B, workloads []suite.Workload) (batches [][]*host.Job, inputs map[*host.Sequence][]int) {
	inputs = map[*host.Sequence][]int{}
	var halves [2][]*host.Job
	for _, w := range workloads {
		sequenceAt, err := w.Open(1)
		if err != nil {
			b.Fatal(err)
		}
		for number := range w.Sequences {
			items := sequenceAt(number + 1).Items
			sequence := host.NewSequence(items)
			inputs[sequence] = items
			for _, k := range w.Buffers {
				halves[number%2] = append(halves[number%2], &host.Job{Sequence: sequence, K: k})
			}
		}
	}
	return append(host.Batches(halves[0]), host.Batches(halves[1])...), inputs
}

type side struct {
	elapsed  time.Duration
	switches atomic.Int64
}

func (s *side) run(b *testing.B, batches [][]*host.Job, play func([]*host.Job) error) {
	began := time.Now()
	var workers errgroup.Group
	workers.SetLimit(runtime.GOMAXPROCS(0))
	for _, batch := range batches {
		workers.Go(func() error {
			err := play(batch)
			for _, job := range batch {
				s.switches.Add(int64(job.Result.Switches))
			}
			return err
		})
	}
	if err := workers.Wait(); err != nil {
		b.Fatal(err)
	}
	s.elapsed += time.Since(began)
}
