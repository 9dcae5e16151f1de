package costs

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/rbm-arena/rbm/arena/internal/source/input"
)

// A square is the costs of a matrix whose two sides do not name the same colors.
type square struct {
	// top is the row above it, if there is one, and left says that a column stands before it.
	top  *input.Row
	left bool
	rows []input.Row
}

// margin returns the column of the first costs.
func (q square) margin() int {
	if q.left {
		return 1
	}
	return 0
}

func (q square) cell(row, column int) string { return q.rows[row].Cell(q.margin() + column) }

// hasIdleDiagonal reports whether the diagonal is like that of a matrix: free, blank, negative, or one number throughout.
func (q square) hasIdleDiagonal() bool {
	idle, same := true, len(q.rows) > 2
	for i := range q.rows {
		cell := q.cell(i, i)
		a, _ := splitAmount(cell, "")
		number, _, err := parseDecimal(a.number)
		idle, same = idle && (err != nil || number.digits <= 0 || number.digits >= 999 && cell == q.cell(0, 0)), same && cell == q.cell(0, 0)
	}
	return idle || same
}

func (f *source) findSquare() (q square, found bool) {
	t := f.table
	rows, width := t.rows, len(t.numbers)
	if t.header != nil {
		rows = slices.Concat([]input.Row{*t.header}, rows)
	}
	hasTop := len(rows) == width+1 || len(rows) == width && t.header != nil && (hasText(*t.header) || f.layout.header == "yes")
	switch labels := f.layout.labels; {
	case f.layout.header == "no":
		hasTop = false
	case (labels == "top" && len(f.grid.Comments) == 0 || labels == "left") && len(rows) == width:
		hasTop = true
	}
	if q.rows = rows; hasTop {
		q.top, q.rows = &rows[0], rows[1:]
	}
	n := len(q.rows)
	q.left = width == n+1
	if n < 2 || width != n && !q.left {
		return q, false
	}
	var cells []string
	for i := range min(n, 10) {
		for j := range min(n, 10) {
			if cell := q.cell(i, j); i != j && cell != "" {
				cells = append(cells, cell)
			}
		}
	}
	// A slip among many numbers is reported at its place. In a small table, text means a list.
	return q, count(cells, isValue) > 0 && (f.layout.labels != "" || 10*count(cells, isValue) > 9*len(cells))
}

func hasText(row input.Row) bool {
	return slices.ContainsFunc(row.Cells, func(cell string) bool { return cell != "" && !isValue(cell) })
}

func (f *source) unlabeledMatrix() (found []reading) {
	if !f.layout.allows(matrix) {
		return nil
	}
	q, fits := f.findSquare()
	n := len(q.rows)
	// Small or lopsided tables of numbers are also lists, so their diagonal must speak for them.
	isPlain := n > 3 && !q.left && (q.top == nil || hasText(*q.top))
	if !fits || !isPlain && f.layout.form+f.layout.labels+f.layout.first == "" && !q.hasIdleDiagonal() {
		return nil
	}
	add := func(place, words, detail string, labels []string) {
		if !f.layout.allowsLabels(place) {
			return
		}
		r := f.squareReading(q, labels, "matrix,labels="+place+words, detail)
		if q.top != nil && q.left && place != "none" && f.layout.labels == "" {
			r.notices = append(r.notices, f.at(q.top.Line, "the rows and the columns have different labels, and were taken to be in the same order; "+
				"if they are, pass %s", f.layout.flag("labels="+place)))
		}
		found = append(found, r)
	}
	var top []string
	if q.top != nil && len(q.top.Cells) >= n {
		top = labelsOf(*q.top)[len(q.top.Cells)-n:]
		add("top", "", "colors in the first row only", top)
	}
	if comments := f.grid.Comments; q.top == nil && !q.left && len(comments) > 0 && len(comments[len(comments)-1].Cells) == n {
		add("top", "", "colors in a comment", comments[len(comments)-1].Cells) // where NumPy writes a header
	}
	if q.left {
		var left []string
		for _, row := range q.rows {
			left = append(left, row.Label(0))
		}
		add("left", "", "colors in the first column only", left)
	}
	if !q.left && (q.top == nil || isPlaceholders(top)) || f.layout.labels+f.layout.first != "" {
		for _, first := range f.layout.firstNumbers() {
			add("none", fmt.Sprintf(",first=%d", first), fmt.Sprintf("colors numbered from %d", first), numbered(first, n))
		}
	}
	return found
}

func (f *source) squareReading(q square, labels []string, words, detail string) reading {
	r := reading{form: matrix, words: words, notes: f.table.notes}
	if q.top != nil && q.left && len(q.top.Cells) > len(labels) {
		r.direction = cornerDirection(q.top.Cell(0))
	}
	r.direction = f.layout.settle(r.direction)
	r.details = []string{describeMatrix(r.direction), detail}
	r.fill = func(s *sheet) {
		s.noteUnits(f.table.units, nil)
		for _, label := range labels {
			s.color(label)
		}
		for i, row := range q.rows {
			costs := row.Width - q.margin()
			mayEnd := costs == i && i == len(labels)-1 || f.layout.symmetric != "" && (costs == i || costs == i+1)
			if costs < len(labels) && !mayEnd {
				s.fail(f.rowError(row, costs, len(labels)))
			}
			for j, color := range labels {
				s.add(labels[i], color, row, q.margin()+j)
			}
		}
	}
	return r
}

// isPlaceholders reports whether the names are such as V1, V2 and V3, which programs give to columns that have none.
func isPlaceholders(names []string) bool {
	for i, name := range names {
		if name != strings.TrimSuffix(names[0], "1")+strconv.Itoa(i+1) || isDigits(name) {
			return false
		}
	}
	return len(names) > 0
}

// firstNumbers returns the numbers that the first color may have where the file names none.
func (l *layout) firstNumbers() []int {
	if l.first == "" {
		return []int{0, 1}
	}
	first, _ := strconv.Atoi(l.first)
	return []int{first}
}

func numbered(first, n int) []string {
	labels := make([]string, n)
	for i := range labels {
		labels[i] = strconv.Itoa(first + i)
	}
	return labels
}
