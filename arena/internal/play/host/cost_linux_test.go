package host_test

import (
	"cmp"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"syscall"
	"testing"
	"time"

	"github.com/hashicorp/go-hclog"

	"github.com/rbm-arena/rbm/arena/internal/play/host"
	"github.com/rbm-arena/rbm/sdk/wire"
)

// cpuTime returns the time that a host takes for some work, with that of its processes.
func cpuTime(b *testing.B, work func(*host.Host)) time.Duration {
	spent := func() (total time.Duration) {
		for _, who := range []int{syscall.RUSAGE_SELF, syscall.RUSAGE_CHILDREN} {
			var usage syscall.Rusage
			if err := syscall.Getrusage(who, &usage); err != nil {
				b.Fatal(err)
			}
			total += time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
		}
		return total
	}
	runtime.GC()
	before := spent()
	h, err := host.New(host.Limits{Start: time.Minute, Move: time.Minute}, hclog.NewNullLogger())
	if err != nil {
		b.Fatal(err)
	}
	work(h)
	h.Close()
	return spent() - before
}

// BenchmarkAuditCost compares CPU times: of the games without an audit, of what the audit adds to
// them, and of the process that describes a plugin, which every run starts and the audit then spares.
func BenchmarkAuditCost(b *testing.B) {
	const top = "../../../../"
	example := filepath.Join(b.TempDir(), "example")
	if output, err := exec.Command("go", "build", "-o", example, top+"plugins/examples/go").CombinedOutput(); err != nil {
		b.Fatalf("%v\n%s", err, output)
	}
	for _, program := range []host.Program{
		{Name: "go", Path: example},
		{
			Name: "python", Path: cmp.Or(os.Getenv("RBM_PYTHON"), "python3"),
			Args: []string{top + "plugins/examples/python/bounded_waste.py"}, Env: []string{"PYTHONPATH=" + top + "sdk/python"},
		},
	} {
		for _, c := range []struct{ games, batch, items int }{{16, 16, 8192}, {16, 4, 8192}, {16, 1, 8192}, {2000, 500, 100}, {2, 2, 250_000}} {
			b.Run(fmt.Sprintf("%s/%dx%d/batch=%d", program.Name, c.games, c.items, c.batch), func(b *testing.B) {
				benchmarkAuditCost(b, program, slices.Collect(slices.Chunk(distinctJobs(c.games, c.items), c.batch)))
			})
		}
	}
}

func benchmarkAuditCost(b *testing.B, program host.Program, batches [][]*host.Job) {
	describe := func(h *host.Host) {
		if _, err := h.Describe(b.Context(), program); err != nil {
			b.Fatal(err)
		}
	}
	playAll := func(h *host.Host, program host.Program) {
		player := h.NewPlayer(program, &wire.Description{PlaysAhead: true}, nil)
		for _, batch := range batches {
			if play(b, player, batch...); !batch[0].Result.Ahead {
				b.Fatalf("%+v", batch[0].Result)
			}
		}
	}
	trusted := program
	trusted.Trusted = true
	var empty, describing, playing, all time.Duration
	for b.Loop() {
		empty += cpuTime(b, func(*host.Host) {})
		describing += cpuTime(b, describe)
		playing += cpuTime(b, func(h *host.Host) { playAll(h, trusted) })
		all += cpuTime(b, func(h *host.Host) { describe(h); playAll(h, program) })
	}
	describing, playing, all = describing-empty, playing-empty, all-empty
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(1000*describing.Seconds()/float64(b.N), "describe-ms")
	b.ReportMetric(1000*playing.Seconds()/float64(b.N), "play-ms")
	b.ReportMetric(100*(all-describing-playing).Seconds()/playing.Seconds(), "audit-%")
}
