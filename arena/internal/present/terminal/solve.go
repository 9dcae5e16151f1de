package terminal

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/mattn/go-runewidth"

	"github.com/rbm-arena/rbm/arena/internal/present/records"
	"github.com/rbm-arena/rbm/arena/internal/present/tabular"
)

// Solutions prints the results of `rbm solve`: a sweep for each sequence as it comes, or else one table at the end.
type Solutions struct {
	w      io.Writer
	sweeps bool
	extras records.SolveExtras
	held   []records.Solution
	// markedLemma1 says that a sweep has a mark which the legend must explain.
	markedLemma1 bool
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
	return s.drawSweep(sweep, sorting)
}

// Finish prints what was held back, and explains the words used.
func (s *Solutions) Finish() error {
	var out strings.Builder
	if !s.sweeps {
		out.WriteString(s.table())
	}
	out.WriteString("\n" + tabular.Paragraphs(s.legend()...))
	for _, one := range s.held {
		if s.extras.Output {
			fmt.Fprintf(&out, "\nsequence %d, k = %d, %s:\n%s\n", one.Sequence, one.Buffer, one.Spell(one.OptUpper), Items(one.Input, one.Output))
		}
	}
	_, err := io.WriteString(s.w, out.String())
	return err
}

func (s *Solutions) table() string {
	table := tabular.NewTable(">sequence", ">items", ">colors", ">k", ">input", ">optimum", "proven", ">Lemma 1 bound")
	for _, in := range s.held {
		table.Add(named(in), in.Items, in.Colors, in.Buffer, in.Amount(in.CostOfInput()),
			Bounds(in.Pricing, in.OptLower, in.OptUpper), yesNo(in.Exact()), in.Amount(in.Lemma1Bound))
	}
	return table.String()
}

// named spells a sequence's number, with its group if it has one.
func named(in records.Solution) string {
	if in.Group == "" {
		return strconv.Itoa(in.Sequence)
	}
	return fmt.Sprintf("%d (%s)", in.Sequence, runewidth.Truncate(in.Group, 20, "..."))
}

func (s *Solutions) legend() (notes []string) {
	input, optimum := "input: the switches in the order given.", "optimum: the fewest switches that k slots allow."
	bound, smallest := "Lemma 1 bound: the number of colors less one; no buffer does better.", "k: the smallest buffer with which every color leaves in one block."
	if s.extras.Priced {
		input, optimum = "input: the cost in the order given.", "optimum: the lowest cost that k slots allow."
		bound, smallest = "Lemma 1 bound: visiting every color costs at least this, with any buffer.", "k: the smallest buffer whose optimum is the Lemma 1 bound."
	}
	if !s.sweeps && s.extras.SmallestBuffer {
		notes = append(notes, smallest)
	}
	if !s.sweeps {
		notes = append(notes, input)
	}
	notes = append(notes, optimum, bound)
	if s.markedLemma1 {
		notes = append(notes, "Lemma 1's k: where the lemma's condition is met; the bound may need more.")
	}
	if slices.ContainsFunc(s.held, func(in records.Solution) bool { return !in.Exact() }) {
		notes = append(notes, "A range is a bracket: the optimum is in it, and its upper end is the best schedule found. A higher --effort or --time-limit may narrow it.")
		if s.sweeps {
			notes = append(notes, "In a bar, # reaches the bracket's lower end and ? its upper end.")
		}
	}
	return notes
}

// drawSweep draws the optimum of one sequence against rising buffer sizes. sorting is 0 if it is not known.
func (s *Solutions) drawSweep(sweep []records.Solution, sorting int) error {
	first := sweep[0].Instance
	bound := fmt.Sprintf("Lemma 1 bound %v", first.Amount(first.Lemma1Bound))
	if sorting > 0 {
		bound += fmt.Sprintf(", first reached at k = %d", sorting)
	}
	marks := s.marks(sweep, sorting)
	highest := max(1, slices.MaxFunc(sweep, func(a, b records.Solution) int { return a.OptUpper - b.OptUpper }).OptUpper)
	width := barWidth(sweep, marks)
	bar := func(cost int) int { return int(math.Ceil(float64(width) * (float64(cost) / float64(highest)))) }
	table := tabular.NewTable(">k", ">optimum", "proven", "", "")
	for i, in := range sweep {
		sure, possible := bar(in.OptLower), bar(in.OptUpper)
		table.Add(in.Buffer, Bounds(in.Pricing, in.OptLower, in.OptUpper), yesNo(in.Exact()),
			strings.Repeat("#", sure)+strings.Repeat("?", possible-sure), marks[i])
	}
	_, err := io.WriteString(s.w, tabular.Paragraphs(fmt.Sprintf("sequence %s: %s", named(sweep[0]), size(first)), bound)+"\n"+table.String())
	return err
}

// barWidth gives the bars what the other columns leave, as a table would break a bar that is too long.
func barWidth(sweep []records.Solution, marks []string) int {
	const narrowest, widest, gaps = 5, 30, 4 * 2
	k, optimum, mark := 1, len("optimum"), 0
	for i, in := range sweep {
		k, mark = max(k, len(strconv.Itoa(in.Buffer))), max(mark, len(marks[i]))
		optimum = max(optimum, len(Bounds(in.Pricing, in.OptLower, in.OptUpper)))
	}
	return min(max(tabular.Width-gaps-k-optimum-len("proven")-mark, narrowest), widest)
}

// marks points at the first row whose buffer reaches the Lemma 1 bound, and at the first that meets the lemma's condition.
func (s *Solutions) marks(sweep []records.Solution, sorting int) []string {
	marks, previous := make([]string, len(sweep)), 0
	for i, in := range sweep {
		var events []string
		if previous < sorting && sorting <= in.Buffer {
			events = append(events, "reaches the bound")
		}
		if !in.Priced() && previous < in.Lemma1Buffer && in.Lemma1Buffer <= in.Buffer {
			events, s.markedLemma1 = append(events, fmt.Sprintf("Lemma 1's k (%d)", in.Lemma1Buffer)), true
		}
		if previous = in.Buffer; len(events) > 0 {
			marks[i] = "<- " + strings.Join(events, ", ")
		}
	}
	return marks
}

func yesNo(yes bool) string {
	if yes {
		return "yes"
	}
	return "no"
}
