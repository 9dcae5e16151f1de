package terminal

import (
	"strings"
	"testing"

	"github.com/mattn/go-runewidth"

	"github.com/rbm-arena/rbm/arena/internal/present/tabular"
	"github.com/rbm-arena/rbm/arena/internal/results/score"
	"github.com/rbm-arena/rbm/arena/internal/results/standings"
	"github.com/rbm-arena/rbm/arena/internal/study/tune"
)

// printedSheet returns a sheet as one line, and checks that it fits a terminal.
func printedSheet(t *testing.T, sheet Sheet) string {
	t.Helper()
	var out strings.Builder
	if err := sheet.Write(&out); err != nil {
		t.Fatal(err)
	}
	for line := range strings.SplitSeq(out.String(), "\n") {
		if runewidth.StringWidth(line) > tabular.Width {
			t.Errorf("too wide: %q", line)
		}
	}
	return strings.Join(strings.Fields(out.String()), " ")
}

func TestTuningRecommendsOnlyAConfirmedGain(t *testing.T) {
	variant := func(value, vsFirst float64) *tune.Variant {
		v := &tune.Variant{Values: []float64{value}}
		v.Name, v.Division, v.VsFirst = "s:w="+tune.Spell(value), score.Requeue, vsFirst
		v.Flags, v.VsFirstInterval = []string{"--strategy", v.Name}, &standings.Range{Lower: 1e-6, Upper: 1e6}
		return v
	}
	between := func(lower, upper float64) *standings.Entry {
		return &standings.Entry{VsFirst: (lower + upper) / 2, VsFirstInterval: &standings.Range{Lower: lower, Upper: upper}}
	}
	forfeited := between(0.8, 0.9)
	forfeited.Forfeits = 1
	const keep, enter = "Keep the strategy as entered: --strategy s:w=0", "Enter it with: --strategy s:w=1"
	for _, c := range []struct {
		confirmed        *standings.Entry
		baselineForfeits int
		says, ends       string
	}{
		{between(0.8, 0.9), 0, "The gain is confirmed", enter},
		{between(0.8, 0.9), 2, "forfeited 2 games", enter},
		{between(0.8, 1), 0, "not confirmed", keep},
		{between(0.9, 1.3), 0, "not confirmed", keep},
		{between(1.1, 1.3), 0, "is worse", keep},
		{&standings.Entry{VsFirst: 0.5, NoVsFirstInterval: standings.OneSequence}, 0, "only one sequence", keep},
		{forfeited, 0, "that setting forfeited", keep},
		{nil, 0, "No setting did better", keep},
		{between(0.9, 1.3), 1, "not confirmed", "tune again."},
	} {
		variants := []*tune.Variant{variant(0, 1), variant(1, 0.9)}
		tuning := &tune.Tuning{
			Sweeps: []tune.Sweep{{Name: "w", Values: []float64{0, 1}}}, Variants: variants,
			Baseline: variants[0], Winner: variants[1], Confirmed: c.confirmed, BaselineForfeits: c.baselineForfeits,
		}
		if c.confirmed == nil {
			tuning.Winner = tuning.Baseline
		}
		got := printedSheet(t, Tuning(tuning, "quick", true))
		if !strings.Contains(got, c.says) || !strings.HasSuffix(got, c.ends) || strings.Contains(got, "Quote") != (c.ends == enter) {
			t.Errorf("want %q and then %q, got %s", c.says, c.ends, got)
		}
	}
}
