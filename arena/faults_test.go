package arena_test

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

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

// The plugins that need the same limit share a tournament, in which they must not hurt each other either.
func TestABrokenPluginForfeitsAndHurtsNobodyElse(t *testing.T) {
	t.Parallel()
	// Most wait for a limit, so they all run at once.
	var groups sync.WaitGroup
	defer groups.Wait()
	// Each group shortens only the limit that it is about, so that a busy machine trips no other.
	limits := map[string]arena.Players{
		"none":   {StartTimeout: time.Minute, MoveTimeout: time.Minute},
		"move":   {StartTimeout: time.Minute, MoveTimeout: time.Second},
		"start":  {StartTimeout: 3 * time.Second, MoveTimeout: time.Minute},
		"memory": {StartTimeout: time.Minute, MoveTimeout: time.Minute, PluginMemory: 160 << 20},
	}
	limitOf := map[string]string{"timeout": "move", "start_timeout": "start", "not_serving": "start", "out_of_memory": "memory"}
	for limit, players := range limits {
		cases := maps.Clone(faultCases)
		maps.DeleteFunc(cases, func(_ string, c faultCase) bool {
			return cmp.Or(limitOf[c.cause], "none") != limit || c.linuxOnly && runtime.GOOS != "linux"
		})
		if len(cases) > 0 {
			groups.Go(func() { t.Run(limit, func(t *testing.T) { checkFaults(t, players, cases) }) })
		}
	}
}

func checkFaults(t *testing.T, players arena.Players, cases map[string]faultCase) {
	players.Strategies = []string{"bw"}
	for name, c := range cases {
		if c.script == "" {
			players.Plugins = append(players.Plugins, executableNamed(t, name, name))
		} else {
			players.Plugins = append(players.Plugins, writeFile(t, name, c.script, c.mode))
		}
	}
	out := t.TempDir()
	said := tournament(t, faultSuite, arena.TournamentOptions{Players: players, Reference: "lemma1", Out: out, Jobs: 6}).expect(t, 1).stderr
	for name, c := range cases {
		// An explanation is a line that starts with the name, and the indented lines below it.
		explanation := regexp.MustCompile(`(?m)^` + name + ` forfeited .*\n(  .*\n)*`).FindString(said)
		outcome{stderr: explanation}.expect(t, 0, name+" forfeited", "games: "+c.cause, c.says, "replay: rbm run --workload")
	}
	games := readCSV(t, out, "games.csv")
	if want := 6 * (1 + len(cases)); len(games) != want {
		t.Fatalf("%d games were written, want %d", len(games), want)
	}
	for _, game := range games {
		want := "ok"
		if c := cases[game["strategy"]]; game["strategy"] != "bw" && (c.atStart || game["buffer"] != "4") {
			want = c.cause
		}
		if game["status"] != want || (game["switches"] != "") != (want == "ok") {
			t.Errorf("want status %s in %v", want, game)
		}
	}
	assertNoProcessLeft(t, players.Plugins)
}

func assertNoProcessLeft(t *testing.T, plugins []string) {
	t.Helper()
	var alive []string
	for range 600 { // a killed process takes a moment to go
		alive = nil
		environments, _ := filepath.Glob("/proc/[0-9]*/environ")
		for _, path := range environments {
			environment, _ := os.ReadFile(path)
			if slices.ContainsFunc(plugins, func(plugin string) bool { return bytes.Contains(environment, []byte("STARTED_BY="+plugin)) }) {
				alive = append(alive, path)
			}
		}
		if len(alive) == 0 {
			return
		}
		time.Sleep(100 * time.Millisecond)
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
