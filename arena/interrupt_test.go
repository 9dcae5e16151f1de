package arena_test

import (
	"bytes"
	"context"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/rbm-arena/rbm/arena"
	"github.com/rbm-arena/rbm/plugins"
	"github.com/rbm-arena/rbm/sdk"
)

// unprovable is a run whose solver does not end by itself.
func unprovable(names ...string) arena.RunOptions {
	return arena.RunOptions{Workload: "uniform:n=20000:colors=50", K: 50, Reference: "proven", Players: strategies(names...), Jobs: 1}
}

// watcher calls found once the text has been written to it.
type watcher struct {
	sync.Mutex
	written bytes.Buffer
	text    string
	found   func()
}

func (w *watcher) Write(data []byte) (int, error) {
	w.Lock()
	defer w.Unlock()
	if w.written.Write(data); strings.Contains(w.written.String(), w.text) {
		w.found()
	}
	return len(data), nil
}

func TestAnInterruptedRunPrintsTheBracketSoFar(t *testing.T) {
	t.Parallel()
	ctx, interrupt := context.WithCancel(context.Background())
	defer interrupt()
	var stdout bytes.Buffer
	stderr := &watcher{text: "2 of 2 games, optimum ", found: interrupt}
	a := &arena.Arena{Builtins: plugins.All(), Stdout: &stdout, Stderr: stderr}
	code := a.Finish(a.Run(ctx, unprovable("bw", "fifo")))
	outcome{code: code, stdout: stdout.String(), stderr: stderr.written.String()}.
		expect(t, 0, "optimum between ", "1  bw ", "2  fifo ", "the interruption stopped the solver on 1 instance")
}

func TestAnInterruptedRunNamesWhatItLeavesOut(t *testing.T) {
	t.Parallel()
	ctx, interrupt := context.WithCancel(context.Background())
	defer interrupt()
	// One job plays the strategies in order, so bw has finished when this one interrupts.
	late := sdk.Definition{Name: "late", New: func(sdk.Game) sdk.Strategy {
		return sdk.Func(func(v *sdk.View) sdk.Move {
			if v.K() == 50 {
				interrupt()
			}
			return v.Serve(v.MostCommon())
		})
	}}
	var stdout, stderr bytes.Buffer
	a := &arena.Arena{Builtins: append(plugins.All(), late), Stdout: &stdout, Stderr: &watcher{found: func() {}}}
	err := a.Run(ctx, unprovable("bw", "late", "fifo"))
	a.Stderr = &stderr
	outcome{code: a.Finish(err), stdout: stdout.String(), stderr: stderr.String()}.expect(t, 1, "1  bw ", "interrupted; the results leave out ", "fifo")
	if strings.Contains(stdout.String(), "fifo") {
		t.Errorf("a strategy that did not play is ranked:\n%s", &stdout)
	}
}

func TestATimeLimitStopsTheSolverAndNotTheGames(t *testing.T) {
	t.Parallel()
	opts := unprovable("bw", "fifo")
	opts.TimeLimit, opts.Format = time.Nanosecond, "jsonl"
	records := run("", opts).expect(t, 0, "--time-limit stopped the solver on 1 instance").records(t)
	if len(records) != 2 || records[0].OptLower >= records[0].OptUpper || records[1].Switches == 0 {
		t.Errorf("%+v", records)
	}
	opts.TimeLimit = -1
	run("", opts).expect(t, 2, "--time-limit cannot be negative")
}
