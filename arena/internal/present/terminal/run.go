package terminal

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/rbm-arena/rbm/arena/internal/present/safetext"
	"github.com/rbm-arena/rbm/arena/internal/present/tabular"
	"github.com/rbm-arena/rbm/arena/internal/results/score"
)

// Summary is an entrant's result over all rows: geometric means of the ratios
// to a reference, and arithmetic means of the rest.
type Summary struct {
	score.Entrant
	score.Score
	Games, Forfeits int
	cause           string
}

// Summarize returns the summary of Entrants[entrant].
func Summarize(r *score.Results, entrant int) Summary {
	s := Summary{Entrant: r.Entrants[entrant]}
	for i, row := range r.Rows {
		one := r.Score(i, entrant)
		s.Switches += one.Switches
		s.SwitchRatio += one.SwitchRatio
		s.ExcessRun += one.ExcessRun
		s.RatioLower += math.Log(one.RatioLower)
		s.RatioUpper += math.Log(one.RatioUpper)
		s.Lemma1Ratio += math.Log(one.Lemma1Ratio)
		for _, game := range row.Games[entrant] {
			if s.Games++; game.Forfeit() {
				s.Forfeits, s.cause = s.Forfeits+1, cmp.Or(s.cause, game.Status)
			}
		}
	}
	n := float64(len(r.Rows))
	s.Switches, s.SwitchRatio, s.ExcessRun = s.Switches/n, s.SwitchRatio/n, s.ExcessRun/n
	s.RatioLower, s.RatioUpper, s.Lemma1Ratio = math.Exp(s.RatioLower/n), math.Exp(s.RatioUpper/n), math.Exp(s.Lemma1Ratio/n)
	return s
}

// order compares entrants of one division. The upper ratio is never clamped, so it orders them as their costs do.
func (s Summary) order(other Summary) int {
	const noise = 1e-12 // sums of the same logarithms in another order
	if math.Abs(s.RatioUpper-other.RatioUpper) > noise {
		return cmp.Compare(s.RatioUpper, other.RatioUpper)
	}
	return cmp.Compare(s.Forfeits, other.Forfeits)
}

// Run writes the ranking of the entrants on one file at one buffer size.
func Run(w io.Writer, r *score.Results) error {
	var summaries []Summary
	for e := range r.Entrants {
		summaries = append(summaries, Summarize(r, e))
	}
	slices.SortStableFunc(summaries, func(a, b Summary) int { return cmp.Or(cmp.Compare(b.Division, a.Division), a.order(b)) })

	table := tabular.NewTable(">#", "strategy", "division", ">switches", ">ratio", ">Lemma 1 ratio", ">switch ratio", ">excess run", "status")
	rank := 0
	for i, s := range summaries {
		if i == 0 || s.order(summaries[i-1]) != 0 {
			rank = i + 1
		}
		table.Add(s.cells(rank)...)
	}
	fmt.Fprintf(w, "%s\n\n", heading(r.Rows))
	if err := table.Write(w); err != nil {
		return err
	}
	fmt.Fprintln(w, "\nratio = switches / optimum; switch ratio = output / input switches.")
	if slices.ContainsFunc(summaries, func(s Summary) bool { return tabular.Loose(s.RatioLower, s.RatioUpper) }) {
		fmt.Fprintln(w, tabular.LooseNote)
	}
	if len(r.Rows) > 1 {
		fmt.Fprintln(w, "Means over the sequences, geometric for ratio and Lemma 1 ratio; --format csv gives each game.")
	}
	if slices.ContainsFunc(summaries, func(s Summary) bool { return s.Division == score.Requeue }) {
		fmt.Fprintln(w, "* Relaxed: requeueing is outside the problem's rules, so it is not ranked and may beat the optimum.")
	}
	if slices.ContainsFunc(summaries, func(s Summary) bool { return 0 < s.Forfeits && s.Forfeits < s.Games }) {
		fmt.Fprintln(w, "A forfeited game counts with the switches of its input.")
	}
	return nil
}

func (s Summary) cells(rank int) []any {
	if s.Forfeits == s.Games {
		return []any{"-", s.Name, s.Division, "-", "-", "-", "-", "-", s.cause}
	}
	place, ratio, status := strconv.Itoa(rank), tabular.Ratio(s.RatioLower, s.RatioUpper, 3), score.OK
	if s.Division == score.Requeue {
		place, ratio = "-", "*"+ratio
	}
	if s.Forfeits > 0 {
		status = safetext.Count(s.Forfeits, "forfeit")
	}
	decimals := 0
	if s.Games > 1 {
		decimals = 1
	}
	return []any{
		place, s.Name, s.Division, fmt.Sprintf("%.*f", decimals, s.Switches), ratio,
		fmt.Sprintf("%.2f", s.Lemma1Ratio), fmt.Sprintf("%.3f", s.SwitchRatio), fmt.Sprintf("%.2f", s.ExcessRun), status,
	}
}

func heading(rows []score.Row) string {
	if in := rows[0].Instance; len(rows) == 1 {
		return fmt.Sprintf("%s, %s, %s, k = %d\n%s; Lemma 1 bound %d, lemma1_buffer %d",
			safetext.Count(in.Items, "item"), safetext.Count(in.Colors, "color"), safetext.Count(in.InputSwitches, "input switch"), in.Buffer, Optimum(in), in.Lemma1Bound, in.Lemma1Buffer)
	}
	var lower, upper, lemma1, proven float64
	methods := map[string]bool{}
	for _, row := range rows {
		lower, upper, lemma1 = lower+float64(row.OptLower), upper+float64(row.OptUpper), lemma1+float64(row.Lemma1Bound)
		if methods[row.Method] = true; row.Exact() {
			proven++
		}
	}
	n := float64(len(rows))
	return fmt.Sprintf("%d sequences, k = %d\nmean optimum %s (%.0f proven; lower bounds by %s); mean Lemma 1 bound %.1f",
		len(rows), rows[0].Buffer, tabular.Bracket(lower/n, upper/n, 1), proven, strings.Join(slices.Sorted(maps.Keys(methods)), ", "), lemma1/n)
}
