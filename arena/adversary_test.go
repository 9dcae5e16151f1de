package arena_test

import (
	"context"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rbm-arena/rbm/arena"
)

func attack(t testing.TB, opts arena.AdversaryOptions) outcome {
	if opts.Out == "" {
		opts.Out = filepath.Join(t.TempDir(), "witness.txt")
	}
	opts.Seed, opts.Format = arena.DefaultSeed, "jsonl"
	return command("", func(a *arena.Arena) error { return a.Adversary(context.Background(), opts) })
}

// replayRatio returns a strategy's mean proven ratio on a file, and the optimum.
func replayRatio(t *testing.T, path, strategy string, k int) (ratio float64, optimum int) {
	t.Helper()
	records := run("", arena.RunOptions{
		Input: arena.Input{Path: path}, K: k, Players: strategies(strategy), Seed: arena.DefaultSeed, Trials: 100, Format: "jsonl",
	}).expect(t, 0).records(t)
	switches := 0.0
	for _, r := range records {
		if switches += r.Switches; !r.Exact || r.Items > 40 {
			t.Fatalf("%s: %+v", path, r)
		}
	}
	return switches / float64(len(records)) / float64(records[0].OptUpper), records[0].OptUpper
}

func TestTheSearchBeatsBothBaselinesAndRepeats(t *testing.T) {
	t.Parallel()
	opts := arena.AdversaryOptions{Players: strategies("fifo"), K: 4, Length: 40, Budget: 1500, MinOptimum: 5, Colors: 5, Jobs: 1}
	ratios := map[string]float64{}
	for _, method := range []string{"families", "random", "search"} {
		opts.Method, opts.Out = method, filepath.Join(t.TempDir(), "witness.txt")
		ratios[method] = attack(t, opts).expect(t, 0).records(t)[0].RatioLower
	}
	if ratios["search"] <= max(ratios["families"], ratios["random"]) {
		t.Errorf("got %v", ratios)
	}
	witness := readFile(t, opts.Out)
	if ratio, optimum := replayRatio(t, opts.Out, "fifo", 4); ratio != ratios["search"] || optimum < 5 || strings.Contains(witness, ",5") {
		t.Errorf("ratio %v at an optimum of %d, against the claim of %v for\n%s", ratio, optimum, ratios["search"], witness)
	}
	opts.Jobs = 4
	if attack(t, opts).expect(t, 0); readFile(t, opts.Out) != witness {
		t.Error("the witness depends on the number of workers")
	}
}

func TestTheAdversaryReportsNoFalseWitness(t *testing.T) {
	t.Parallel()
	opts := arena.AdversaryOptions{K: 4, Length: 60, Budget: 200, MinOptimum: 12}
	opts.Players, opts.Out = only(executable(t, "tires")), filepath.Join(t.TempDir(), "witness.txt")
	attack(t, opts).expect(t, 1, "in a fresh process")
	if _, err := os.Stat(opts.Out); err == nil {
		t.Error("a witness was written")
	}

	opts.Players = only(executable(t, "needs-three-colors"))
	attack(t, opts).expect(t, 1, "illegal_color")
	run("", arena.RunOptions{Input: arena.Input{Path: opts.Out}, K: 4, Players: opts.Players}).expect(t, 1, "illegal_color")

	opts.Players, opts.Colors, opts.MinOptimum = strategies("bw"), 2, 50
	attack(t, opts).expect(t, 1, "lower --min-optimum")
}

func TestATrivialWitnessPointsToTheRatio(t *testing.T) {
	t.Parallel()
	attack(t, arena.AdversaryOptions{Players: strategies("bw"), K: 4, Length: 12, Budget: 100}).expect(t, 0, "rbm ratio -k 4 --strategy bw")
}

// Edits alone stay below 2 here.
func TestALongWitnessComesFromAPattern(t *testing.T) {
	t.Parallel()
	got := attack(t, arena.AdversaryOptions{Players: strategies("bw"), K: 4, Length: 140, MinOptimum: 20, Colors: 4, Budget: 1500}).expect(t, 0)
	if strings.Contains(got.stderr, "rbm ratio") || got.records(t)[0].RatioLower < 2.6 {
		t.Errorf("got %s%s", got.stdout, got.stderr)
	}
}
