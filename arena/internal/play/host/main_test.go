package host_test

import (
	"cmp"
	"context"
	"os"
	"slices"
	"testing"
	"time"

	"github.com/hashicorp/go-hclog"

	"github.com/rbm-arena/rbm/arena/internal/game"
	"github.com/rbm-arena/rbm/arena/internal/play/host"
	"github.com/rbm-arena/rbm/arena/internal/play/testplugin"
	"github.com/rbm-arena/rbm/plugins"
)

func TestMain(m *testing.M) {
	testplugin.ServeIfAsked(plugins.All()...)
	os.Exit(m.Run())
}

func newHost(t testing.TB, limits host.Limits) *host.Host {
	t.Helper()
	// A busy machine must trip no limit that the test is not about.
	limits.Start, limits.Move = cmp.Or(limits.Start, time.Minute), cmp.Or(limits.Move, time.Minute)
	h, err := host.New(limits, hclog.NewNullLogger())
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(h.Close)
	return h
}

// program starts the test binary as a built-in or a plugin of package testplugin.
func program(name string, env ...string) host.Program {
	command := testplugin.Command()
	return host.Program{Name: name, Path: command[0], Args: append(command[1:], name), Env: env}
}

func newPlayer(t testing.TB, h *host.Host, name string, env ...string) *host.Player {
	t.Helper()
	p := program(name, env...)
	description, err := h.Describe(context.Background(), p)
	if err != nil {
		t.Fatal(err)
	}
	return h.NewPlayer(p, description, nil)
}

func newJob(items []int, k int) *host.Job {
	return &host.Job{Instance: game.Instance{Items: items, Labels: make([]string, slices.Max(items)+1), K: k}}
}

func play(t testing.TB, player *host.Player, jobs ...*host.Job) {
	t.Helper()
	if err := player.Play(context.Background(), jobs); err != nil {
		t.Fatal(err)
	}
}
