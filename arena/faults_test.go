package arena_test

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/rbm-arena/rbm/arena"
	"github.com/rbm-arena/rbm/arena/internal/play/testplugin"
)

// faultSuite has one game that trips the plugins which fail mid-game, among five that do not.
var faultSuite = fmt.Sprintf(`
[[workload]]
generate = "uniform:n=50:colors=5"
buffers = [4]
sequences = 5

[[workload]]
generate = "uniform:n=60:colors=20"
buffers = [%d]
`, testplugin.BadK)

type faultCase struct {
	cause string
	// atStart means that no game can be played.
	atStart bool
	// says is part of the explanation.
	says string
	// script, if set, is the plugin's file.
	script    string
	mode      os.FileMode
	linuxOnly bool
}

var faultCases = map[string]faultCase{
	"not executable": {cause: "not_executable", atStart: true, says: "chmod +x", script: "#!/bin/sh\n", mode: 0o644},
	"not a program":  {cause: "not_executable", atStart: true, says: "built for this system", script: "hello\n", mode: 0o755},
	"not a plugin":   {cause: "not_a_plugin", atStart: true, says: `printed "usage"`, script: "#!/bin/sh\necho usage\n", mode: 0o755},
	"wrong-version":  {cause: "wrong_protocol", atStart: true, says: "protocol version 99"},
	"prints-early":   {cause: "early_output", atStart: true, says: "loading the model"},
	"panics-early":   {cause: "panic", atStart: true, says: "no configuration"},
	"never-starts":   {cause: "start_timeout", atStart: true, says: "--start-timeout"},
	"never-serves":   {cause: "not_serving", atStart: true, says: "announced an address"},
	"never-listens":  {cause: "not_serving", atStart: true, says: "announced an address"},
	"leaves-a-child": {cause: "stray_child", atStart: true, says: "left a child process"},

	"panics":             {cause: "panic", says: "step 3\n  cause:  panic: lost count"},
	"crashes":            {cause: "panic", says: "stderr: panic: lost count elsewhere"},
	"exits":              {cause: "exited", says: "exit status 3)\n  stderr: giving up \\x1b[2J"},
	"hangs":              {cause: "timeout", says: "stderr: thinking hard"},
	"stops":              {cause: "timeout", says: "step 3"},
	"hangs-with-a-child": {cause: "timeout", says: "--move-timeout"},
	"starts-a-child":     {cause: "stray_child", says: "left a child process"},
	"starts-a-daemon":    {cause: "stray_child", says: "left a child process", linuxOnly: true},
	"illegal-color":      {cause: "illegal_color", says: "served color -7"},
	"requeues":           {cause: "requeue_in_strict", says: "declare the requeue division"},
	"requeues-forever":   {cause: "endless_requeue", says: "with no Serve"},
	"huge-reply":         {cause: "bad_reply", says: "larger than any legal one"},
	"short-reply":        {cause: "bad_reply", says: "0 colors where its moves need 1"},
	"garbled-reply":      {cause: "bad_reply", says: "no Reply"},
	"floods":             {cause: "output_flood", says: "print less"},
	"logs-bad-json":      {cause: "bad_log", says: "@level is not a string"},
	"eats-memory":        {cause: "out_of_memory", says: "--plugin-memory", linuxOnly: true},
}

func TestABrokenPluginForfeitsAndHurtsNobodyElse(t *testing.T) {
	t.Parallel()
	// Most cases wait for a limit, so more of them run at once than there are cores.
	var cases errgroup.Group
	cases.SetLimit(6)
	defer cases.Wait() //nolint:errcheck // they report to t
	for name, c := range faultCases {
		check := func(t *testing.T) {
			if c.linuxOnly && runtime.GOOS != "linux" {
				t.Skip("only Linux detects this")
			}
			plugin, out := executable(t, name), t.TempDir()
			if c.script != "" {
				plugin = writeFile(t, "plugin", c.script, c.mode)
			}
			command("", func(a *arena.Arena) error {
				return a.Tournament(context.Background(), arena.TournamentOptions{
					Suite: writeFile(t, "suite.toml", faultSuite, 0o644), Reference: "lemma1", Out: out, Jobs: 1,
					Players: c.players(plugin),
				})
			}).expect(t, 1, "games: "+c.cause, c.says, "replay: rbm run --workload")
			c.checkGames(t, readCSV(t, out, "games.csv"))
			assertNoProcessLeft(t, plugin)
		}
		cases.Go(func() error { t.Run(name, check); return nil })
	}
}

// players shortens only the limit that the case is about, so that a busy machine trips no other.
func (c faultCase) players(plugin string) arena.Players {
	players := arena.Players{Strategies: []string{"bw"}, Plugins: []string{plugin}, MoveTimeout: time.Minute}
	switch c.cause {
	case "timeout":
		players.MoveTimeout = time.Second
	case "start_timeout", "not_serving":
		players.StartTimeout = 3 * time.Second
	case "out_of_memory":
		players.PluginMemory = 256 << 20
	}
	return players
}

func (c faultCase) checkGames(t *testing.T, games []map[string]string) {
	if len(games) != 12 {
		t.Fatalf("%d games were written, want 12", len(games))
	}
	for _, game := range games {
		want := "ok"
		if game["strategy"] != "bw" && (c.atStart || game["buffer"] != "4") {
			want = c.cause
		}
		if game["status"] != want || (game["switches"] != "") != (want == "ok") {
			t.Errorf("want status %s in %v", want, game)
		}
	}
}

func assertNoProcessLeft(t *testing.T, plugin string) {
	t.Helper()
	var alive []string
	for range 100 { // a killed process takes a moment to go
		alive = nil
		environments, _ := filepath.Glob("/proc/[0-9]*/environ")
		for _, path := range environments {
			if environment, _ := os.ReadFile(path); bytes.Contains(environment, []byte("STARTED_BY="+plugin)) {
				alive = append(alive, path)
			}
		}
		if len(alive) == 0 {
			return
		}
		time.Sleep(20 * time.Millisecond)
	}
	t.Errorf("processes are left: %v", alive)
}

func TestPrintsAreHarmlessAndShowWhenVerbose(t *testing.T) {
	t.Parallel()
	got := command("a,b,a,b", func(a *arena.Arena) error {
		a.Verbose = true
		return a.Run(context.Background(), arena.RunOptions{Input: arena.Input{Path: "-"}, K: 2, Players: only(executable(t, "chatty"))})
	}).expect(t, 0, "pondering 2 items", "well formed")
	if strings.Contains(got.stdout, "pondering") {
		t.Fatal("a plugin's print reached standard output")
	}
}

func only(plugins ...string) arena.Players {
	return arena.Players{Strategies: []string{"none"}, Plugins: plugins}
}

func TestEveryCauseIsDocumented(t *testing.T) {
	page := readFile(t, "../docs/plugins.md")
	causes := regexp.MustCompile(`(?m)^\t\w+ += "([a-z_]+)"$`).
		FindAllStringSubmatch(readFile(t, "internal/play/host/fault.go")+readFile(t, "internal/game/referee/referee.go"), -1)
	if len(causes) < 20 {
		t.Fatalf("found only %d causes in the source", len(causes))
	}
	for _, cause := range causes {
		if !strings.Contains(page, "`"+cause[1]+"`") {
			t.Errorf("docs/plugins.md does not explain %s", cause[1])
		}
	}
}
