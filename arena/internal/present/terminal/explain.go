package terminal

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/rbm-arena/rbm/arena/internal/present/tabular"
	"github.com/rbm-arena/rbm/arena/internal/results/score"
	"github.com/rbm-arena/rbm/arena/internal/study/explain"
	"github.com/rbm-arena/rbm/arena/internal/text/safetext"
)

// Review words a game in hindsight, with up to so many of its costly moves.
func Review(r *explain.Review, entrant score.Entrant, most int) Sheet {
	p, costly := score.Pricing{Decimals: r.Amount(0).Decimals}, r.Costly()
	if r.Costs != nil {
		p.Costs = r.CostKind().String()
	}
	sheet := Sheet{
		Title: fmt.Sprintf("%s (%s) on %s of %s, k = %d", entrant.Name, entrant.Division,
			safetext.Count(len(r.Items), "item"), safetext.Count(len(r.Labels), "color"), r.K),
		Lead: []string{fmt.Sprintf("%s against an optimum of %s: regret %s, with %d of %s proven costly.", p.Spell(r.Cost),
			span(p, r.Optimum), span(p, r.Total()), len(costly), safetext.Count(len(r.Moves), "move"))},
	}
	if open := r.Open(); open > 0 {
		sheet.Lead = append(sheet.Lead, fmt.Sprintf("The regret of %s is known only as a range; a higher --reference or a shorter input closes more.",
			safetext.Count(open, "move")))
	}
	if len(costly) > 0 {
		sheet.Sections = append(sheet.Sections, costlyMoves(r, p, costly, most))
	}
	if traits, moves := r.Pattern(); moves > 0 {
		sheet.Sections = append(sheet.Sections, pattern(traits, moves))
	}
	notes := []string{
		"A move's regret is the best total still reachable after it, less the best before it.",
		"This is hindsight: the optimum knows every arrival, so some regret no online strategy can avoid.",
	}
	if entrant.Division == score.Requeue {
		notes = append(notes, "The best totals are without further requeueing, so a Requeue can have a negative regret.")
	}
	sheet.Sections = append(sheet.Sections, Section{Notes: notes})
	return sheet
}

func span(p score.Pricing, r explain.Range) string {
	if r.Lower < 0 && !r.Exact() {
		return fmt.Sprintf("%v to %v", p.Amount(r.Lower), p.Amount(r.Upper))
	}
	return Bounds(p, r.Lower, r.Upper)
}

func costlyMoves(r *explain.Review, p score.Pricing, costly []*explain.Move, most int) Section {
	section := Section{Title: "Costly moves", Table: tabular.NewTable(">step", ">regret", "after", "buffer, oldest first", "served", "loses nothing", "next arrivals")}
	if len(costly) > most {
		section.Notes = []string{fmt.Sprintf("These are the %d costliest of %d; --format csv has every move.", most, len(costly))}
		slices.SortStableFunc(costly, func(a, b *explain.Move) int { return cmp.Compare(b.Regret.Lower, a.Regret.Lower) })
		costly = costly[:most]
		slices.SortFunc(costly, func(a, b *explain.Move) int { return a.Step - b.Step })
	}
	for _, m := range costly {
		current, made, best := "-", Items(r.Instance, []int{m.Serve}), listed(r, m.Best)
		if m.Current >= 0 {
			current = Items(r.Instance, []int{m.Current})
		}
		if m.Requeues() {
			made = "requeued " + listed(r, m.Requeue)
		}
		if m.Undecided != nil {
			best += " (perhaps " + listed(r, m.Undecided) + ")"
		}
		section.Table.Add(m.Step, span(p, m.Regret), current, buffered(r, m.Buffer), made, best, listed(r, m.Next))
	}
	return section
}

// shownItems keeps the row of a move short.
const shownItems = 12

func listed(r *explain.Review, items []int) string {
	if len(items) > shownItems {
		return Items(r.Instance, items[:shownItems]) + ",..."
	}
	return cmp.Or(Items(r.Instance, items), "-")
}

// buffered counts the colors of a large buffer.
func buffered(r *explain.Review, buffer []int) (text string) {
	if len(buffer) <= shownItems {
		return listed(r, buffer)
	}
	counts, colors := map[int]int{}, []int(nil)
	for _, color := range buffer {
		if counts[color]++; counts[color] == 1 {
			colors = append(colors, color)
		}
	}
	for _, color := range colors[:min(len(colors), shownItems)] {
		text += fmt.Sprintf(", %s (%d)", Items(r.Instance, []int{color}), counts[color])
	}
	if len(colors) > shownItems {
		text += ", ..."
	}
	return text[len(", "):]
}

var traitWords = []struct{ name, higher, lower string }{
	explain.Items:    {"buffered items", "had more items buffered", "had fewer items buffered"},
	explain.Age:      {"buffered items behind its oldest", "was older", "was newer"},
	explain.Upcoming: {"items among the next k arrivals", "had more items about to arrive", "had fewer items about to arrive"},
	explain.Price:    {"cost of the switch", "was dearer to switch to", "was cheaper to switch to"},
}

func pattern(traits []explain.Trait, moves int) Section {
	section := Section{Title: "The pattern, in means over the costly moves", Table: tabular.NewTable("a color's", ">served", ">best", ">higher in", ">lower in")}
	for _, t := range traits {
		words := traitWords[t.Kind]
		section.Table.Add(words.name, fmt.Sprintf("%.2f", t.Served), fmt.Sprintf("%.2f", t.Best), t.Higher, t.Lower)
		if t.Lower > t.Higher {
			t.Higher, words.higher = t.Lower, words.lower
		}
		if moves > 2 && 5*t.Higher >= 3*moves {
			section.Notes = append(section.Notes, fmt.Sprintf("In %d of %d, the color served %s than those that lose nothing.", t.Higher, moves, words.higher))
		}
	}
	if section.Notes == nil {
		section.Notes = []string{"No one tendency stands out."}
	}
	return section
}
