package terminal

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/rbm-arena/rbm/arena/internal/present/tabular"
	"github.com/rbm-arena/rbm/arena/internal/results/score"
	"github.com/rbm-arena/rbm/arena/internal/results/standings"
	"github.com/rbm-arena/rbm/arena/internal/study/tune"
	"github.com/rbm-arena/rbm/arena/internal/text/safetext"
)

// Tuning words a sweep and its confirmation. With plot, each row draws its interval in text.
func Tuning(t *tune.Tuning, suite string, plot bool) Sheet {
	measure := "switches"
	if t.Priced {
		measure = "cost"
	}
	sheet := Sheet{
		Title: fmt.Sprintf("Tuning %s on the suite %s", t.Baseline.Name, suite),
		Lead: []string{fmt.Sprintf("Change in %s against %s as entered: geometric means over %s, with paired 95%% intervals.",
			measure, t.Baseline.Name, safetext.Count(t.Chosen, "sequence"))},
	}
	for sweep := range t.Sweeps {
		sheet.Sections = append(sheet.Sections, profile(t, sweep, plot))
	}
	verdict := Section{Command: t.Winner.Flags, Notes: []string{"No value did better than the strategy as entered."}}
	if c := t.Confirmed; c != nil {
		verdict.Notes = []string{
			fmt.Sprintf("Best: %s, at %s on the sequences that chose it.", t.Winner.Name, change(t.Winner.VsFirst)),
			fmt.Sprintf("On %s: %s (95%% interval %s). Quote this figure.",
				safetext.Count(t.Fresh, "other sequence"), change(c.VsFirst), changes(c.VsFirstInterval)),
			confirmation(c),
		}
	}
	for _, name := range t.AtEdge() {
		verdict.Notes = append(verdict.Notes, fmt.Sprintf("The best %s is at an end of its sweep; a wider one may do better.", name))
	}
	verdict.Notes = append(verdict.Notes, "Enter it with:")
	sheet.Sections = append(sheet.Sections, verdict)
	return sheet
}

func confirmation(c *standings.Entry) string {
	switch r := c.VsFirstInterval; {
	case c.Forfeits > 0:
		return "It forfeited there, so it is not confirmed."
	case r == nil:
		return "One sequence gives no interval, so the gain may be chance."
	case r.Upper < 1:
		return "The gain is confirmed."
	case r.Lower > 1:
		return "It does worse there: the gain was chance."
	}
	return "The gain is not confirmed; more sequences would tell."
}

func change(ratio float64) string { return fmt.Sprintf("%+.2f%%", 100*(ratio-1)) }

func changes(r *standings.Range) string {
	if r == nil {
		return "-"
	}
	return change(r.Lower) + " to " + change(r.Upper)
}

func profile(t *tune.Tuning, sweep int, plot bool) (section Section) {
	var fixed []string
	for i, other := range t.Sweeps {
		if i != sweep {
			fixed = append(fixed, other.Name+" = "+tune.Spell(t.Best().Values[i]))
		}
	}
	if fixed != nil {
		section.Title = "With " + strings.Join(fixed, ", ") + "; --format csv has every combination"
	}
	variants, scale := t.Profile(sweep), standings.Range{Lower: 1, Upper: 1}
	for _, v := range variants {
		scale = standings.Range{Lower: min(scale.Lower, v.Reach().Lower), Upper: max(scale.Upper, v.Reach().Upper)}
	}
	section.Table = tabular.NewTable(">"+t.Sweeps[sweep].Name, ">change", ">95% interval", "", "")
	for _, v := range variants {
		drawn := ""
		if plot {
			drawn = whisker(v, scale)
		}
		section.Table.Add(tune.Spell(v.Values[sweep]), change(v.VsFirst), changes(v.VsFirstInterval), drawn, remarks(t, v))
	}
	return section
}

func remarks(t *tune.Tuning, v *tune.Variant) string {
	var all []string
	for remark, applies := range map[string]bool{
		"best": v == t.Winner, "as entered": v == t.Baseline, safetext.Count(v.Forfeits, "forfeit"): v.Forfeits > 0,
		fmt.Sprintf("excess run %.2f", v.ExcessRun): v.Division == score.Requeue,
	} {
		if applies {
			all = append(all, remark)
		}
	}
	slices.Sort(all)
	return strings.Join(all, ", ")
}

// whisker draws a mean as o in its interval, and no change as |.
func whisker(v *tune.Variant, scale standings.Range) string {
	const width = 36
	at := func(ratio float64) int {
		return int(math.Round(width * (ratio - scale.Lower) / max(1e-9, scale.Upper-scale.Lower)))
	}
	line := []byte(strings.Repeat(" ", width+1))
	copy(line[at(v.Reach().Lower):], strings.Repeat("-", at(v.Reach().Upper)-at(v.Reach().Lower)+1))
	line[at(1)], line[at(v.VsFirst)] = '|', 'o'
	return string(line)
}
