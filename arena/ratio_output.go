package arena

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/rbm-arena/rbm/arena/internal/game"
	"github.com/rbm-arena/rbm/arena/internal/play/roster"
	"github.com/rbm-arena/rbm/arena/internal/present/tabular"
	"github.com/rbm-arena/rbm/arena/internal/results/score"
	"github.com/rbm-arena/rbm/arena/internal/study/ratio"
	"github.com/rbm-arena/rbm/arena/internal/study/ratio/exact"
	"github.com/rbm-arena/rbm/arena/internal/study/ratio/pattern"
	"github.com/rbm-arena/rbm/arena/internal/text/safetext"
)

func (q *inquiry) print() error {
	if q.Format != tabular.FormatTable {
		return q.printRecord()
	}
	lines := slices.Concat([]string{q.title(), q.claim(), "method:  " + q.method(), "lower:   " + q.lower(), "upper:   " + q.upper()}, q.patternLines())
	if q.Out != "" {
		file := madeUp(q.Out, q.K, q.palette)
		replay := slices.Concat([]string{"rbm", "run"}, file.Arguments(), strategyArguments(q.entry, q.K, q.Seed))
		lines = append(lines, fmt.Sprintf("witness: %s, with %s", safetext.Terminal(q.Out), safetext.Count(q.Length, "item")),
			"replay:  "+safetext.Command(replay...))
	}
	_, err := fmt.Fprintln(q.arena.Stdout, strings.Join(lines, "\n"))
	return err
}

// strategyArguments returns those that make another command play the same strategy in the same way.
func strategyArguments(entry *roster.Entry, k int, seed uint64) []string {
	words := slices.Concat([]string{"-k", strconv.Itoa(k)}, roster.Alone(entry.Entrant), entry.Limits().Flags())
	if seed != DefaultSeed {
		words = append(words, "--seed", strconv.FormatUint(seed, 10))
	}
	return words
}

func (q *inquiry) printRecord() error {
	r := q.result
	var colors, upper, fraction, basis, refusal, witness any
	if q.Colors > 0 {
		colors = q.Colors
	}
	if r.Upper != nil {
		upper, basis = nearest(r.Upper), r.Basis
	}
	if r.Periodic {
		fraction = r.Ratio.String()
	}
	if r.Refusal != nil {
		refusal = r.Refusal.Reason
	}
	if q.Out != "" {
		witness = q.Out
	}
	out := tabular.NewRecords(q.arena.Stdout, q.Format, "strategy", "division", "buffer", "colors", "ratio_lower", "ratio_upper", "exact", "fraction",
		"method", "upper_rests_on", "not_exact_because", "states", "nodes", "tried",
		"replay_items", "replay_cost", "schedule_cost", "trials", "standard_error", "witness")
	out.Write(q.entry.Name, q.entry.Division, q.K, colors, nearest(r.Ratio), upper, r.Exact(), fraction,
		r.Method, basis, refusal, r.Graph.States, r.Graph.Nodes, r.Tried,
		r.Items, q.amount(r.Cost), q.amount(float64(r.Schedule)), r.Trials, r.StandardError, witness)
	return out.Flush()
}

func nearest(r *big.Rat) float64 {
	f, _ := r.Float64()
	return f
}

func (q *inquiry) amount(units float64) float64 {
	if q.palette == nil {
		return units
	}
	return units / math.Pow10(q.palette.All.Costs.Decimals)
}

func (q *inquiry) claim() string {
	r, kind := q.result, "competitive ratio"
	if q.entry.Division == score.Requeue {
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

func (q *inquiry) method() string {
	r := q.result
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

func (q *inquiry) lower() string {
	r, unit, reading := q.result, "switches", "no cycle shows, so the ratio is a cautious estimate"
	if q.palette != nil {
		unit = "in cost"
	}
	switch {
	case r.Free:
		reading = "the schedule stops paying and the strategy does not, so the ratio grows with the length"
	case q.entry.Randomized:
		reading = fmt.Sprintf("mean of %d seeds, less 3 standard errors of %.4f", r.Trials, r.StandardError)
	case r.Periodic:
		reading = "both settle into a cycle"
	}
	return fmt.Sprintf("%.12g %s against a real schedule's %.12g, on %s in a fresh process; %s",
		q.amount(r.Cost), unit, q.amount(float64(r.Schedule)), safetext.Count(r.Items, "item"), reading)
}

func (q *inquiry) upper() string {
	switch q.result.Basis {
	case ratio.Declaration:
		return "no cycle is worse; this rests on the strategy's declared memory, which held in " + safetext.Count(q.result.Graph.Checks, "test game")
	case ratio.Theorem:
		return "2k - 1 holds for every strict strategy at unit costs (Englert and Westermann)"
	}
	return "none is known"
}

// patternLines spell the witness. A color in brackets is a switch of the schedule.
func (q *inquiry) patternLines() (lines []string) {
	p := q.result.Pattern
	name := func(c int) string {
		switch {
		case c == pattern.Fresh:
			return "new"
		case q.palette == nil:
			return strconv.Itoa(c)
		}
		label := q.palette.All.Labels[c]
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

// excerpt returns an input's items, or the last of them if they are too many for a message.
func (q *inquiry) excerpt(in game.Instance) string {
	const shown = 200
	items := len(in.Items)
	if items <= shown {
		return spellItems(in)
	}
	in.Items = in.Items[items-shown/4:]
	return fmt.Sprintf("...,%s (the end of %d items; --out saves them all)", spellItems(in), items)
}

func (q *inquiry) evidence(lie *exact.FalseDeclaration) []string {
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
		lines = append(lines, "  "+q.excerpt(in), "    "+state, fmt.Sprintf("    after the last item: serves %s, memory %v", in.Labels[e.Served], e.After))
	}
	return lines
}
