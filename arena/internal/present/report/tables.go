package report

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/rbm-arena/rbm/arena/internal/present/tabular"
	"github.com/rbm-arena/rbm/arena/internal/results/score"
	"github.com/rbm-arena/rbm/arena/internal/results/standings"
)

// table is what the terminal, Markdown, LaTeX and the page all show. Its text
// is raw: each of them escapes it.
type table struct {
	Title   string
	Columns []column
	Entries []standings.Entry
	Notes   []string
}

type column struct {
	Heading string
	// Text marks users' text, which is aligned left and may be wrapped.
	Text bool
	cell func(standings.Entry) string
}

// Cell returns the column's text for an entry.
func (c column) Cell(e standings.Entry) string { return c.cell(e) }

func (c column) aligned(left, right string) string {
	if c.Text {
		return left
	}
	return right
}

// headingLines breaks the heading before its last word.
func (c column) headingLines() (upper, lower string) {
	last := strings.LastIndex(c.Heading, " ")
	return c.Heading[:max(0, last)], c.Heading[last+1:]
}

// each returns one string for each column.
func (t table) each(cell func(column) string) []string {
	cells := make([]string, len(t.Columns))
	for i, c := range t.Columns {
		cells[i] = cell(c)
	}
	return cells
}

func number(heading string, cell func(standings.Entry) string) column {
	return column{Heading: heading, cell: cell}
}

// absent fills a cell that has no value.
const absent = "-"

var (
	strategyColumn  = column{Heading: "strategy", Text: true, cell: func(e standings.Entry) string { return e.Name }}
	excessRunColumn = number("excess run", func(e standings.Entry) string { return decimal(e.ExcessRun) })
)

func switchRatioColumn(s *standings.Standings) column {
	return number(s.Word("switch", "cost")+" ratio", func(e standings.Entry) string { return decimal(e.SwitchRatio) })
}

// tables returns the leaderboards, then the worst instances; nothing if nothing was played.
func tables(s *standings.Standings) []table {
	all := leaderboards(s)
	for _, d := range s.Divisions[:len(all)] {
		all = append(all, worstInstances(d))
	}
	return all
}

func leaderboards(s *standings.Standings) []table {
	if s.Instances == 0 {
		return nil
	}
	var boards []table
	for _, d := range s.Divisions {
		t := strictBoard(s, d)
		if d.Name == score.Requeue {
			t = requeueBoard(s)
		}
		t.Columns = append(t.Columns,
			number("wins", func(e standings.Entry) string { return strconv.Itoa(e.Wins) }),
			number("forfeits", func(e standings.Entry) string { return strconv.Itoa(e.Forfeits) }),
			number("time per decision", func(e standings.Entry) string { return duration(e.NanosPerDecision) }),
		)
		t.Entries, t.Notes = d.Entries, divisionNotes(s, d)
		boards = append(boards, t)
	}
	return boards
}

func strictBoard(s *standings.Standings, d standings.Division) table {
	return table{
		Title: "Strict division, ranked by competitive ratio" + s.Word("", " in cost"),
		Columns: slices.Concat(
			[]column{number("rank", func(e standings.Entry) string { return rank(d, e) }), strategyColumn},
			ratioColumns(score.Strict),
			[]column{number("vs first", func(e standings.Entry) string { return percentMore(e.VsFirst) })},
		),
	}
}

func requeueBoard(s *standings.Standings) table {
	return table{
		Title: "Requeue division, by Pareto front of " + s.Word("switch", "cost") + " ratio and excess run",
		Columns: append([]column{
			number("front", func(e standings.Entry) string { return place(e.Front) }),
			strategyColumn,
			switchRatioColumn(s),
			excessRunColumn,
		}, ratioColumns(score.Requeue)...),
	}
}

func ratioColumns(division string) []column {
	return []column{
		number(ratioName(division), func(e standings.Entry) string { return bracket(&e.Ratio) }),
		number("95% interval", func(e standings.Entry) string { return bracket(e.Interval) }),
		number("Lemma 1 ratio", func(e standings.Entry) string { return decimal(e.Lemma1Ratio) }),
	}
}

func worstInstances(d standings.Division) table {
	return table{
		Title:   "Worst instances, " + d.Name + " division",
		Entries: d.Entries,
		Columns: []column{
			strategyColumn,
			number(ratioName(d.Name), func(e standings.Entry) string { return bracket(&e.Worst.Ratio) }),
			number("Lemma 1 ratio", func(e standings.Entry) string { return decimal(e.Worst.Lemma1Ratio) }),
			number("k", func(e standings.Entry) string { return strconv.Itoa(e.Worst.Buffer) }),
			number("seq.", func(e standings.Entry) string { return strconv.Itoa(e.Worst.Sequence) }),
			{Heading: "workload", Text: true, cell: func(e standings.Entry) string {
				if e.Worst.Forfeit {
					return e.Worst.Workload + " (forfeit)"
				}
				return e.Worst.Workload
			}},
		},
	}
}

func ratioName(division string) string {
	if division == score.Requeue {
		return "relaxed ratio"
	}
	return "ratio"
}

// rank marks a shared rank as sports tables do: "=2".
func rank(d standings.Division, e standings.Entry) string {
	shares := func(other standings.Entry) bool { return other.Rank == e.Rank && other.Name != e.Name }
	if e.Rank > 0 && slices.ContainsFunc(d.Entries, shares) {
		return "=" + place(e.Rank)
	}
	return place(e.Rank)
}

func place(n int) string {
	if n == 0 {
		return absent
	}
	return strconv.Itoa(n)
}

func decimal(x float64) string { return fmt.Sprintf("%.3f", x) }

func percentMore(ratio float64) string { return fmt.Sprintf("%+.1f%%", 100*(ratio-1)) }

func bracket(r *standings.Range) string {
	if r == nil {
		return absent
	}
	return tabular.Ratio(r.Lower, r.Upper, 3)
}

func duration(nanos float64) string {
	switch {
	case nanos == 0:
		return absent
	case nanos < 1e3:
		return fmt.Sprintf("%.2f us", nanos/1e3)
	case nanos < 1e6:
		return fmt.Sprintf("%.1f us", nanos/1e3)
	}
	return fmt.Sprintf("%.1f ms", nanos/1e6)
}
