package terminal

import (
	"fmt"
	"io"
	"math"
	"strings"

	"github.com/mattn/go-runewidth"

	"github.com/rbm-arena/rbm/arena/internal/present/tabular"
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
	meaning := fmt.Sprintf("This is the strategy's cost divided by the optimum, on the worst of %s that were tried. "+
		"The ratio on long inputs may differ; rbm ratio looks for that.", safetext.Count(r.Tried, "input"))
	_, err := io.WriteString(w, tabular.Paragraphs(StrategyAt(r.Strategy, r.Row.Buffer), AdversaryClaim(r))+"\n"+tabular.Paragraphs(meaning)+"\n"+
		headed("witness:", fmt.Sprintf("%s, with %s and %s", r.File, safetext.Count(r.Row.Items, "item"), safetext.Count(r.Row.Colors, "color")))+
		headedCommand("replay:", r.Replay))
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
	warning := fmt.Sprintf("An optimum of %v is too small to say much about the competitive ratio. Raise --min-optimum and --length, or run:",
		r.Row.Amount(r.Row.OptUpper))
	fmt.Fprint(w, "\n", tabular.Paragraphs(warning), headedCommand("", command))
}

// headingWidth is the column in which the text after a heading starts.
const headingWidth = 9

// headed wraps a text beside its heading.
func headed(heading, text string) string {
	return beside(heading, tabular.Wrap(text, tabular.Width-headingWidth), "\n")
}

// headedCommand breaks a command between its words, so that a shell still reads it as one.
func headedCommand(heading string, words []string) string {
	const continued = " \\"
	var pieces []string // a flag stays with its value
	for i, word := range words {
		if i > 0 && strings.HasPrefix(words[i-1], "-") && !strings.HasPrefix(word, "-") {
			pieces[len(pieces)-1] += " " + safetext.Shell(word)
		} else {
			pieces = append(pieces, safetext.Shell(word))
		}
	}
	lines := []string{pieces[0]}
	for _, piece := range pieces[1:] {
		if last := &lines[len(lines)-1]; runewidth.StringWidth(*last+" "+piece+continued) <= tabular.Width-headingWidth {
			*last += " " + piece
		} else {
			lines = append(lines, piece)
		}
	}
	return beside(heading, lines, continued+"\n")
}

func beside(heading string, lines []string, lineEnd string) string {
	return fmt.Sprintf("%-*s%s\n", headingWidth, heading, strings.Join(lines, lineEnd+strings.Repeat(" ", headingWidth)))
}
