package arena_test

import (
	"context"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rbm-arena/rbm/arena"
	"github.com/rbm-arena/rbm/sdk"
)

// heavyCosts have a color for which the published strategies let an item wait far longer than a replay.
var heavyCosts = map[string]string{
	"weights": "color,weight\na,1\nb,1\nc,100000\n",
	"heavier": "color,weight\nfar,900000000\nb,1\nc,1\nd,2\n",
	"line":    ",a,b,c,d\na,0,1,2,1000000\nb,1,0,1,999999\nc,2,1,0,999998\nd,1000000,999999,999998,0\n",
	"table":   ",a,b,c\na,0,1,1000000\nb,1,0,1000000\nc,1000000,1000000,0\n",
}

func inquireOf(d sdk.Definition, opts arena.RatioOptions) outcome {
	opts.Players, opts.Seed = strategies(d.Name), arena.DefaultSeed
	return command("", func(a *arena.Arena) error {
		a.Builtins, a.BuiltinCommand = []sdk.Definition{d}, nil
		return a.Ratio(context.Background(), opts)
	})
}

// An item that blocks a slot for a while makes three colors cost 7 times the optimum at k = 4.
// What lasts has the heavy color in every repeat or not at all.
func TestAHeavyItemThatWaitsIsNotTakenForACycle(t *testing.T) {
	t.Parallel()
	cases := []struct{ strategy, costs string }{
		{"adaptive", "weights"}, {"tlc", "weights"}, {"map", "weights"}, {"lcc", "heavier"}, {"tlc", "line"}, {"adaptive", "table"},
	}
	budget, length := 3000, 2_000_000
	if !slow {
		cases, budget, length = cases[:1], 1500, 20_000
	}
	for _, c := range cases {
		opts := arena.RatioOptions{
			Players: strategies(c.strategy), K: 4, Costs: writeFile(t, "costs.csv", heavyCosts[c.costs], 0o644),
			Budget: budget, Out: filepath.Join(t.TempDir(), "witness.txt"), Length: length,
		}
		b := inquire(opts).bracket(t)
		if played := playedRatio(t, opts); played < 0.98*b.Lower || b.Waiting > 0 && b.RestsOn != "declaration" {
			t.Errorf("%+v: the witness of %+v plays at %.3f", c, b, played)
		}
	}
}

// playedRatio returns the ratio that rbm run proves for a witness.
func playedRatio(t *testing.T, opts arena.RatioOptions) float64 {
	t.Helper()
	file := arena.Input{Path: opts.Out, Layout: "rows", Header: "no", Delimiter: "comma"}
	return run("", arena.RunOptions{Input: file, K: opts.K, Costs: opts.Costs, Players: opts.Players, Format: "jsonl"}).expect(t, 0).records(t)[0].RatioLower
}

// Its counter runs up while c waits, and the costs repeat all the while.
func TestAGrowingMemoryProvesNothing(t *testing.T) {
	t.Parallel()
	opts := arena.RatioOptions{K: 3, Costs: writeFile(t, "costs.csv", heavyCosts["weights"], 0o644), Budget: 300, MemoryLimit: 1, Format: "jsonl"}
	if b := inquireOf(definitionOf("tlc"), opts).bracket(t); b.Lower > 1.1 || b.Waiting > 0 {
		t.Errorf("tlc got %+v", b)
	}
	// This one keeps the item for good, and its state shows that.
	opts.Budget = 1500
	if b := inquireOf(definitionOf("nearest"), opts).bracket(t); b.Lower < 2.9 || b.Waiting == 0 || b.RestsOn != "declaration" {
		t.Errorf("nearest got %+v", b)
	}
}

func TestOnlyAStateThatRecursIsCalledABound(t *testing.T) {
	t.Parallel()
	hidden, counting := definitionOf("fifo"), definitionOf("fifo")
	hidden.Memory, hidden.IgnoresLabels = nil, false
	counting.Memory = func(_ sdk.Strategy, v *sdk.View) []float64 { return []float64{float64(v.Arrived())} }
	for _, c := range []struct {
		strategy        sdk.Definition
		method, restsOn string
	}{
		{definitionOf("fifo"), "auto", "declaration"},
		{definitionOf("fifo"), "search", "replay"},
		{hidden, "auto", "replay"},
		{counting, "auto", "replay"},
		{definitionOf("picky-published"), "auto", "replay"},
		{definitionOf("rc"), "auto", "seeds"},
	} {
		// The memory limit rules out the exact method.
		opts := arena.RatioOptions{K: 2, Colors: 3, Method: c.method, Budget: 30, MemoryLimit: 1, Format: "jsonl"}
		if b := inquireOf(c.strategy, opts).bracket(t); b.RestsOn != c.restsOn {
			t.Errorf("%s by %s: got %+v, want it to rest on %s", c.strategy.Name, c.method, b, c.restsOn)
		}
		opts.Format, opts.Out = "table", filepath.Join(t.TempDir(), "witness.txt")
		text := inquireOf(c.strategy, opts).expect(t, 0).stdout
		for _, words := range []string{text, readFile(t, opts.Out)} {
			if proven := c.restsOn == "declaration"; strings.Contains(words, "at least") != proven || strings.Contains(words, "not proven") == proven {
				t.Errorf("%s by %s rests on %s, but says\n%.600s", c.strategy.Name, c.method, c.restsOn, words)
			}
		}
		for line := range strings.Lines(text) {
			if len(line) > 81 && !strings.Contains(line, "witness.txt") {
				t.Errorf("too wide: %s", line)
			}
		}
	}
}

func TestAnItemThatIsServedLateIsNotTakenForACycle(t *testing.T) {
	t.Parallel()
	if !slow {
		t.Skip("RBM_SLOW_TESTS is not set")
	}
	// It plays like mcf, which keeps a rare item for good, until the first replay is long over.
	late := sdk.Definition{Name: "late", New: func(sdk.Game) sdk.Strategy {
		return sdk.Func(func(v *sdk.View) sdk.Move {
			if v.Arrived() < 1_900_000 {
				return v.Serve(v.MostCommon())
			}
			return v.Serve(v.Colors()[0])
		})
	}}
	if b := inquireOf(late, arena.RatioOptions{K: 3, Colors: 3, Budget: 2000, Format: "jsonl"}).bracket(t); b.Lower > 2 {
		t.Errorf("got %+v, where fifo has exactly 2", b)
	}
}

func TestMoreColorsKeepWhatFewerGaveExactly(t *testing.T) {
	t.Parallel()
	cases := []arena.RatioOptions{
		{Players: strategies("lru"), K: 4, MemoryLimit: 100_000},
		{Players: strategies("scan"), K: 3, MemoryLimit: 100_000},
		{Players: strategies("fifo"), K: 3, MemoryLimit: 100_000, Costs: writeFile(t, "costs.csv", "color,weight\nz,5\ny,1\nx,2\nb,1\na,3\nc,1\nd,1\ne,1\n", 0o644)},
	}
	if slow {
		cases = append(cases, arena.RatioOptions{Players: strategies("rr"), K: 8, MemoryLimit: 100 << 20})
	}
	for _, opts := range cases {
		solved := 0.0
		for _, opts.Colors = range []int{3, 4, 0} {
			opts.Budget = 1
			b := inquire(opts).bracket(t)
			if b.Lower < solved || b.RestsOn != "declaration" || opts.Colors == 3 && !b.Exact || opts.Colors == 0 && (b.Exact || b.SolvedRatio < solved) {
				t.Errorf("%v with %d colors: got %+v after %v", opts.Players.Strategies, opts.Colors, b, solved)
			}
			solved = b.Lower
		}
	}
}

func TestMoreColorsKeepWhatASearchFoundWithFewer(t *testing.T) {
	t.Parallel()
	cases := []arena.RatioOptions{{Players: strategies("lcc"), K: 3, Budget: 30}}
	colors := []int{3, 4, 5}
	if slow {
		colors = []int{3, 4, 5, 8, 9}
		cases = append(cases,
			arena.RatioOptions{Players: strategies("rr"), K: 12, Budget: 200},
			arena.RatioOptions{Players: strategies("rc"), K: 2, Budget: 100},
			arena.RatioOptions{Players: strategies("picky"), K: 3, Budget: 100},
			arena.RatioOptions{Players: strategies("adaptive"), K: 4, Budget: 200, Costs: "random-table"})
	}
	for _, opts := range cases {
		before := 0.0
		for _, opts.Colors = range colors {
			b := inquire(opts).bracket(t)
			if b.Lower < before {
				t.Errorf("%v with %d colors: got %v after %v", opts.Players.Strategies, opts.Colors, b.Lower, before)
			}
			before = b.Lower
		}
	}
}

// A strategy is told the costs of only those colors that occur, so a further color can change its play without coming twice.
func TestAnExactRatioCoversInputsThatLackAColor(t *testing.T) {
	t.Parallel()
	fickle := sdk.Definition{Name: "fickle", Memory: sdk.NoMemory, New: func(g sdk.Game) sdk.Strategy {
		if len(g.Costs.Weights) == 3 {
			return definitionOf("mcf").New(g)
		}
		return definitionOf("fifo").New(g)
	}}
	opts := arena.RatioOptions{K: 3, Costs: writeFile(t, "costs.csv", "color,weight\na,9\nb,1\nc,1\nd,1\n", 0o644), Format: "jsonl"}
	all, four := inquireOf(definitionOf("fifo"), opts).bracket(t), inquireOf(fickle, opts).bracket(t)
	opts.Colors = 3
	if three := inquireOf(fickle, opts).bracket(t); !three.Exact || !four.Exact || four.Lower < three.Lower || three.Lower <= all.Lower {
		t.Errorf("got %+v with three colors and %+v with four, where all four give %+v", three, four, all)
	}
}
