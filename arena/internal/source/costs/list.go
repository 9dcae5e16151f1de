package costs

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rbm-arena/rbm/arena/internal/source/input"
)

// A list is a table with a weight or a pair of colors in each row.
type list struct {
	*source
	header *input.Row // may be nil
	// names has an entry for each column, and is the header moved over its columns.
	names []string
	rows  []input.Row
}

func (f *source) allowsList() bool {
	return (f.layout.allows(weights) || f.layout.allows(pairs)) && f.layout.allowsLabels("both") && f.layout.labels+f.layout.sideways == ""
}

func (f *source) newList(header *input.Row) list {
	t := f.table
	l := list{source: f, header: header, names: make([]string, len(t.numbers)), rows: t.rows}
	if header == nil {
		return l
	}
	// Joined files repeat the header.
	l.rows = filter(t.rows, func(r input.Row) bool { return !slices.Equal(r.Cells, header.Cells) })
	// R names no column of row numbers. But after a number, one more cell may come from a decimal comma.
	isShort := header.Width == len(t.numbers)-1 && isIndex(column(l.rows, 0)) && all(l.rows, func(r input.Row) bool { return r.Width > header.Width }) &&
		(f.grid.Delimiter != ',' || !holdsCosts(column(l.rows, 1)))
	if isShort {
		copy(l.names[1:], header.Cells)
	} else {
		copy(l.names, header.Cells)
	}
	return l
}

func (f *source) namedList() []reading {
	if !f.allowsList() {
		return nil
	}
	header := f.table.header
	if !f.table.isNamed {
		if header = f.commentHeader(); header == nil {
			return nil
		}
	}
	found := f.newList(header).readings()
	// "red paint,blue paint" may be the colors of a matrix, and any header over one row those of weights.
	certain := len(f.table.rows) != 1 && slices.ContainsFunc(header.Cells, func(cell string) bool {
		n := nameOf(cell)
		return n.isSide() || isColorNoun(cell) || n.claim() >= likelyClaim && len(cell) > 2 && !isAmount(cell)
	})
	for i := range found {
		found[i].certain = certain
	}
	return found
}

// commentHeader returns the last comment that names the columns, as NumPy writes its header.
func (f *source) commentHeader() *input.Row {
	t := f.table
	if t.header != nil || f.layout.header == "no" {
		return nil
	}
	for _, comment := range slices.Backward(f.grid.Comments) {
		var sides, colors, costs int
		fits := len(comment.Cells) == len(t.numbers)
		for c, cell := range comment.Cells {
			switch n := nameOf(cell); {
			case n.side() != noSide:
				sides |= int(n.side())
			case namesColors(cell):
				colors++
			case n.claim() > noClaim:
				costs, fits = costs+1, fits && holdsCosts(column(t.rows, c))
			}
		}
		if fits && (sides == int(fromSide|toSide) || colors > 0 && costs > 0 || len(t.numbers) == 2 && colors+costs > 0) {
			return &comment
		}
	}
	return nil
}

func (f *source) unnamedList() []reading {
	t, given := f.table, f.layout
	if !f.allowsList() || t.isNamed {
		return nil
	}
	isAsked := given.form+given.color+given.from+given.to+given.cost != ""
	if !isAsked && (len(t.numbers) < 2 || t.header == nil && len(t.numbers) > 3 && !slices.ContainsFunc(t.rows, hasText) && len(t.rows[0].Cells) > 3) {
		return nil
	}
	return f.newList(t.header).readings()
}

func (l list) readings() (found []reading) {
	if len(l.rows) == 0 {
		return failed(weights, false, l.errorAt(l.header.Line, "no costs follow the header"))
	}
	choices, err := l.chooseColumns()
	if err != nil {
		return failed(weights, false, err)
	}
	for i, c := range choices {
		r := reading{form: weights, usual: i == 0, direction: c.direction, notes: l.table.notes, notices: c.notices}
		r.words = fmt.Sprintf("color=%s,cost=%s", l.value(c.first), l.value(c.cost))
		r.details = []string{fmt.Sprintf("weights: color in %s, cost in %s", l.title(c.first), l.title(c.cost))}
		if from, to := c.first, c.second; from != to {
			if c.direction.reversed {
				from, to = to, from
			}
			r.form, r.words = pairs, fmt.Sprintf("from=%s,to=%s,cost=%s", l.value(from), l.value(to), l.value(c.cost))
			r.details = []string{fmt.Sprintf("pairs: from in %s, to in %s, cost in %s", l.title(from), l.title(to), l.title(c.cost))}
			if l.layout.direction != "" {
				r.words = "pairs,cost=" + l.value(c.cost)
			}
		}
		if l.header != nil {
			r.details = append(r.details, "header on "+l.line(l.header.Line))
		}
		r.fill = func(s *sheet) { l.fill(s, c) }
		found = append(found, r)
	}
	return found
}

func (l list) fill(s *sheet, c columns) {
	s.noteUnits(l.table.units, []int{c.cost})
	width := max(c.first, c.second, c.cost) + 1
	for i, name := range l.names {
		if name != "" {
			width = max(width, i+1)
		}
	}
	if l.header == nil {
		width = max(width, len(l.rows[0].Cells))
	}
	unit := l.unitColumn(c)
	for _, row := range l.rows {
		// Text after the last column is a remark.
		if slices.ContainsFunc(row.Cells[min(width, len(row.Cells)):], isAmount) && l.layout.cost == "" {
			s.fail(l.errorAt(row.Line, "the row has %d cells where the table has %d; if a comma is a decimal mark, put the number in quotes, "+
				"and otherwise pass %s", len(row.Cells), width, l.layout.flag("cost="+l.value(c.cost))))
		}
		cost := row.Cell(c.cost)
		if unit >= 0 && isAmount(cost) && row.Cell(unit) != "" {
			s.noteUnit(entry{text: cost + " " + row.Cell(unit), line: row.Line}, row.Cell(unit))
		}
		s.add(row.Label(c.first), row.Label(c.second), row, c.cost)
	}
}

// unitColumn returns the column after the costs if it gives their units, and otherwise -1.
func (l list) unitColumn(c columns) int {
	next := c.cost + 1
	if next >= len(l.names) || next == c.first || next == c.second {
		return -1
	}
	if nameOf(l.names[next]).isAllOf(unitWords) || l.names[next] == "" && all(l.rows, func(r input.Row) bool { return isUnit(r.Cell(next)) }) {
		return next
	}
	return -1
}

// sideways finds a row of colors over a row of weights. Two rows of pairs differ in that they name the same two colors.
func (f *source) sideways() []reading {
	t, given := f.table, f.layout
	rows := t.rows
	if t.header != nil {
		rows = slices.Concat([]input.Row{*t.header}, rows)
	}
	if !given.allows(weights) || given.labels+given.first+given.color+given.cost != "" || len(rows) != 2 {
		return nil
	}
	colors, costs := rows[0], rows[1]
	if given.sideways == "" {
		swapped := len(colors.Cells) == 3 && f.key(colors.Cell(0)) == f.key(costs.Cell(1)) && f.key(colors.Cell(1)) == f.key(costs.Cell(0))
		isWide := len(colors.Cells) > 2 || len(colors.Cells) == 2 && !hasValue(colors) && isAmount(costs.Cell(0))
		if swapped || !isWide || len(costs.Cells) != len(colors.Cells) || !all(costs.Cells[1:], isAmount) {
			return nil
		}
	}
	return []reading{{
		form: weights, words: "weights,sideways", details: []string{"weights, a color per column"}, usual: true, notes: t.notes,
		fill: func(s *sheet) {
			for c, color := range labelsOf(colors) {
				if namesRows := c == 0 && (color == "" || !isAmount(costs.Cell(0))); !namesRows {
					s.add(color, color, costs, c)
				}
			}
		},
	}}
}

// bareWeights finds a vector, whose colors are its positions.
func (f *source) bareWeights() (found []reading) {
	t := f.table
	isColumn := len(t.numbers) == 1 && len(t.rows) > 1
	isRow := len(t.rows) == 1 && t.header == nil && (len(t.numbers) > 3 || f.layout.labels+f.layout.first != "")
	if !f.layout.allows(weights) || !f.layout.allowsLabels("none") || f.layout.sideways+f.layout.color+f.layout.cost != "" ||
		!isColumn && !isRow || slices.ContainsFunc(t.rows, hasText) {
		return nil
	}
	for _, first := range f.layout.firstNumbers() {
		found = append(found, reading{
			form: weights, words: fmt.Sprintf("weights,labels=none,first=%d", first), notes: t.notes,
			details: []string{fmt.Sprintf("weights, colors numbered from %d", first)},
			fill: func(s *sheet) {
				labels := numbered(first, len(t.rows)*len(t.numbers))
				for i, label := range labels {
					s.add(label, label, t.rows[i/len(t.numbers)], i%len(t.numbers))
				}
			},
		})
	}
	return found
}

// isIndex reports whether cells are different whole numbers, as the numbers of rows are.
func isIndex(cells []string) bool {
	return all(cells, func(cell string) bool { return cell != "" && isDigits(cell) }) &&
		len(slices.Compact(slices.Sorted(slices.Values(cells)))) == len(cells)
}

// value returns what stands for a column in --costs-layout: its name if that is simple, or else its number.
func (l list) value(c int) string {
	name := l.names[c]
	isSimple := strings.Trim(strings.ToLower(name), "abcdefghijklmnopqrstuvwxyz0123456789_") == "" && !isDigits(name)
	if isSimple && count(l.names, func(other string) bool { return strings.EqualFold(other, name) }) == 1 {
		return name
	}
	return fmt.Sprint(l.table.numbers[c])
}

func (l list) title(c int) string {
	if l.names[c] == "" || isAmount(l.names[c]) {
		return fmt.Sprintf("column %d", l.table.numbers[c])
	}
	return input.Quote(l.names[c])
}
