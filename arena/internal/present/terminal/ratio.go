package terminal

import (
	"fmt"
	"io"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/rbm-arena/rbm/arena/internal/game"
	"github.com/rbm-arena/rbm/arena/internal/results/score"
	"github.com/rbm-arena/rbm/arena/internal/study/ratio"
	"github.com/rbm-arena/rbm/arena/internal/study/ratio/exact"
	endless "github.com/rbm-arena/rbm/arena/internal/study/ratio/pattern"
	"github.com/rbm-arena/rbm/arena/internal/text/safetext"
)

// Ratio writes what is known of a competitive ratio.
func Ratio(w io.Writer, q *ratio.Report) error {
	lines := slices.Concat([]string{RatioTitle(q), ratioClaim(q), "method:  " + ratioMethod(q), "lower:   " + ratioLower(q), "upper:   " + ratioUpper(q)}, patternLines(q))
	if q.File != "" {
		lines = append(lines, fmt.Sprintf("witness: %s, with %s", safetext.Terminal(q.File), safetext.Count(q.Length, "item")),
			"replay:  "+safetext.Command(q.Replay...))
	}
	_, err := fmt.Fprintln(w, strings.Join(lines, "\n"))
	return err
}

// RatioNotes returns the comments for the file of a witness.
func RatioNotes(q *ratio.Report) []string { return append([]string{ratioClaim(q)}, patternLines(q)...) }

// RatioTitle names the strategy and the game.
func RatioTitle(q *ratio.Report) string {
	colors := "any number of colors"
	if q.Colors > 0 {
		colors = "at most " + safetext.Count(q.Colors, "color")
	}
	if q.Palette != nil {
		colors = safetext.Count(q.Colors, "color") + " and their costs"
	}
	return fmt.Sprintf("%s, with %s", StrategyAt(q.Strategy, q.K), colors)
}

func ratioClaim(q *ratio.Report) string {
	r, kind := q.Result, "competitive ratio"
	if q.Strategy.Division == score.Requeue {
		kind = "relaxed competitive ratio"
	}
	thousandths := new(big.Int).Mul(r.Ratio.Num(), big.NewInt(1000))
	roundedDown := new(big.Rat).SetFrac(thousandths.Quo(thousandths, r.Ratio.Denom()), big.NewInt(1000))
	value := roundedDown.FloatString(3)
	switch {
	case !r.Periodic:
	case r.Ratio.IsInt():
		value = r.Ratio.RatString()
	case roundedDown.Cmp(r.Ratio) == 0:
		value = r.Ratio.RatString() + " = " + strings.TrimRight(value, "0")
	default:
		value = r.Ratio.RatString() + " = " + value + "..."
	}
	switch {
	case r.Exact():
		return kind + " exactly " + value
	case r.Upper == nil:
		return kind + " at least " + value
	}
	return fmt.Sprintf("%s at least %s, and at most %s", kind, value, r.Upper.RatString())
}

func ratioMethod(q *ratio.Report) string {
	r := q.Result
	text := "search, the worst of " + safetext.Count(r.Tried, "pattern")
	if r.Method == ratio.Exact {
		text = fmt.Sprintf("exact, on a graph of %s for the strategy's %s", safetext.Count(r.Graph.Nodes, "node"), safetext.Count(r.Graph.States, "state"))
	}
	if r.Refusal != nil {
		text += "; only a bound, as " + r.Refusal.Reason
	}
	if r.Refusal != nil && r.Refusal.Impatient {
		text += " (try fewer --colors, or --method exact)"
	}
	return text
}

func ratioLower(q *ratio.Report) string {
	r, unit, reading := q.Result, "switches", "no cycle shows, so the ratio is a cautious estimate"
	if q.Palette != nil {
		unit = "in cost"
	}
	switch {
	case r.Free:
		reading = "the schedule stops paying and the strategy does not, so the ratio grows with the length"
	case q.Strategy.Randomized:
		reading = fmt.Sprintf("mean of %d seeds, less 3 standard errors of %.4f", r.Trials, r.StandardError)
	case r.Periodic:
		reading = "both settle into a cycle"
	}
	return fmt.Sprintf("%.12g %s against a real schedule's %.12g, on %s in a fresh process; %s",
		q.Amount(r.Cost), unit, q.Amount(float64(r.Schedule)), safetext.Count(r.Items, "item"), reading)
}

func ratioUpper(q *ratio.Report) string {
	switch q.Result.Basis {
	case ratio.Declaration:
		return "no cycle is worse; this rests on the strategy's declared memory, which held in " + safetext.Count(q.Result.Graph.Checks, "test game")
	case ratio.Theorem:
		return "2k - 1 holds for every strict strategy at unit costs (Englert and Westermann)"
	}
	return "none is known"
}

// patternLines spell the witness. A color in brackets is a switch of the schedule.
func patternLines(q *ratio.Report) (lines []string) {
	p := q.Result.Pattern
	name := func(c int) string {
		switch {
		case c == endless.Fresh:
			return "new"
		case q.Palette == nil:
			return strconv.Itoa(c)
		}
		label := q.Palette.All.Labels[c]
		if strings.ContainsAny(label, ` []>"`) || safetext.Terminal(label) != label {
			return strconv.Quote(label)
		}
		return label
	}
	add := func(heading string, words []string) {
		if len(words) > 0 {
			lines = append(lines, fmt.Sprintf("%-9s%s", heading, safetext.Terminal(strings.Join(words, " "))))
		}
	}
	names := func(colors []int) (words []string) {
		for _, c := range colors {
			words = append(words, name(c))
		}
		return words
	}
	var word, renaming []string
	for _, step := range p.Word {
		if word = append(word, name(int(step.Color))); step.Switch {
			word[len(word)-1] = "[" + word[len(word)-1] + "]"
		}
	}
	for c, repeated := range p.Repeated() {
		if repeated && p.Next[c] != c {
			renaming = append(renaming, name(c)+">"+name(p.Next[c]))
		}
	}
	add("prefix:", names(p.Prefix))
	add("repeat:", word)
	add("rename:", renaming)
	add("end:", names(p.Coda))
	return lines
}

// Excerpt returns an input's items, or the last of them if they are too many for a message.
func Excerpt(in game.Instance) string {
	const shown = 200
	items := len(in.Items)
	if items <= shown {
		return Items(in, in.Items)
	}
	in.Items = in.Items[items-shown/4:]
	return fmt.Sprintf("...,%s (the end of %d items; --out saves them all)", Items(in, in.Items), items)
}

// FalseDeclaration sets the two games side by side that show a declaration of memory to be false.
func FalseDeclaration(lie *exact.FalseDeclaration) []string {
	alike := "These two inputs reach the same declared state and then buffer the same items"
	if lie.Renamed {
		alike += ", up to the names of colors"
	}
	lines := []string{alike + ", but the strategy acts differently:"}
	for _, e := range lie.Games {
		in, state := e.Input, "from the start"
		if e.Since > 0 {
			state = fmt.Sprintf("after %s: current color %s, buffer %v, memory %v", safetext.Count(e.Since, "item"), in.Labels[e.Current], in.Name(e.Buffer), e.Memory)
		}
		lines = append(lines, "  "+Excerpt(in), "    "+state, fmt.Sprintf("    after the last item: serves %s, memory %v", in.Labels[e.Served], e.After))
	}
	return lines
}
