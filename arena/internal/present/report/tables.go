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
	// Described asks the page for each strategy's description beside its name.
	Described bool
}

type column struct {
	Heading string
	// Text marks users' text, which is aligned left and may be wrapped.
	Text bool
	cell func(standings.Entry) string
	// key chooses a column of a leaderboard, and meaning explains it in a sentence.
	key, meaning string
	// whyAbsent, in a column of intervals, gives the reason for an entry that has none.
	whyAbsent func(standings.Entry) string
}

// IsStrategy reports whether the column names the row's strategy.
func (c column) IsStrategy() bool { return c.key == strategyColumn.key }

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

// tables returns the leaderboards, then the worst instances; nothing if nothing was played.
func tables(s *standings.Standings) []table {
	all := leaderboards(s)
	for _, d := range s.Divisions[:len(all)] {
		all = append(all, worstInstances(d))
	}
	return all
}

func leaderboards(s *standings.Standings) []table { return boards(s, usualColumns) }

// boards returns a leaderboard for each division, with the columns that have these keys.
func boards(s *standings.Standings, keys func(standings.Division) []string) []table {
	if s.Instances == 0 {
		return nil
	}
	var all []table
	for _, d := range s.Divisions {
		t := table{Title: "Strict division, ranked by mean ratio" + s.Word("", " in cost"), Columns: pick(catalog(s, d), keys(d)), Entries: d.Entries}
		if d.Name == score.Requeue {
			t.Title = "Requeue division, by Pareto front of " + s.Word("switch", "cost") + " ratio and excess run"
		}
		if !slices.Contains(keys(d), "rank") {
			d = withoutTies(d)
		}
		t.Notes = append(divisionNotes(s, d), missingIntervals(t)...)
		all = append(all, t)
	}
	return all
}

// missingIntervals says why cells of intervals are empty.
func missingIntervals(t table) (notes []string) {
	for _, c := range t.Columns {
		for _, e := range t.Entries {
			if c.whyAbsent == nil || c.whyAbsent(e) == "" {
				continue
			}
			if note := "Where an interval is missing, " + c.whyAbsent(e) + "."; !slices.Contains(notes, note) {
				notes = append(notes, note)
			}
		}
	}
	return notes
}

// withoutTies keeps a table that shows no ranks from listing the ties across them, as if they were all.
func withoutTies(d standings.Division) standings.Division {
	apart := make([]standings.Pair, len(d.Entries))
	d.Pairs, d.SequencesNeeded = slices.Repeat([][]standings.Pair{apart}, len(d.Entries)), 0
	return d
}

func worstInstances(d standings.Division) table {
	return table{
		Title:   "Worst instances, " + d.Name + " division",
		Entries: d.Entries,
		Columns: []column{
			strategyColumn,
			number(relaxed(d.Name, "ratio"), func(e standings.Entry) string { return bracket(&e.Worst.Ratio) }),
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

// relaxed marks the heading of a ratio that can go below 1.
func relaxed(division, heading string) string {
	if division == score.Requeue {
		return "relaxed " + heading
	}
	return heading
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
