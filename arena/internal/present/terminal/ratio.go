package terminal

import (
	"fmt"
	"io"
	"math/big"
	"strings"

	"github.com/rbm-arena/rbm/arena/internal/game"
	"github.com/rbm-arena/rbm/arena/internal/present/tabular"
	"github.com/rbm-arena/rbm/arena/internal/results/score"
	"github.com/rbm-arena/rbm/arena/internal/study/ratio"
	"github.com/rbm-arena/rbm/arena/internal/study/ratio/exact"
	"github.com/rbm-arena/rbm/arena/internal/text/safetext"
)

// Ratio writes what is known of a competitive ratio.
func Ratio(w io.Writer, r *ratio.Report) error {
	text := tabular.Paragraphs(RatioTitle(r), ratioClaim(r)) + "\n" + tabular.Paragraphs(ratioMeaning(r)) + "\n" +
		headed("lower:", ratioLower(r)) + headed("upper:", ratioUpper(r)) + headed("method:", ratioMethod(r)) + headed("played:", ratioPlayed(r)) +
		"\n" + tabular.Paragraphs(patternLegend(r)) + "\n"
	for _, part := range patternParts(r) {
		text += headed(part.heading, part.text)
	}
	if r.File != "" {
		text += headed("witness:", r.File+", with "+safetext.Count(r.Length, "item")) + headedCommand("replay:", r.Replay)
	}
	_, err := io.WriteString(w, text)
	return err
}

// RatioTitle names the strategy and the game.
func RatioTitle(r *ratio.Report) string {
	colors := "any number of colors"
	switch {
	case r.Palette != nil:
		colors = safetext.Count(r.Colors, "color") + " and their costs"
	case r.Colors > 0:
		colors = "at most " + safetext.Count(r.Colors, "color")
	}
	return fmt.Sprintf("%s, with %s", StrategyAt(r.Strategy, r.K), colors)
}

// RatioNotes returns the comments for the file of a witness.
func RatioNotes(r *ratio.Report) []string {
	basis := "the strategy's declared memory"
	switch r.LowerBasis {
	case ratio.Replay:
		basis = "a replay of " + safetext.Count(r.Items, "item")
	case ratio.Seeds:
		basis = fmt.Sprintf("%d seeds of %s each", r.Trials, safetext.Count(r.Items, "item"))
	}
	notes := []string{ratioClaim(r), "rests on " + basis}
	for _, part := range patternParts(r) {
		notes = append(notes, fmt.Sprintf("%-*s%s", headingWidth, part.heading, safetext.Terminal(part.text)))
	}
	return notes
}

func ratioClaim(r *ratio.Report) string {
	relaxed, value := "", thousandths(r.Ratio)
	if r.Strategy.Division == score.Requeue {
		relaxed = "relaxed "
	}
	if r.Periodic {
		value = fraction(r.Ratio)
	}
	switch {
	case r.Exact():
		return "competitive ratio exactly " + value
	case !r.Proven():
		return fmt.Sprintf("measured %sratio %s, not proven to last", relaxed, value)
	case r.Free:
		return "competitive ratio infinite"
	case r.Upper == nil:
		return "competitive ratio at least " + value
	}
	return fmt.Sprintf("competitive ratio at least %s, and at most %s", value, r.Upper.RatString())
}

// thousandths rounds down.
func thousandths(r *big.Rat) string {
	scaled := new(big.Int).Mul(r.Num(), big.NewInt(1000))
	return new(big.Rat).SetFrac(scaled.Quo(scaled, r.Denom()), big.NewInt(1000)).FloatString(3)
}

func fraction(r *big.Rat) string {
	if r.IsInt() {
		return r.RatString()
	}
	if digits, finite := r.FloatPrec(); finite && digits <= 3 {
		return r.RatString() + " = " + r.FloatString(digits)
	}
	return r.RatString() + " = " + thousandths(r) + "..."
}

func ratioMeaning(r *ratio.Report) string {
	text := "The competitive ratio is the strategy's cost divided by the optimum, on the worst of all long inputs. Lower is better."
	if r.Strategy.Division == score.Requeue {
		text += " It is called relaxed because this strategy may requeue items, and the optimum may not."
	}
	return text
}

func ratioLower(r *ratio.Report) string {
	var sentences []string
	if r.Free {
		sentences = append(sentences, "On the input below the schedule stops paying and the strategy does not, so the ratio grows with the length.")
	}
	if r.Proven() {
		return strings.Join(append(sentences, "On the input below, the strategy and a legal schedule both return to an earlier state, "+
			"so their costs repeat forever. This rests on the strategy's declared memory."), " ")
	}
	switch {
	case r.LowerBasis == ratio.Seeds:
		sentences = append(sentences, fmt.Sprintf("The figure is the mean of %d seeds, less 3 standard errors of %.4f.", r.Trials, r.StandardError))
	case r.Periodic:
		sentences = append(sentences, "The figure is from the second half of one game, in which the costs repeated.")
	default:
		sentences = append(sentences, "The figure is a cautious reading of what the later part of a long game cost.")
	}
	sentences = append(sentences, "It is no proven bound, because the strategy may play differently on a longer input.")
	if r.Waiting > 0 {
		sentences = append(sentences, fmt.Sprintf("It left %s waiting in the buffer to the end. If it ever serves %s, the ratio may fall.",
			safetext.Count(r.Waiting, "early item"), safetext.Pick(r.Waiting, "that item", "those items")))
	}
	return strings.Join(sentences, " ")
}

func ratioUpper(r *ratio.Report) string {
	switch r.UpperBasis {
	case ratio.Declaration:
		return fmt.Sprintf("No input is worse. This too rests on the strategy's declared memory, which held in %s.", safetext.Count(r.Graph.Checks, "test game"))
	case ratio.Theorem:
		return fmt.Sprintf("No strict strategy is worse than 2k - 1 = %s when every switch costs 1 (Englert and Westermann).", r.Upper.RatString())
	}
	return "No upper bound is known."
}

func ratioMethod(r *ratio.Report) string {
	var sentences []string
	if r.Refusal != nil {
		sentences = append(sentences, "There is no exact ratio, because "+r.Refusal.Reason+".")
	}
	if r.Fewer != nil {
		sentences = append(sentences, fmt.Sprintf("With %d colors it is exactly %s.", r.Fewer.Colors, strings.TrimSuffix(fraction(r.Fewer.Ratio), "...")))
	}
	switch {
	case r.Method == ratio.Search:
		sentences = append(sentences, fmt.Sprintf("The input is the worst of %s that a search tried.", safetext.Count(r.Tried, "pattern")))
	case r.Exact():
		sentences = append(sentences, fmt.Sprintf("The exact method tried every input against the strategy's %s.", safetext.Count(r.Graph.States, "state")))
	case r.Tried > 0:
		sentences = append(sentences, fmt.Sprintf("The input is from the exact method, as a search of %s found none worse.", safetext.Count(r.Tried, "pattern")))
	default:
		sentences = append(sentences, "The input is the worst that the exact method found.")
	}
	if r.Dropped() {
		sentences = append(sentences, "Others looked worse, but only through an early item whose effect may wear off.")
	}
	if r.Refusal != nil && r.Refusal.Impatient {
		sentences = append(sentences, "With --method exact, rbm keeps trying for the exact ratio.")
	}
	return strings.Join(sentences, " ")
}

func ratioPlayed(r *ratio.Report) string {
	priced, mean := r.Palette != nil, ""
	if r.Trials > 1 {
		mean = " on average"
	}
	return fmt.Sprintf("On %s, the strategy had %s%s and the schedule %.12g.",
		safetext.Count(r.Items, "item"), Paid(priced, r.Amount(r.Cost)), mean, r.Amount(float64(r.Schedule)))
}

// Excerpt returns an input's items, or the last of them if they are too many for a message.
func Excerpt(in game.Instance) string {
	const shown = 200
	items := len(in.Items)
	if items <= shown {
		return Items(in, in.Items)
	}
	return fmt.Sprintf("...,%s (the end of %d items; --out saves them all)", Items(in, in.Items[items-shown/4:]), items)
}

// FalseDeclaration sets the two games side by side that show a declaration of memory to be false.
func FalseDeclaration(w io.Writer, lie *exact.FalseDeclaration) {
	alike := "These two inputs reach the same declared state and then buffer the same items"
	if lie.Renamed {
		alike += ", up to the names of colors"
	}
	text := tabular.Paragraphs(alike + ", but the strategy acts differently:")
	for _, e := range lie.Games {
		in, state := e.Input, "the start of the game"
		if e.Since > 0 {
			state = fmt.Sprintf("after %s, current color %s, buffer %v, memory %v", safetext.Count(e.Since, "item"), in.Labels[e.Current], in.Name(e.Buffer), e.Memory)
		}
		text += "\n" + headed("input:", Excerpt(in)) + headed("state:", state) +
			headed("move:", fmt.Sprintf("after the last item it serves %s, with memory %v", in.Labels[e.Served], e.After))
	}
	fmt.Fprintln(w, text)
}
