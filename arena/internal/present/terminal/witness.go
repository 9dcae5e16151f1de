package terminal

import (
	"fmt"
	"io"
	"math"
	"strings"

	"github.com/rbm-arena/rbm/arena/internal/results/score"
	"github.com/rbm-arena/rbm/arena/internal/study/adversary"
	"github.com/rbm-arena/rbm/arena/internal/text/safetext"
)

// StrategyAt names a strategy and its buffer.
func StrategyAt(strategy score.Entrant, k int) string {
	return fmt.Sprintf("%s (%s) at k = %d", safetext.Terminal(strategy.Name), strategy.Division, k)
}

// WitnessFile writes an input file with a comment for each note, and then the lines of items.
func WitnessFile(w io.Writer, title string, notes []string, lines ...string) error {
	_, err := fmt.Fprintf(w, "# A witness against %s\n# %s\n%s\n", title, strings.Join(notes, "\n# "), strings.Join(lines, "\n"))
	return err
}

// Adversary writes the worst input that a search has found.
func Adversary(w io.Writer, r *adversary.Report) error {
	_, err := fmt.Fprintf(w, "%s\n%s\nwitness: %s, with %s and %s; the worst of %s\nreplay:  %s\n", StrategyAt(r.Strategy, r.Row.Buffer), AdversaryClaim(r),
		safetext.Terminal(r.File), safetext.Count(r.Row.Items, "item"), safetext.Count(r.Row.Colors, "color"),
		safetext.Count(r.Tried, "input"), safetext.Command(r.Replay...))
	return err
}

// AdversaryClaim says in one line what the witness shows.
func AdversaryClaim(r *adversary.Report) string {
	paid, kind := Paid(r.Row.Priced(), r.Score.Cost), "ratio"
	if r.Strategy.Randomized {
		paid += fmt.Sprintf(" (mean of %d fresh seeds, standard error %.2f)", r.Trials(), r.StandardError())
	}
	if r.Strategy.Division == score.Requeue {
		kind = "relaxed ratio"
	}
	if !r.Row.Exact() {
		return fmt.Sprintf("%s at least %.3f: %s, %s", kind, math.Floor(r.Score.RatioLower*1000)/1000, paid, Optimum(r.Row.Instance))
	}
	return fmt.Sprintf("%s %.3f: %s, %s", kind, r.Score.RatioLower, paid, Optimum(r.Row.Instance))
}

// Paid words what a game cost.
func Paid(priced bool, cost float64) string {
	if priced {
		return fmt.Sprintf("a cost of %.12g", cost)
	}
	return safetext.Count(cost, "switch")
}

// TrivialWitness points away from a witness whose ratio an additive constant could explain, to a command that does better.
func TrivialWitness(w io.Writer, r *adversary.Report, command []string) {
	Indent(w, "", fmt.Sprintf("an optimum of %v is too small to say much about the competitive ratio; raise --min-optimum and --length, or run",
		r.Row.Amount(r.Row.OptUpper)))
	Indent(w, "  ", safetext.Command(command...))
}
