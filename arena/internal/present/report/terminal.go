package report

import (
	"io"
	"slices"
	"strings"

	"github.com/mattn/go-runewidth"

	"github.com/rbm-arena/rbm/arena/internal/present/tabular"
	"github.com/rbm-arena/rbm/arena/internal/results/standings"
	"github.com/rbm-arena/rbm/arena/internal/text/safetext"
)

const (
	terminalWidth = 100
	columnGap     = 2
	// narrowestText is the width below which names are not wrapped; the table is split instead.
	narrowestText = 16
)

func writeTerminal(w io.Writer, s *standings.Standings) error {
	blocks := []string{paragraphs(append(summary(s), warning(s))...)}
	for _, t := range tables(s) {
		blocks = append(blocks, paragraphs(t.Title)+grid(t.Columns, t.Entries)+paragraphs(t.Notes...))
	}
	if lines := legend(s); len(lines) > 0 {
		blocks = append(blocks, paragraphs(lines...))
	}
	_, err := io.WriteString(w, strings.Join(blocks, "\n"))
	return err
}

func paragraphs(texts ...string) string {
	var out strings.Builder
	for _, text := range texts {
		for _, line := range tabular.Wrap(text, terminalWidth) {
			out.WriteString(line + "\n")
		}
	}
	return out.String()
}

// grid lays out a table within terminalWidth. Nothing is cut off: text is
// wrapped, and the columns that still do not fit follow in a second part.
func grid(columns []column, entries []standings.Entry) string {
	widths, shown := fit(columns, entries), len(columns)
	for span(widths) > terminalWidth {
		shown--
		widths = fit(columns[:shown], entries)
	}
	text := align(table{Columns: columns[:shown], Entries: entries}, widths)
	if shown < len(columns) {
		text += "\n" + grid(append([]column{strategyColumn}, columns[shown:]...), entries)
	}
	return text
}

func align(t table, widths []int) string {
	aligned := tabular.NewTable(t.each(func(c column) string {
		upper, _ := c.headingLines()
		return c.aligned("", ">") + upper
	})...)
	add := func(cell func(column) string) {
		for _, line := range wrapRow(t.each(cell), widths) {
			aligned.Add(line...)
		}
	}
	add(func(c column) string { _, lower := c.headingLines(); return lower })
	for _, e := range t.Entries {
		add(func(c column) string { return c.Cell(e) })
	}
	var out strings.Builder
	_ = aligned.Write(&out) // a Builder cannot fail
	return out.String()
}

// fit returns the widths of the columns, with text narrowed as far as it must and may be.
func fit(columns []column, entries []standings.Entry) []int {
	widths := make([]int, len(columns))
	for i, c := range columns {
		upper, lower := c.headingLines()
		widths[i] = max(len(upper), len(lower))
		for _, e := range entries {
			widths[i] = min(terminalWidth, max(widths[i], runewidth.StringWidth(safetext.Terminal(c.Cell(e)))))
		}
	}
	for span(widths) > terminalWidth {
		widest := -1
		for i, c := range columns {
			if c.Text && widths[i] > narrowestText && (widest < 0 || widths[i] > widths[widest]) {
				widest = i
			}
		}
		if widest < 0 {
			break
		}
		widths[widest]--
	}
	return widths
}

func span(widths []int) int {
	total := columnGap * (len(widths) - 1)
	for _, width := range widths {
		total += width
	}
	return total
}

// wrapRow returns the lines that a row takes when each cell is wrapped.
func wrapRow(cells []string, widths []int) [][]any {
	var lines [][]any
	for i, cell := range cells {
		for j, part := range tabular.Wrap(cell, widths[i]) {
			if j == len(lines) {
				lines = append(lines, slices.Repeat([]any{""}, len(cells)))
			}
			lines[j][i] = part
		}
	}
	return lines
}
