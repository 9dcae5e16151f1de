package tabular

import (
	"slices"
	"strings"

	"github.com/mattn/go-runewidth"
)

const (
	columnGap = 2
	// narrowestText is the width below which text is not wrapped; the table is split instead.
	narrowestText = 16
	// widestHeading is the width from which a word in a heading is wrapped.
	widestHeading = 30
)

// layout is some of a table's columns, with the width of each.
type layout struct {
	table           *Table
	columns, widths []int
}

// draw lays out the columns within Width, and cuts nothing off. If they are too wide, it first breaks headings before
// their last word, then wraps text, and then moves the last columns to a second part, which repeats the rows' names.
func (t *Table) draw(columns []int) string {
	if plain := t.measure(columns, false); plain.span() <= Width {
		return plain.String()
	}
	shown := len(columns)
	l := t.narrow(columns)
	for l.span() > Width && shown > 2 {
		shown--
		l = t.narrow(columns[:shown])
	}
	if shown == len(columns) {
		return l.String()
	}
	name := columns[0]
	if !t.IsText(name) && t.IsText(columns[1]) && shown > 2 {
		name = columns[1]
	}
	return l.String() + "\n" + t.draw(append([]int{name}, columns[shown:]...))
}

func (t *Table) measure(columns []int, breakHeadings bool) layout {
	l := layout{t, columns, make([]int, len(columns))}
	for i, column := range columns {
		heading := t.Headings()[column]
		l.widths[i] = runewidth.StringWidth(heading)
		if breakHeadings {
			last := strings.LastIndex(heading, " ")
			l.widths[i] = min(widestHeading, max(runewidth.StringWidth(heading[:max(0, last)]), runewidth.StringWidth(heading[last+1:])))
		}
		for _, row := range t.Rows() {
			if column < len(row) {
				l.widths[i] = max(l.widths[i], min(Width+1, runewidth.StringWidth(row[column])))
			}
		}
	}
	return l
}

// narrow takes width from the widest text, as far as it must and may.
func (t *Table) narrow(columns []int) layout {
	l := t.measure(columns, true)
	for l.span() > Width {
		widest := -1
		for i, column := range columns {
			if t.IsText(column) && l.widths[i] > narrowestText && (widest < 0 || l.widths[i] > l.widths[widest]) {
				widest = i
			}
		}
		if widest < 0 {
			break
		}
		l.widths[widest]--
	}
	return l
}

func (l layout) span() int {
	total := columnGap * (len(l.widths) - 1)
	for _, width := range l.widths {
		total += width
	}
	return total
}

func (l layout) String() string {
	var text strings.Builder
	for number, row := range l.table.rows {
		cells, height := make([][]string, len(l.columns)), 1
		for i, column := range l.columns {
			if column < len(row) {
				cells[i] = Wrap(row[column], l.widths[i])
				height = max(height, len(cells[i]))
			}
		}
		for i := range cells {
			// A heading stands on its column, and a cell hangs from its row.
			if blank := make([]string, height-len(cells[i])); number == 0 {
				cells[i] = slices.Concat(blank, cells[i])
			} else {
				cells[i] = slices.Concat(cells[i], blank)
			}
		}
		for line := range height {
			text.WriteString(l.line(cells, line))
		}
	}
	return text.String()
}

func (l layout) line(cells [][]string, line int) string {
	padded := make([]string, len(cells))
	for i, cell := range cells {
		if padded[i] = runewidth.FillLeft(cell[line], l.widths[i]); l.table.IsText(l.columns[i]) {
			padded[i] = runewidth.FillRight(cell[line], l.widths[i])
		}
	}
	return strings.TrimRight(strings.Join(padded, strings.Repeat(" ", columnGap)), " ") + "\n"
}
