package costs

import (
	"slices"
	"strings"

	"github.com/rbm-arena/rbm/arena/internal/source/input"
)

// mostNotes is how many lines may stand above a table.
const mostNotes = 50

// A table is the part of a file that holds the costs, without empty columns.
type table struct {
	// header is nil unless the first row is made of names. isNamed says that they are those of a list.
	header  *input.Row
	isNamed bool
	units   input.Row
	rows    []input.Row
	// numbers holds each column's number in the file, from 1.
	numbers []int
	// notes are the rows above and below it.
	notes []input.Row
}

// filled counts the different texts in a row, as a merged title may stand in several cells.
func filled(row input.Row) int {
	return len(slices.Compact(filter(row.Cells, func(cell string) bool { return cell != "" })))
}

func isTitle(row input.Row) bool {
	return filled(row) == 1 && (!hasAmount(row) || count(row.Cells, isAmount) == 1 && row.Cells[0] != "")
}

func followsAGap(rows []input.Row, i int) bool { return i > 0 && rows[i].Line > rows[i-1].Line+1 }

// usualWidth returns the commonest width of the rows that hold a number, the larger in a tie.
func usualWidth(rows []input.Row) (width int) {
	counts := map[int]int{}
	for _, row := range rows[:min(len(rows), 4*mostNotes)] {
		if w := len(row.Cells); hasAmount(row) {
			if counts[w]++; counts[w] > counts[width] || counts[w] == counts[width] && w > width {
				width = w
			}
		}
	}
	return width
}

// isUnits reports whether a row gives the units of the columns above it, or underlines them.
func isUnits(row input.Row) bool {
	givesUnit := func(cell string) bool {
		return isUnit(cell) || strings.HasPrefix(cell, "[") || strings.HasPrefix(cell, "(")
	}
	isFiller := func(cell string) bool { return isBlank(cell) || nameOf(cell).isAllOf(unitWords+"text ") }
	isRuler := strings.Trim(strings.Join(row.Cells, ""), "-:=") == ""
	return isRuler || !hasAmount(row) && !isSelfPair(row) && (row.Cell(0) == "" && filled(row) == 1 ||
		slices.ContainsFunc(row.Cells, givesUnit) && all(row.Cells, func(cell string) bool { return givesUnit(cell) || isFiller(cell) }))
}

// findTable leaves out the notes around the table, unless the layout gives its lines.
func findTable(rows []input.Row, l *layout) table {
	top, isNamed := namedHeader(rows)
	if isNamed = isNamed && l.header != "no"; !isNamed {
		top = unnamedTop(rows)
	}
	if first, _ := l.lineRange(); first > 1 {
		top, isNamed = 0, isNamed && top == 0
	}
	end := len(rows)
	if _, last := l.lineRange(); last > rows[end-1].Line {
		end = top + tableEnd(rows[top:])
	}
	t := table{isNamed: isNamed, notes: slices.Concat(rows[:top], rows[end:])}
	t.rows, t.numbers = withoutEmptyColumns(rows[top:end])
	head := t.rows[0]
	if l.header == "yes" || l.header == "" && (isNamed || hasUnnamedHeader(t.rows, len(t.numbers))) {
		if t.header, t.rows = &head, t.rows[1:]; len(t.rows) > 1 && isUnits(t.rows[0]) {
			t.units, t.rows = t.rows[0], t.rows[1:]
		}
	}
	return t
}

// hasUnnamedHeader tells names that mean nothing to rbm from a row of costs.
func hasUnnamedHeader(rows []input.Row, width int) bool {
	head, last := rows[0], rows[0].Cell(width-1)
	switch {
	case len(rows) < 2 || isSelfPair(head):
		return false
	case head.Cell(0) == "" && len(head.Cells) > 1:
		// It is the corner over an index, unless it is a pair that lacks a color.
		return width != 3 || !hasText(head) || !isAmount(last)
	}
	return !hasValue(head) || width <= 3 && last != "" && !isValue(last) && holdsCosts(column(rows[1:], width-1))
}

// isSelfPair reports whether a row is a switch from a color to itself, whose cost may be anything.
func isSelfPair(row input.Row) bool {
	return row.Width > 2 && row.Cell(0) == row.Cell(1) && strings.Trim(row.Cell(0), "-–—") != ""
}

// namedHeader finds the first row that names the columns of a list and has costs right below it.
func namedHeader(rows []input.Row) (top int, found bool) {
	width := usualWidth(rows)
	for top, row := range rows[:min(len(rows), mostNotes)] {
		below := rows[top+1:]
		if len(below) > 1 && isUnits(below[0]) {
			below = below[1:]
		}
		switch {
		case !namesAList(row):
		case len(below) == 0:
			return top, width == 0
		case !namesAList(below[0]) && len(below[0].Cells) > 1 && row.Width >= width-1 && (hasValue(below[0]) || isSelfPair(below[0]) ||
			len(row.Cells) >= width && (len(below[0].Cells) < width || namesBothSides(row)) || width == 0):
			return top, true
		}
		if hasAmount(row) && len(row.Cells) >= width && !followsAGap(rows, min(top+1, len(rows)-1)) && top > 0 && hasAmount(rows[top-1]) {
			break // the costs have begun
		}
	}
	return 0, false
}

// unnamedTop returns the first row of costs, or the row above it if that can be its header.
func unnamedTop(rows []input.Row) int {
	width, top := usualWidth(rows), 0
	if all(rows, func(r input.Row) bool { return filled(r) == 1 && count(r.Cells, isAmount) <= 1 }) {
		return max(0, slices.IndexFunc(rows, hasAmount)) // a single column
	}
	// Narrow lines above a gap are notes, even if they hold a number.
	for i := 0; i < len(rows) && (i == 0 || len(rows[i-1].Cells) < width); i++ {
		if followsAGap(rows, i) {
			top = i
		}
	}
	first := slices.IndexFunc(rows[top:], func(r input.Row) bool {
		return !isTitle(r) && (hasValue(r) && !isUnits(r) || isSelfPair(r) && filled(r) < 3 && len(r.Cells) < width)
	})
	if first < 0 {
		return top
	}
	first += top
	header := first - 1
	if header > top && isUnits(rows[header]) && !isTitle(rows[header-1]) {
		header--
	}
	if header >= top && !isTitle(rows[header]) && (len(rows[header].Cells) >= width || rows[header].Width == width-1) {
		return header
	}
	return first
}

// tableEnd returns the number of rows before the notes below a table.
func tableEnd(rows []input.Row) int {
	width, end := usualWidth(rows), len(rows)
	isDoubleSpaced := len(rows) > 2 && followsAGap(rows, 1) && followsAGap(rows, 2)
	for i := len(rows) - 1; i > 1 && (!hasValue(rows[i]) || rows[i].Width < width || isTotal(rows[i], width)); i-- {
		// A lone word may be a color whose cost was forgotten.
		text := strings.Join(rows[i].Cells, "")
		isRemark := isTitle(rows[i]) && !hasValue(rows[i]) && strings.ContainsAny(text, " :`")
		if followsAGap(rows, i) && !isDoubleSpaced && !isSelfPair(rows[i]) || end == i+1 && (isRemark || isTotal(rows[i], width)) {
			end = i
		}
	}
	return end
}

func isTotal(row input.Row, width int) bool {
	return width > 2 && nameOf(row.Cell(0)).isAllOf(totalWords)
}

func withoutEmptyColumns(rows []input.Row) (kept []input.Row, numbers []int) {
	var used []bool
	for _, row := range rows {
		used = append(used, make([]bool, max(0, len(row.Cells)-len(used)))...)
		for column, cell := range row.Cells {
			used[column] = used[column] || cell != ""
		}
	}
	for column := range used {
		if used[column] {
			numbers = append(numbers, column+1)
		}
	}
	if len(numbers) == len(used) {
		return rows, numbers
	}
	for _, row := range rows {
		width := count(numbers, func(number int) bool { return number <= row.Width }) + max(0, row.Width-len(used))
		kept = append(kept, input.Row{Line: row.Line, Cells: pick(row.Cells, numbers), Width: width, Typed: pick(row.Typed, numbers)})
	}
	return kept, numbers
}

// pick returns the elements that have these numbers, from 1.
func pick[T any](list []T, numbers []int) (picked []T) {
	for _, number := range numbers {
		if number <= len(list) {
			picked = append(picked, list[number-1])
		}
	}
	return picked
}

// labelsOf returns all cells of a row as labels.
func labelsOf(row input.Row) []string {
	labels := make([]string, len(row.Cells))
	for c := range labels {
		labels[c] = row.Label(c)
	}
	return labels
}

// column returns the cells of one column.
func column(rows []input.Row, c int) []string {
	cells := make([]string, len(rows))
	for i, row := range rows {
		cells[i] = row.Cell(c)
	}
	return cells
}

// holdsCosts reports whether most of the cells that are not empty are values.
func holdsCosts(cells []string) bool {
	cells = cells[:min(len(cells), 4*mostNotes)]
	return slices.ContainsFunc(cells, isAmount) && 2*count(cells, isValue) >= count(cells, func(cell string) bool { return cell != "" })
}
