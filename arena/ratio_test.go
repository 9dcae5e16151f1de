package arena_test

import (
	"context"
	"encoding/json"
	"fmt"
	"math/big"
	"path/filepath"
	"slices"
	"strconv"
	"testing"
	"time"

	"github.com/rbm-arena/rbm/arena"
	"github.com/rbm-arena/rbm/arena/internal/source/workload"
	"github.com/rbm-arena/rbm/offline"
	"github.com/rbm-arena/rbm/plugins"
	"github.com/rbm-arena/rbm/sdk"
)

type bracket struct {
	Lower            float64  `json:"ratio_lower"`
	Upper            *float64 `json:"ratio_upper"`
	Exact            bool
	Fraction, Method string
	Tried            int
	RestsOn          string  `json:"lower_rests_on"`
	Waiting          int     `json:"left_waiting"`
	SolvedRatio      float64 `json:"solved_ratio"`
}

func inquire(opts arena.RatioOptions) outcome {
	opts.Seed, opts.Format = arena.DefaultSeed, "jsonl"
	return command("", func(a *arena.Arena) error { return a.Ratio(context.Background(), opts) })
}

func (o outcome) bracket(t testing.TB) (b bracket) {
	t.Helper()
	if err := json.Unmarshal([]byte(o.stdout), &b); err != nil {
		t.Fatalf("%v in %s%s", err, o.stdout, o.stderr)
	}
	return b
}

func definitionOf(name string) sdk.Definition {
	return plugins.All()[slices.IndexFunc(plugins.All(), func(d sdk.Definition) bool { return d.Name == name })]
}

func TestTheSearchReachesTheExactRatioAndRepeats(t *testing.T) {
	t.Parallel()
	opts := arena.RatioOptions{Players: strategies("lru"), K: 4, Colors: 3, Out: filepath.Join(t.TempDir(), "witness.txt"), Length: 601}
	exact := inquire(opts).bracket(t)
	if !exact.Exact || exact.Fraction != "5/2" || exact.Lower != 2.5 || *exact.Upper != 2.5 || exact.Method != "exact" {
		t.Fatalf("got %+v", exact)
	}
	replayed := run("", arena.RunOptions{Input: arena.Input{Path: opts.Out}, K: 4, Players: opts.Players, Format: "jsonl"}).records(t)[0]
	if replayed.Items != 601 || replayed.RatioLower < 2.4 || replayed.RatioLower > 2.6 {
		t.Errorf("the witness replays as %+v", replayed)
	}

	opts.Method, opts.Budget, opts.Jobs = "search", 2000, 1
	found, witness := inquire(opts).bracket(t), readFile(t, opts.Out)
	if found.Exact || found.Lower != 2.5 || *found.Upper != 7 || found.Tried != 2000 {
		t.Errorf("got %+v", found)
	}
	opts.Jobs = 3
	if inquire(opts).expect(t, 0); readFile(t, opts.Out) != witness {
		t.Error("the witness depends on the number of workers")
	}
}

func TestTheSearchTakesAnyStrategyAndCosts(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		opts        arena.RatioOptions
		least, most float64
		bounded     bool
	}{
		// At k = 1 nobody has a choice, so any figure above 1 is noise or an additive constant taken for a ratio.
		{arena.RatioOptions{Players: strategies("rc"), K: 1, Colors: 3, Budget: 50}, 0.99, 1, true},
		{arena.RatioOptions{Players: strategies("rc"), K: 2, Colors: 4, Budget: 250}, 1.2, 2, true},
		{arena.RatioOptions{Players: strategies("picky"), K: 6, Colors: 4, Budget: 500}, 2, 11, false},
		{arena.RatioOptions{Players: strategies("fifo"), K: 3, Colors: 6, Costs: "line", Budget: 300, Method: "search"}, 2, 5, false},
		{arena.RatioOptions{Players: strategies("fifo"), K: 8, TimeLimit: time.Nanosecond}, 0, 4.25, true},
	} {
		if b := inquire(c.opts).bracket(t); b.Lower < c.least || b.Lower > c.most || b.Exact || (b.Upper != nil) != c.bounded {
			t.Errorf("%+v: got %+v", c.opts, b)
		}
	}
}

func TestARatioThatWearsOffIsNotReported(t *testing.T) {
	t.Parallel()
	// It plays like mcf for longer than most games of the search, and then like bw, whose ratio here is 2.
	learner := sdk.Definition{Name: "learner", New: func(g sdk.Game) sdk.Strategy {
		later := definitionOf("bw").New(g)
		return sdk.Func(func(v *sdk.View) sdk.Move {
			if v.Arrived() < 5000 {
				return v.Serve(v.MostCommon())
			}
			return later.Decide(v)
		})
	}}
	got := command("", func(a *arena.Arena) error {
		a.Builtins, a.BuiltinCommand = []sdk.Definition{learner}, nil
		return a.Ratio(context.Background(), arena.RatioOptions{Players: strategies("learner"), K: 3, Colors: 3, Budget: 2000, Format: "jsonl"})
	})
	if b := got.bracket(t); b.Lower > 2 {
		t.Errorf("got %+v", b)
	}
}

func TestAForfeitTakesThePlaceOfTheWitness(t *testing.T) {
	t.Parallel()
	opts := arena.RatioOptions{Players: only(executable(t, "needs-three-colors")), K: 4, Budget: 500, Out: filepath.Join(t.TempDir(), "witness.txt")}
	inquire(opts).expect(t, 1, "illegal_color")
	run("", arena.RunOptions{Input: arena.Input{Path: opts.Out}, K: 4, Players: opts.Players}).expect(t, 1, "illegal_color")
}

func TestTheReferenceRatios(t *testing.T) {
	for _, row := range readCSV(t, referenceData(t, "ratios.csv")) {
		opts := arena.RatioOptions{Players: strategies(row["strategy"])}
		opts.K, _ = strconv.Atoi(row["k"])
		opts.Colors, _ = strconv.Atoi(row["colors"])
		if !slow && opts.K*opts.Colors > 12 {
			continue
		}
		if b := inquire(opts).bracket(t); !b.Exact || b.Fraction != row["ratio"] {
			t.Errorf("%v: got %+v", row, b)
		}
	}
}

// BenchmarkSearchOnReferenceRatios fails unless the search, which ignores the declarations, comes within 5% of each.
func BenchmarkSearchOnReferenceRatios(b *testing.B) {
	rows := readCSV(b, referenceData(b, "ratios.csv"))
	for b.Loop() {
		for _, row := range rows {
			opts := arena.RatioOptions{Players: strategies(row["strategy"]), Method: "search", Budget: 15_000}
			opts.K, _ = strconv.Atoi(row["k"])
			opts.Colors, _ = strconv.Atoi(row["colors"])
			fraction, _ := new(big.Rat).SetString(row["ratio"])
			want, _ := fraction.Float64()
			if got := inquire(opts).bracket(b).Lower; got < 0.95*want || got > want {
				b.Errorf("%v: got %v", row, got)
			}
		}
	}
}

// The formulas are those of docs/adversary.md.
func TestPickyOnItsHardFamily(t *testing.T) {
	t.Parallel()
	for k := 6; k <= 64; k += 2 {
		for _, m := range []int{10, 11, 12, 13, 100 + k, 120 * k} {
			spec, err := workload.Parse(fmt.Sprintf("hard-picky:k=%d:n=%d", k, k-4+m))
			if err != nil {
				t.Fatal(err)
			}
			items, rare := spec.Generate(1, 1), k/2-2
			for _, name := range []string{"picky", "picky-published"} {
				played, err := sdk.Play(definitionOf(name), items, k, sdk.PlayOptions{})
				if err != nil || played.Requeued > 0 || played.Switches != (m+5)/9+rare {
					t.Fatalf("%s on %s: %d switches, %d requeued, %v", name, spec, played.Switches, played.Requeued, err)
				}
			}
			played, _ := sdk.Play(definitionOf("fifo"), items, k, sdk.PlayOptions{})
			if _, err := offline.Output(items, k, slices.Compact(played.Output)); err != nil || played.Switches > m/(2*k-3)+k/2+1 {
				t.Fatalf("fifo on %s: %d switches, %v", spec, played.Switches, err)
			}
		}
	}
}
