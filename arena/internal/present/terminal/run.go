package terminal

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/rbm-arena/rbm/arena/internal/present/tabular"
	"github.com/rbm-arena/rbm/arena/internal/results/score"
	"github.com/rbm-arena/rbm/arena/internal/results/standings"
	"github.com/rbm-arena/rbm/arena/internal/text/safetext"
)

const relaxedNote = "* Relaxed: requeueing is outside the problem's rules, so it is not ranked and may beat the optimum."

// Run writes the ranking of the entrants on one file at one buffer size.
func Run(w io.Writer, s standings.Summary) error {
	measure, singular := []string{">switches"}, "switch"
	if s.First.Priced() {
		measure, singular = []string{">cost", ">switches"}, "cost"
	}
	table := tabular.NewTable(slices.Concat([]string{">#", "strategy", "division"}, measure,
		[]string{">ratio", ">Lemma 1 ratio", ">" + singular + " ratio", ">excess run", "status"})...)
	for _, e := range s.Entries {
		cells := runCells(e)
		if s.First.Priced() {
			cells = slices.Insert(cells, 3, costCell(e, s.Decimals))
		}
		table.Add(cells...)
	}
	fmt.Fprintf(w, "%s\n\n", heading(s))
	if err := table.Write(w); err != nil {
		return err
	}
	fmt.Fprintf(w, "\nratio = %s / optimum; %s ratio = output / input %[1]s.\n", measure[0][1:], singular)
	if s.Free {
		fmt.Fprintln(w, tabular.FreeNote)
	}
	note := func(text string, applies func(standings.Entry) bool) {
		if slices.ContainsFunc(s.Entries, applies) {
			fmt.Fprintln(w, text)
		}
	}
	note(tabular.LooseNote, func(e standings.Entry) bool { return tabular.Loose(e.Ratio.Lower, e.Ratio.Upper) })
	note("Means over the sequences, geometric for ratio and Lemma 1 ratio; --format csv gives each game.",
		func(standings.Entry) bool { return s.Instances > 1 })
	note(relaxedNote, func(e standings.Entry) bool { return e.Division == score.Requeue })
	note("A forfeited game counts with the "+measure[0][1:]+" of its input.",
		func(e standings.Entry) bool { return 0 < e.Forfeits && e.Forfeits < e.Games })
	for _, line := range Played(s.Entries) {
		Indent(w, "", safetext.Terminal(line))
	}
	return nil
}

// Played says which way the entries were played. Its lines hold their names, unescaped.
func Played(entries []standings.Entry) (lines []string) {
	var lockstep []string
	ahead := false
	for _, e := range entries {
		if ahead = ahead || e.Ahead; e.Demotion != "" {
			lines = append(lines, fmt.Sprintf("%s failed an audit and was played in lockstep: %s.", e.Name, e.Demotion))
		} else if !e.Ahead && e.Forfeits < e.Games {
			lockstep = append(lockstep, e.Name)
		}
	}
	switch {
	case len(lockstep) > 0 && ahead:
		return append(lines, "Played in lockstep: "+strings.Join(lockstep, ", ")+". The others played ahead, plugins under audit.")
	case len(lockstep) > 0:
		return append(lines, "Played in lockstep.")
	case ahead && len(lines) > 0:
		return append(lines, "The others played ahead, plugins under audit.")
	case ahead:
		return append(lines, "Played ahead, plugins under audit.")
	}
	return lines
}

func runCells(e standings.Entry) []any {
	if e.Forfeits == e.Games {
		return []any{"-", e.Name, e.Division, "-", "-", "-", "-", "-", e.FirstCause}
	}
	place, ratio, status := strconv.Itoa(e.Rank), tabular.Ratio(e.Ratio.Lower, e.Ratio.Upper, 3), score.OK
	if e.Division == score.Requeue {
		place, ratio = "-", "*"+ratio
	}
	if e.Forfeits > 0 {
		status = safetext.Count(e.Forfeits, "forfeit")
	}
	return []any{
		place, e.Name, e.Division, fmt.Sprintf("%.*f", min(1, e.Games-1), e.Switches), ratio,
		fmt.Sprintf("%.2f", e.Lemma1Ratio), fmt.Sprintf("%.3f", e.SwitchRatio), fmt.Sprintf("%.2f", e.ExcessRun), status,
	}
}

func costCell(e standings.Entry, decimals int) any {
	switch e.Games {
	case e.Forfeits:
		return nil
	case 1:
		return e.Paid.Padded(decimals)
	}
	return fmt.Sprintf("%.*f", decimals+1, e.Cost)
}

func heading(s standings.Summary) string {
	in := s.First
	if s.Instances == 1 {
		return fmt.Sprintf("%s, k = %d\n%s; %s", size(in), in.Buffer, Optimum(in), lemma1(in, ", "))
	}
	var methods []string
	for _, method := range s.Methods {
		methods = append(methods, method.Name)
	}
	slices.Sort(methods)
	return fmt.Sprintf("%d sequences, k = %d\nmean optimum %s (%d proven; lower bounds by %s); mean Lemma 1 bound %.*f",
		s.Instances, in.Buffer, tabular.Bracket(s.Optimum.Lower, s.Optimum.Upper, s.Decimals+1), s.Exact, strings.Join(methods, ", "), s.Decimals+1, s.Lemma1Bound)
}

// Yardstick writes the ratios of checked plugins beside that of a built-in, in the order of entrants.
func Yardstick(w io.Writer, s standings.Summary, entrants []score.Entrant) error {
	measure := "Switches"
	if s.First.Priced() {
		measure = "Cost"
	}
	fmt.Fprintf(w, "%s / optimum on %d random inputs of %d items (geometric mean; lower is better):\n", measure, s.Instances, s.First.Items)
	table := tabular.NewTable("strategy", "division", ">ratio", "")
	for _, entrant := range entrants {
		e, remark := s.Entry(entrant.Name), ""
		if e.Division == score.Requeue {
			remark = "relaxed"
		}
		table.Add(e.Name, e.Division, tabular.Ratio(e.Ratio.Lower, e.Ratio.Upper, 3), remark)
	}
	return table.Write(w)
}
