package arena_test

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/rbm-arena/rbm/arena"
	"github.com/rbm-arena/rbm/plugins"
	"github.com/rbm-arena/rbm/sdk"
)

const (
	witnesses     = "../testdata/witnesses"
	witnessLength = 100
)

var witnessBuffers = []int{4, 8, 16}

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
		if switches += r.Switches; !r.Exact || r.Items > witnessLength {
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

// A row of the table in docs/adversary.md: strategy, k, families, random, found, optimum.
var witnessRow = regexp.MustCompile("(?m)^\\| `([a-z-]+)` \\| (\\d+) \\| ([\\d.]+) \\| ([\\d.]+) \\| \\*\\*([\\d.]+)\\*\\* \\| (\\d+) \\|")

func TestTheDocumentedWitnessesReplay(t *testing.T) {
	rows := witnessRow.FindAllStringSubmatch(readFile(t, "../docs/adversary.md"), -1)
	if files, err := os.ReadDir(witnesses); err != nil || len(rows) != len(files) {
		t.Fatalf("%d rows for %d witnesses: %v", len(rows), len(files), err)
	}
	for _, row := range rows {
		t.Run(row[1]+"-k"+row[2], func(t *testing.T) {
			t.Parallel()
			k, _ := strconv.Atoi(row[2])
			ratio, optimum := replayRatio(t, filepath.Join(witnesses, row[1]+"-k"+row[2]+".txt"), row[1], k)
			if fmt.Sprintf("%.2f", ratio) != row[5] || strconv.Itoa(optimum) != row[6] {
				t.Errorf("ratio %.2f at an optimum of %d; the docs say %s", ratio, optimum, row[0])
			}
		})
	}
}

// BenchmarkAdversaryTable prints the rows of the table in docs/adversary.md, and
// fails unless the search beats both baselines. RBM_UPDATE_DOCS=1 also replaces the witnesses.
func BenchmarkAdversaryTable(b *testing.B) {
	for _, d := range plugins.All() {
		if d.Division != sdk.Strict {
			continue
		}
		b.Run(d.Name, func(b *testing.B) {
			for b.Loop() {
				for _, k := range witnessBuffers {
					printWitnessRow(b, d.Name, k)
				}
			}
		})
	}
}

func printWitnessRow(b *testing.B, strategy string, k int) {
	opts := arena.AdversaryOptions{Players: strategies(strategy), K: k, Length: witnessLength}
	var found [3]record
	for i, method := range []string{"families", "random", "search"} {
		if opts.Method = method; method == "search" && os.Getenv("RBM_UPDATE_DOCS") != "" {
			opts.Out = filepath.Join(witnesses, fmt.Sprintf("%s-k%d.txt", strategy, k))
		}
		found[i] = attack(b, opts).records(b)[0]
	}
	families, random, search := found[0].RatioLower, found[1].RatioLower, found[2]
	fmt.Printf("| `%s` | %d | %.2f | %.2f | **%.2f** | %d | %d |\n", strategy, k, families, random, search.RatioLower, search.OptUpper, search.Items)
	if search.RatioLower < families || search.RatioLower <= random {
		b.Errorf("%s at k = %d: the search does not beat the baselines", strategy, k)
	}
}
