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
		Lead: []string{fmt.Sprintf("Each row gives the change in %s against the strategy as you entered it, as a geometric mean over %s. Lower is better.",
			measure, safetext.Count(t.Chosen, "sequence"))},
	}
	for sweep := range t.Sweeps {
		sheet.Sections = append(sheet.Sections, profile(t, sweep, plot))
	}
	sheet.Sections = append(sheet.Sections, Section{Notes: slices.Concat(tuningCaveats(t), findings(t))}, advice(t))
	return sheet
}

// tuningCaveats say what the tables leave out.
func tuningCaveats(t *tune.Tuning) (notes []string) {
	if len(t.Sweeps) > 1 {
		notes = append(notes, "--format csv has every combination.")
	}
	for sweep := range t.Sweeps {
		variants := t.Profile(sweep)
		if i := slices.IndexFunc(variants, func(v *tune.Variant) bool { return v != t.Baseline && v.VsFirstInterval == nil }); i >= 0 {
			notes = append(notes, `A row with "-" has no interval, because `+variants[i].NoVsFirstInterval+".")
			break
		}
	}
	if t.Baseline.Division == score.Requeue {
		notes = append(notes, "The choice ignores the excess run, which is the items requeued per item of input.")
	}
	if t.BaselineForfeits > 0 {
		notes = append(notes, fmt.Sprintf("As entered, the strategy forfeited %s. A forfeit is charged the cost of the input, which flatters the other settings.",
			safetext.Count(t.BaselineForfeits, "game")))
	}
	return notes
}

// findings say how the winner did in both stages.
func findings(t *tune.Tuning) []string {
	setting := "setting"
	if slices.ContainsFunc(t.Variants, func(v *tune.Variant) bool { return v.Forfeits > 0 }) {
		setting = "setting without a forfeit"
	}
	c := t.Confirmed
	if c == nil {
		return []string{"No " + setting + " did better here than the strategy as entered."}
	}
	interval := "no interval, because " + c.NoVsFirstInterval
	if c.VsFirstInterval != nil {
		interval = "95% interval " + changes(c.VsFirstInterval)
	}
	return []string{
		fmt.Sprintf("The cheapest %s here is %s, at %s.", setting, settingOf(t, t.Winner, -1), change(t.Winner.VsFirst)),
		"That may be luck, so it played again on sequences with no part in the choice.",
		fmt.Sprintf("On %s: %s (%s).", safetext.Count(t.Fresh, "other sequence"), change(c.VsFirst), interval),
	}
}

// advice gives the verdict, and the flags of the setting that it supports.
func advice(t *tune.Tuning) (section Section) {
	say := func(notes ...string) { section.Notes = append(section.Notes, notes...) }
	switch t.Verdict() {
	case tune.Gain:
		say("Quote the figure from the other sequences.")
		for _, name := range t.AtEdge() {
			say(fmt.Sprintf("The chosen %s is at an end of its sweep; a wider sweep may do better.", name))
		}
		say("The gain is confirmed.")
	case tune.Loss:
		say("No gain is confirmed: on the other sequences that setting is worse.")
	case tune.Forfeited:
		say("No gain is confirmed: on the other sequences that setting forfeited.")
	case tune.Inconclusive:
		say("The gain is not confirmed: it may be chance. To find out, tune on a --suite with more sequences.")
	case tune.Unbeaten:
		say("To look further, sweep other values or another parameter.")
	}
	switch v := t.Recommended(); v {
	case nil:
		say("Mend the cause of the forfeits, and tune again.")
	case t.Baseline:
		say("Keep the strategy as entered:")
		section.Command = v.Flags
	default:
		say("Enter it with:")
		section.Command = v.Flags
	}
	return section
}

func change(ratio float64) string {
	if ratio >= 10 {
		return fmt.Sprintf("%+.0f%%", 100*(ratio-1))
	}
	return fmt.Sprintf("%+.2f%%", 100*(ratio-1))
}

func changes(r *standings.Range) string {
	if r == nil {
		return "-"
	}
	return change(r.Lower) + " to " + change(r.Upper)
}

// settingOf spells a variant's values, without that of one sweep.
func settingOf(t *tune.Tuning, v *tune.Variant, except int) string {
	var values []string
	for i, sweep := range t.Sweeps {
		if i != except {
			values = append(values, sweep.Name+"="+tune.Spell(v.Values[i]))
		}
	}
	return strings.Join(values, ", ")
}

// The plot takes the room that the other columns leave, within these bounds.
const narrowestPlot, widestPlot = 14, 36

func profile(t *tune.Tuning, sweep int, plot bool) (section Section) {
	if len(t.Sweeps) > 1 {
		section.Title = "With " + settingOf(t, t.Best(), sweep)
	}
	section.Table = profileTable(t, sweep, 0)
	if room := section.Table.Room() - len("  "); plot && room >= narrowestPlot {
		section.Table = profileTable(t, sweep, min(room, widestPlot))
	}
	return section
}

// profileTable has no plot if its width is 0.
func profileTable(t *tune.Tuning, sweep, plotWidth int) *tabular.Table {
	variants, scale := t.Profile(sweep), standings.Range{Lower: 1, Upper: 1}
	for _, v := range variants {
		scale = standings.Range{Lower: min(scale.Lower, v.Reach().Lower), Upper: max(scale.Upper, v.Reach().Upper)}
	}
	headings, requeues := []string{">" + t.Sweeps[sweep].Name, ">change", ">95% interval"}, t.Baseline.Division == score.Requeue
	if requeues {
		headings = append(headings, ">excess run")
	}
	if plotWidth > 0 {
		headings = append(headings, "| is no change")
	}
	table := tabular.NewTable(append(headings, "")...)
	for _, v := range variants {
		cells := []any{tune.Spell(v.Values[sweep]), change(v.VsFirst), changes(v.VsFirstInterval)}
		if v == t.Baseline {
			cells[2] = ""
		}
		if requeues {
			cells = append(cells, fmt.Sprintf("%.2f", v.ExcessRun))
		}
		if plotWidth > 0 {
			cells = append(cells, whisker(v, scale, plotWidth))
		}
		table.Add(append(cells, remarks(t, v))...)
	}
	return table
}

func remarks(t *tune.Tuning, v *tune.Variant) string {
	var all []string
	switch v {
	case t.Baseline:
		all = append(all, "as entered")
	case t.Winner:
		all = append(all, "cheapest")
	}
	if v.Forfeits > 0 {
		all = append(all, safetext.Count(v.Forfeits, "forfeit"))
	}
	return strings.Join(all, ", ")
}

// whisker draws a mean as o in its interval, and no change as |.
func whisker(v *tune.Variant, scale standings.Range, width int) string {
	at := func(ratio float64) int {
		return int(math.Round(float64(width-1) * (ratio - scale.Lower) / max(1e-9, scale.Upper-scale.Lower)))
	}
	line := []byte(strings.Repeat(" ", width))
	copy(line[at(v.Reach().Lower):], strings.Repeat("-", at(v.Reach().Upper)-at(v.Reach().Lower)+1))
	line[at(1)], line[at(v.VsFirst)] = '|', 'o'
	return string(line)
}
