package arena_test

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rbm-arena/rbm/arena"
	"github.com/rbm-arena/rbm/arena/internal/results/store"
)

const smallSuite = `
buffers = [3, 6]
trials = 2

[[workload]]
generate = ["uniform", "bursty"]
n = [40, 80]
colors = 6
sequences = 3
`

var trio = strategies("bw", "rc", "picky")

func tournament(t *testing.T, suite string, opts arena.TournamentOptions) outcome {
	opts.Suite = writeFile(t, "suite.toml", suite, 0o644)
	return command("", func(a *arena.Arena) error { return a.Tournament(context.Background(), opts) })
}

// played returns a new result folder of smallSuite.
func played(t *testing.T, opts arena.TournamentOptions) string {
	t.Helper()
	opts.Out = t.TempDir()
	tournament(t, smallSuite, opts).expect(t, 0)
	return opts.Out
}

func merge(out string, dirs ...string) outcome {
	return command("", func(a *arena.Arena) error { return a.Merge(arena.MergeOptions{Dirs: dirs, Out: out}) })
}

func report(dir, out string) outcome {
	return command("", func(a *arena.Arena) error { return a.Report(arena.ReportOptions{Dir: dir, Out: out}) })
}

func assertSameGames(t *testing.T, got, want string) {
	t.Helper()
	if readFile(t, got, "games.csv") != readFile(t, want, "games.csv") {
		t.Fatalf("games.csv differs between %s and %s", got, want)
	}
}

func TestEveryWayOfRunningGivesTheSameGames(t *testing.T) {
	t.Parallel()
	want := played(t, arena.TournamentOptions{Players: trio, Jobs: 1})
	if games := len(readCSV(t, want, "games.csv")); games != 24*4 {
		t.Fatalf("%d games, want %d", games, 24*4)
	}

	t.Run("many workers", func(t *testing.T) {
		assertSameGames(t, played(t, arena.TournamentOptions{Players: trio, Jobs: 7}), want)
	})
	t.Run("merged shards", func(t *testing.T) {
		var shards []string
		for _, i := range []int{3, 1, 2} {
			shards = append(shards, played(t, arena.TournamentOptions{Players: trio, Shard: fmt.Sprintf("%d/3", i)}))
		}
		report(shards[0], "").expect(t, 0, "SHARD 3/3: only 8 of the suite's 24 instances")
		out := t.TempDir()
		merge(out, shards...).expect(t, 0)
		assertSameGames(t, out, want)
		if readFile(t, out, "worst-games.svg") != readFile(t, want, "worst-games.svg") {
			t.Error("the worst games differ")
		}
	})
	t.Run("a newcomer plays alone", func(t *testing.T) {
		out := played(t, arena.TournamentOptions{Players: strategies("rc", "picky")})
		before := readFile(t, out, "results.jsonl")
		tournament(t, smallSuite, arena.TournamentOptions{Players: strategies("bw"), Out: out}).expect(t, 0, "picky")
		added, kept := strings.CutPrefix(readFile(t, out, "results.jsonl"), before)
		if lines := strings.Count(added, "\n"); !kept || lines != 24+1 || strings.Count(added, `"strategy":"bw"`) != lines {
			t.Fatalf("want the newcomer's 24 games and its exhibit, got\n%s", added)
		}
		assertSameGames(t, out, want)
	})
	journal := readFile(t, want, "results.jsonl")
	for name, damaged := range map[string]string{
		"nothing saved":    "",
		"torn last record": journal[:len(journal)/3],
		"flipped digit":    strings.Replace(journal, `"switches":`, `"switches":1`, 1),
	} {
		t.Run("resumed after "+name, func(t *testing.T) {
			out := filepath.Dir(writeFile(t, "results.jsonl", damaged, 0o644))
			if err := os.WriteFile(filepath.Join(out, "manifest.json"), []byte(readFile(t, want, "manifest.json")), 0o644); err != nil {
				t.Fatal(err)
			}
			report(out, "").expect(t, 1, "interrupted")
			tournament(t, smallSuite, arena.TournamentOptions{Players: trio, Out: out}).expect(t, 0)
			assertSameGames(t, out, want)
			report(out, "").expect(t, 0)
		})
	}
	t.Run("another workload changes no result", func(t *testing.T) {
		out := t.TempDir()
		larger := strings.Replace(smallSuite, `["uniform",`, `["zipf", "uniform",`, 1)
		tournament(t, larger, arena.TournamentOptions{Players: trio, Out: out}).expect(t, 0)
		games := readFile(t, out, "games.csv")
		for line := range strings.Lines(readFile(t, want, "games.csv")) {
			if !strings.Contains(games, line) {
				t.Fatalf("lost %s", line)
			}
		}
	})
	t.Run("run replays a game", func(t *testing.T) {
		for _, game := range readCSV(t, want, "games.csv") {
			if game["strategy"] != "rc" || game["sequence"] != "3" || game["buffer"] != "6" || game["trial"] != "2" {
				continue
			}
			got := run("", arena.RunOptions{
				Workload: game["workload"], Input: arena.Input{Sequence: 3}, K: 6, Trials: 2, Players: strategies("rc"), Format: "jsonl",
			}).records(t)[1]
			if fmt.Sprint(got.Switches) != game["switches"] {
				t.Errorf("run gave %v switches for %v", got.Switches, game)
			}
		}
	})
}

func TestNothingIsMixedSilently(t *testing.T) {
	t.Parallel()
	plugin := executable(t, "lowest-id")
	opts := arena.TournamentOptions{Players: only(plugin)}
	opts.Out = played(t, opts)
	journal := readFile(t, opts.Out, "results.jsonl")
	changed := func(change func(*arena.TournamentOptions)) outcome {
		other := opts
		change(&other)
		return tournament(t, smallSuite, other)
	}
	tournament(t, strings.Replace(smallSuite, "[3, 6]", "[3, 7]", 1), opts).expect(t, 2, "buffers [3 6], not [3 7]")
	changed(func(o *arena.TournamentOptions) { o.Seed = 9 }).expect(t, 2, "its seed is 0, not 9")
	changed(func(o *arena.TournamentOptions) { o.Reference = "lemma1" }).expect(t, 2, "its effort is standard")
	changed(func(o *arena.TournamentOptions) { o.Shard = "1/2" }).expect(t, 2, "not 1/2")

	unlock, err := store.Lock(opts.Out)
	if err != nil {
		t.Fatal(err)
	}
	tournament(t, smallSuite, opts).expect(t, 2, "another rbm is writing")
	if err := unlock(); err != nil {
		t.Fatal(err)
	}

	opts.Players = only(executable(t, "mcf") + ":as=lowest-id")
	tournament(t, smallSuite, opts).expect(t, 2, `"lowest-id" has changed`, "--drop lowest-id")
	if readFile(t, opts.Out, "results.jsonl") != journal {
		t.Fatal("a refused run changed the results")
	}
	opts.Drop = []string{"lowest-id"}
	tournament(t, smallSuite, opts).expect(t, 0)
	assertSameGames(t, opts.Out, played(t, arena.TournamentOptions{Players: opts.Players}))
}

func TestAReadOnlyFolderPointsToOut(t *testing.T) {
	t.Parallel()
	if os.Geteuid() <= 0 {
		t.Skip("no folder is read-only for this user")
	}
	dir := played(t, arena.TournamentOptions{Players: strategies("bw")})
	if err := os.Chmod(dir, 0o555); err != nil {
		t.Fatal(err)
	}
	defer os.Chmod(dir, 0o755) //nolint:errcheck // the removal of the folder would tell
	report(dir, "").expect(t, 2, "--out DIR writes the report elsewhere")
	report(dir, t.TempDir()).expect(t, 0)
}

func TestAChangedInputFileIsRefused(t *testing.T) {
	t.Parallel()
	file := writeFile(t, "line.txt", "a,b,a,c,b\n", 0o644)
	suite := fmt.Sprintf("[[workload]]\nfile = %q\nbuffers = [2]\n", file)
	opts := arena.TournamentOptions{Players: strategies("bw"), Out: t.TempDir()}
	tournament(t, suite, opts).expect(t, 0)
	if err := os.WriteFile(file, []byte("a,b,c,c,b\n"), 0o644); err != nil {
		t.Fatal(err)
	}
	tournament(t, suite, opts).expect(t, 2, "has changed")
}

func TestMergeNamesWhatIsAmiss(t *testing.T) {
	t.Parallel()
	shard := func(shard string, seed uint64) string {
		return played(t, arena.TournamentOptions{Players: strategies("fifo"), Shard: shard, Seed: seed})
	}
	first, second, stranger := shard("1/4", 1), shard("2/4", 1), shard("3/4", 2)
	if err := os.Truncate(filepath.Join(second, "results.jsonl"), 500); err != nil {
		t.Fatal(err)
	}
	out := filepath.Join(t.TempDir(), "merged")
	merge(out, stranger, first, second, first).expect(t, 1,
		stranger+" is foreign", "missing shards: 3/4, 4/4", second+" (shard 2/4) is unfinished", "both hold shard 1/4")
	if _, err := os.Stat(out); err == nil {
		t.Fatal("a refused merge left a folder")
	}
}

func TestStoredResultsOfFormat1Open(t *testing.T) {
	t.Parallel()
	const sample = "../testdata/results/v1"
	out := t.TempDir()
	report(sample, out).expect(t, 0, "picky")
	got, want := readCSV(t, out, "games.csv"), readCSV(t, sample, "games.csv")
	if len(got) != len(want) {
		t.Fatalf("%d games, want %d", len(got), len(want))
	}
	for i, game := range want {
		for field, value := range game {
			if got[i][field] != value {
				t.Errorf("game %d: %s is %q, want %q", i+1, field, got[i][field], value)
			}
		}
	}

	// It also takes a newcomer, which needs the same inputs and the same built-ins as then.
	if err := os.CopyFS(filepath.Join(out, "copy"), os.DirFS(sample)); err != nil {
		t.Fatal(err)
	}
	tournament(t, readFile(t, sample, "suite.toml"), arena.TournamentOptions{
		Players: strategies("bw", "rc", "picky", "fifo"), Seed: 1, Out: filepath.Join(out, "copy"),
	}).expect(t, 0, "resuming")
}
