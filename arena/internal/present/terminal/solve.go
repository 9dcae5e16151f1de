package terminal

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/rbm-arena/rbm/arena/internal/present/safetext"
	"github.com/rbm-arena/rbm/arena/internal/present/tabular"
	"github.com/rbm-arena/rbm/arena/internal/results/score"
	"github.com/rbm-arena/rbm/offline"
)

// Solved writes a table of solved instances.
func Solved(w io.Writer, instances []score.Instance) error {
	table := tabular.NewTable(">sequence", ">items", ">colors", ">k", ">input", ">optimum", "proven", "method", ">Lemma 1 bound", ">lemma1_buffer")
	for _, in := range instances {
		table.Add(in.Sequence, in.Items, in.Colors, in.Buffer, in.InputSwitches,
			tabular.Bracket(float64(in.OptLower), float64(in.OptUpper), 0), yesNo(in.Exact()), in.Method, in.Lemma1Bound, in.Lemma1Buffer)
	}
	return table.Write(w)
}

// Sweep draws the optimum of one sequence against rising buffer sizes.
// sorting is the smallest buffer that reaches the Lemma 1 bound.
func Sweep(w io.Writer, instances []score.Instance, sorting int) error {
	const barWidth = 30
	first := instances[0]
	fmt.Fprintf(w, "sequence %d: %s, %s, %s\n",
		first.Sequence, safetext.Count(first.Items, "item"), safetext.Count(first.Colors, "color"), safetext.Count(first.InputSwitches, "input switch"))
	fmt.Fprintf(w, "Lemma 1 bound %d, first reached at k = %d; lemma1_buffer %d\n\n", first.Lemma1Bound, sorting, first.Lemma1Buffer)
	highest := max(1, slices.MaxFunc(instances, func(a, b score.Instance) int { return a.OptUpper - b.OptUpper }).OptUpper)
	table := tabular.NewTable(">k", ">optimum", "proven", "", "")
	previous := 0
	for _, in := range instances {
		var marks []string
		if previous < sorting && sorting <= in.Buffer {
			marks = append(marks, "<- reaches the bound")
		}
		if previous < in.Lemma1Buffer && in.Lemma1Buffer <= in.Buffer {
			marks = append(marks, fmt.Sprintf("<- lemma1_buffer (%d)", in.Lemma1Buffer))
		}
		sure, possible := (barWidth*in.OptLower+highest-1)/highest, (barWidth*in.OptUpper+highest-1)/highest
		table.Add(in.Buffer, tabular.Bracket(float64(in.OptLower), float64(in.OptUpper), 0), yesNo(in.Exact()),
			strings.Repeat("#", sure)+strings.Repeat("?", possible-sure), strings.Join(marks, " "))
		previous = in.Buffer
	}
	return table.Write(w)
}

// Verdict says which part of a certificate was checked and which was not.
func Verdict(w io.Writer, number int, v offline.Verdict) {
	fmt.Fprintf(w, "certificate %d is valid: %s, %s, k = %d\n", number, safetext.Count(v.Items, "item"), safetext.Count(v.Colors, "color"), v.Buffer)
	fmt.Fprintf(w, "  certified: the schedule makes %s, and none makes fewer than %d\n", safetext.Count(v.Upper, "switch"), v.Certified)
	switch {
	case v.Certified == v.Upper:
		fmt.Fprintf(w, "  so the optimum is %d, with nothing taken on trust\n", v.Upper)
	case v.Lower > v.Certified:
		fmt.Fprintf(w, "  not checked: the solver's higher lower bound of %d rests on its exhaustive search\n", v.Lower)
	}
}

func yesNo(yes bool) string {
	if yes {
		return "yes"
	}
	return "no"
}
