package terminal

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/rbm-arena/rbm/arena/internal/present/records"
	"github.com/rbm-arena/rbm/arena/internal/present/tabular"
	"github.com/rbm-arena/rbm/arena/internal/results/score"
	"github.com/rbm-arena/rbm/arena/internal/text/safetext"
	"github.com/rbm-arena/rbm/offline"
)

// Solutions prints the results of `rbm solve`: a sweep for each sequence as it comes, or else one table at the end.
type Solutions struct {
	w      io.Writer
	sweeps bool
	extras records.SolveExtras
	held   []records.Solution
}

// NewSolutions starts the output. sweeps says that a sequence is solved at several buffer sizes.
func NewSolutions(w io.Writer, sweeps bool, extras records.SolveExtras) *Solutions {
	return &Solutions{w: w, sweeps: sweeps, extras: extras}
}

// Add takes one sequence at each of its sizes. sorting is the smallest buffer that reaches the Lemma 1 bound.
func (s *Solutions) Add(sweep []records.Solution, sorting int) error {
	if s.held = append(s.held, sweep...); !s.sweeps {
		return nil
	}
	if len(s.held) > len(sweep) {
		fmt.Fprintln(s.w)
	}
	return drawSweep(s.w, sweep, sorting)
}

// Finish prints what was held back.
func (s *Solutions) Finish() (err error) {
	if !s.sweeps {
		if err = solvedTable(s.w, s.held); s.extras.SmallestBuffer {
			goal := "every color leaves in one block"
			if s.extras.Priced {
				goal = "the optimum reaches the Lemma 1 bound"
			}
			fmt.Fprintf(s.w, "\nk is the smallest buffer with which %s.\n", goal)
		}
	}
	for _, one := range s.held {
		if s.extras.Output {
			fmt.Fprintf(s.w, "\nsequence %d, k = %d, %s:\n%s\n", one.Sequence, one.Buffer, one.Spell(one.OptUpper), Items(one.Input, one.Output))
		}
	}
	return err
}

func solvedTable(w io.Writer, instances []records.Solution) error {
	headings := []string{">sequence", ">items", ">colors", ">k", ">input", ">optimum", "proven", "method", ">Lemma 1 bound", ">lemma1_buffer"}
	if len(instances) > 0 && instances[0].Priced() {
		headings[4], headings[5], headings = ">input cost", ">optimum cost", headings[:len(headings)-1]
	}
	table := tabular.NewTable(headings...)
	for _, in := range instances {
		table.Add([]any{
			in.Sequence, in.Items, in.Colors, in.Buffer, in.Amount(in.CostOfInput()),
			Bounds(in.Pricing, in.OptLower, in.OptUpper), yesNo(in.Exact()), in.Method, in.Amount(in.Lemma1Bound), in.Lemma1Buffer,
		}[:len(headings)]...)
	}
	return table.Write(w)
}

// drawSweep draws the optimum of one sequence against rising buffer sizes.
// sorting is the smallest buffer that reaches the Lemma 1 bound, or 0 if that is not known.
func drawSweep(w io.Writer, instances []records.Solution, sorting int) error {
	const barWidth = 30
	first := instances[0].Instance
	reached := ""
	if sorting > 0 {
		reached = fmt.Sprintf(", first reached at k = %d; ", sorting)
	}
	fmt.Fprintf(w, "sequence %d: %s\n%s\n\n", first.Sequence, size(first), lemma1(first, reached))
	highest := max(1, slices.MaxFunc(instances, func(a, b records.Solution) int { return a.OptUpper - b.OptUpper }).OptUpper)
	bar := func(cost int) int { return int(math.Ceil(barWidth * float64(cost) / float64(highest))) }
	table := tabular.NewTable(">k", ">optimum", "proven", "", "")
	previous := 0
	for _, in := range instances {
		var marks []string
		if previous < sorting && sorting <= in.Buffer {
			marks = append(marks, "<- reaches the bound")
		}
		if !in.Priced() && previous < in.Lemma1Buffer && in.Lemma1Buffer <= in.Buffer {
			marks = append(marks, fmt.Sprintf("<- lemma1_buffer (%d)", in.Lemma1Buffer))
		}
		sure, possible := bar(in.OptLower), bar(in.OptUpper)
		table.Add(in.Buffer, Bounds(in.Pricing, in.OptLower, in.OptUpper), yesNo(in.Exact()),
			strings.Repeat("#", sure)+strings.Repeat("?", possible-sure), strings.Join(marks, " "))
		previous = in.Buffer
	}
	return table.Write(w)
}

// Verdict says which part of a certificate was checked and which was not.
func Verdict(w io.Writer, number int, v offline.Verdict) {
	fmt.Fprintf(w, "certificate %d is valid: %s, %s, k = %d\n", number, safetext.Count(v.Items, "item"), safetext.Count(v.Colors, "color"), v.Buffer)
	p := score.Pricing{Costs: v.Costs, Decimals: v.Decimals}
	if p.Priced() {
		fmt.Fprintf(w, "  certified: under its costs (%s) the schedule costs %v, and none less than %v\n", v.Costs, p.Amount(v.Upper), p.Amount(v.Certified))
	} else {
		fmt.Fprintf(w, "  certified: the schedule makes %s, and none makes fewer than %d\n", p.Spell(v.Upper), v.Certified)
	}
	if v.States > 0 {
		fmt.Fprintf(w, "  the lower bound has a proof of %s\n", safetext.Count(v.States, "state"))
	}
	switch {
	case v.Certified == v.Upper:
		fmt.Fprintf(w, "  so the optimum is %v, with nothing taken on trust\n", p.Amount(v.Upper))
	case v.Lower > v.Certified:
		fmt.Fprintf(w, "  not checked: the solver's higher lower bound of %v rests on its exhaustive search; solve --proof adds the evidence\n", p.Amount(v.Lower))
	}
}

func yesNo(yes bool) string {
	if yes {
		return "yes"
	}
	return "no"
}
