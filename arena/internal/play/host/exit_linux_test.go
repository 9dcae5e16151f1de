package host_test

import (
	"errors"
	"sync"
	"testing"
	"time"

	"github.com/rbm-arena/rbm/arena/internal/play/host"
	"github.com/rbm-arena/rbm/sdk/wire"
)

func TestBlameForAChildDoesNotDependOnHowLongAnExitTakes(t *testing.T) {
	t.Parallel()
	inScript := func(script, name string) host.Program {
		p := program(name)
		p.Path, p.Args = "/bin/sh", append([]string{"-c", script, "sh", p.Path}, p.Args...)
		return p
	}
	const wrapper = `"$@"; true`
	// The child gets to work when the plugin has gone, and ends long after the host would give up on one that sleeps.
	const worker = `(while kill -0 $$; do sleep 0.05; done; exec timeout --foreground 0.8 nice -n 19 yes) >/dev/null 2>&1 & exec "$@"`
	// The cases mostly sleep, so they all run at once.
	var cases sync.WaitGroup
	defer cases.Wait()
	for name, c := range map[string]struct {
		program host.Program
		limit   time.Duration
		blamed  bool
	}{
		"slow, leaves it":           {program("slowly-leaves-a-child"), time.Minute, true},
		"slow, stops it":            {program("slowly-stops-a-child"), time.Minute, false},
		"never exits, keeps it":     {program("keeps-a-child"), time.Second, true},
		"never exits, has none":     {program("never-exits"), time.Minute, false},
		"cannot be asked":           {program("cannot-shut-down"), time.Minute, false},
		"in a script, has none":     {inScript(wrapper, "never-exits"), time.Minute, false},
		"in a script, leaves it":    {inScript(wrapper, "slowly-leaves-a-child"), time.Minute, true},
		"the child is slow to exit": {inScript(worker, "fifo"), time.Minute, false},
	} {
		cases.Go(func() {
			t.Run(name, func(t *testing.T) {
				h := newHost(t, host.Limits{})
				session, err := h.NewPlayer(c.program, &wire.Description{}, nil).Open(t.Context())
				if err != nil {
					t.Fatal(err)
				}
				h.SetStartLimit(c.limit)
				err = session.Close()
				if fault, failed := errors.AsType[*host.Fault](err); c.blamed != (err != nil) || c.blamed && (!failed || fault.Cause != host.StrayChild) {
					t.Fatalf("got %v", err)
				}
			})
		})
	}
}
