package costs

import (
	"slices"
	"strings"

	"github.com/rbm-arena/rbm/arena/internal/source/input"
	"github.com/rbm-arena/rbm/arena/internal/text/safetext"
)

// A frame is where a labeled matrix has its colors: across a header row, and down a column of the rows below.
type frame struct {
	above  []input.Row
	header input.Row
	rows   []input.Row
	labels int // the column
	// across and down hold the keys of the colors.
	across, down map[string]bool
}

func (m frame) corner() string { return m.header.Cell(m.labels) }

// shared counts the colors that head both a row and a column.
func (m frame) shared() (n int) {
	for key := range m.across {
		if m.down[key] {
			n++
		}
	}
	return n
}

// isComplete reports whether each number that heads a row or a column heads one of each. Text there may be a total or a note.
func (m frame) isComplete() bool {
	down := count(m.rows, func(r input.Row) bool { return isValue(r.Cell(m.labels)) })
	across := count(m.header.Cells[min(m.labels+1, len(m.header.Cells)):], isValue)
	return max(down, across) <= m.shared()
}

// square returns the costs to the right of the labels.
func (m frame) square() square {
	q := square{left: true}
	for _, row := range m.rows[:min(len(m.rows), len(m.across))] {
		q.rows = append(q.rows, input.Row{Cells: row.Cells[min(m.labels, len(row.Cells)):]})
	}
	return q
}

func (f *source) newFrame(top, labels int) frame {
	rows := f.grid.Rows
	m := frame{above: rows[:top], header: rows[top], rows: rows[top+1:], labels: labels, across: map[string]bool{}, down: map[string]bool{}}
	m.header = input.Row{Line: m.header.Line, Cells: labelsOf(m.header)}
	if corner := rows[top].Cell(labels); strings.ContainsAny(corner, "\r\n") {
		m.header.Cells[labels] = corner // its lines tell the direction
	}
	// A list may have a million rows, and shows in its first few that it is no matrix.
	sample := m.rows[:min(len(m.rows), 2*len(m.header.Cells)+mostNotes)]
	for _, row := range sample {
		m.down[f.key(row.Label(labels))] = true
	}
	delete(m.down, "")
	// R leaves out the corner, so that its header is a cell short and starts with a color.
	isWider := func(r input.Row) bool { return isValue(r.Cell(len(m.header.Cells))) }
	if m.down[f.key(m.corner())] && strings.Join(m.header.Cells[:labels], "") == "" && slices.ContainsFunc(sample, isWider) {
		m.header.Cells = slices.Insert(m.header.Cells, labels, "")
	}
	for c, cell := range m.header.Cells {
		if c != labels && cell != "" {
			m.across[f.key(cell)] = true
		}
	}
	return m
}

// fits tells a matrix from a list or a square of numbers in which some cells of a row happen to recur in a column.
// If the user has asked for such a matrix, less will do.
func (f *source) fits(m frame, isAsked bool) bool {
	if m.shared() < 2 && (m.shared() == 0 || !isAsked) {
		return false
	}
	var cells []string
	for _, row := range m.rows[:min(len(m.rows), mostNotes)] {
		for c, color := range m.header.Cells[:min(len(m.header.Cells), mostNotes)] {
			if own := f.key(row.Label(m.labels)); c != m.labels && m.down[f.key(color)] && own != f.key(color) && (m.across[own] || hasAmount(row)) {
				cells = append(cells, row.Cell(c))
			}
		}
	}
	couldBeCosts := !hasText(m.header)
	switch texts := count(cells, func(cell string) bool { return cell != "" && !isValue(cell) }); {
	case 2*texts > len(cells), 2*texts == len(cells) && couldBeCosts, m.shared() == 1 && !holdsCosts(cells):
		return false
	}
	if isAsked && f.layout.labels == "both" {
		return true
	}
	corner := m.corner()
	isNote := func(r input.Row) bool {
		isNarrow := len(r.Cells) < len(m.header.Cells)
		if isValue(corner) || hasValue(r) {
			return isTitle(r) || hasText(r) && isNarrow && (len(r.Cells) < 3 || !hasValue(r) || len(r.Cells) < len(m.header.Cells)-1)
		}
		return !couldBeCosts && !namesAList(r) || isNarrow || filled(r) < len(m.across) || filled(r) < 3 && sideOf(r.Cells) != noSide
	}
	switch {
	case hasValue(m.header) && !all(m.above, isNote):
		return false // a row of numbers below one like it, or below a header, is in the middle of a table
	case m.down[f.key(corner)] && !isValue(corner):
		return false // a list, whose first row has a color there
	case len(m.across) > 2:
		return true
	case m.down[f.key(corner)] || m.across[f.key(corner)]:
		// Three columns that start with a color are pairs, unless it is the 0 in the corner of a numeric array.
		return m.isComplete() && m.square().hasIdleDiagonal()
	}
	return m.isComplete() || !couldBeCosts || !isAmount(corner)
}

// findFrame tries each row near the top with each column that may hold colors: the first two, and those with text.
func (f *source) findFrame(isAsked bool) (frame, bool) {
	rows := f.grid.Rows
	for top, header := range rows[:min(len(rows)-1, mostNotes)] {
		first := slices.IndexFunc(header.Cells, func(cell string) bool { return cell != "" })
		next := rows[top+1 : min(len(rows), top+4)]
		for labels := range len(header.Cells) + 1 {
			holdsText := slices.ContainsFunc(next, func(r input.Row) bool { return r.Cell(labels) != "" && !isValue(r.Cell(labels)) })
			isCorner := labels == first-1 || labels == first || labels == first+1 && header.Cell(labels) != "" && !isValue(header.Cell(labels))
			if !holdsText && !isCorner {
				continue
			}
			if m := f.newFrame(top, labels); f.fits(m, isAsked) {
				return m, true
			}
		}
	}
	return frame{}, false
}

func (f *source) labeledMatrix() []reading {
	if !f.layout.allows(matrix) || !f.layout.allowsLabels("both") || f.layout.header == "no" {
		return nil
	}
	m, found := f.findFrame(false)
	if !found && f.layout.labels+f.layout.symmetric != "" {
		m, found = f.findFrame(true)
	}
	// Under a comment that names the columns of a list, a number in the corner is its first cell.
	if !found || isAmount(m.corner()) && len(m.header.Cells) > 2 && f.layout.form == "" && f.commentHeader() != nil {
		return nil
	}
	// With a cost in the corner and numbers for colors, the labels may be the first row and column of costs.
	mayBeBare := all(m.header.Cells[m.labels:], isValue) && (isAmount(m.corner()) || m.corner() == m.rows[0].Cell(m.labels+1))
	r := reading{form: matrix, words: "matrix,labels=both", certain: !mayBeBare || f.layout.labels != "", usual: m.isComplete()}
	around, notes := m.captions()
	r.direction = f.layout.settle(around.direction())
	r.details, r.notes = []string{describeMatrix(r.direction)}, notes
	r.fill = func(s *sheet) { f.fillLabeled(s, m) }
	return []reading{r}
}

func describeMatrix(d direction) string {
	if d.reversed {
		return "a matrix, rows to and columns from"
	}
	return "a matrix, rows from and columns to"
}

// captions also returns the rows above the header that hold something else.
func (m frame) captions() (c captions, notes []input.Row) {
	c.corner = m.corner()
	c.beside = slices.Clone(m.header.Cells[:min(m.labels, len(m.header.Cells))])
	for i, row := range m.rows {
		c.beside = append(c.beside, row.Cells[:min(m.labels, len(row.Cells))]...)
		if i == 0 && len(row.Cells) == m.labels+1 {
			c.beside = append(c.beside, row.Cell(m.labels)) // where pandas names the rows
		}
	}
	for i, row := range m.above {
		split := min(m.labels+1, len(row.Cells))
		if i < len(m.above)-2 || sideOf(row.Cells) == noSide {
			notes = append(notes, row)
			continue
		}
		c.overCorner, c.above = append(c.overCorner, row.Cells[:split]...), append(c.above, row.Cells[split:]...)
	}
	return c, notes
}

func (f *source) fillLabeled(s *sheet, m frame) {
	for _, row := range m.rows {
		if label := row.Label(m.labels); label != "" {
			m.down[f.key(label)] = true
		}
	}
	// Totals and remarks have no counterpart. Neither have the first and last color of a triangle.
	symmetric := f.layout.symmetric != ""
	var columns []int
	seen := map[string]bool{}
	for c, color := range m.header.Cells {
		switch key := f.key(color); {
		case c == m.labels || color == "":
		case !m.down[key] && (!symmetric || !holdsCosts(column(m.rows, c))):
			s.strays[key] = "a column but no row"
		case seen[key]:
			s.fail(f.errorAt(m.header.Line, "%s heads two columns; a matrix has each color once in its first row, "+
				"and one without labels needs %s", input.Quote(color), f.layout.flag("labels=none")))
		default:
			columns, seen[key] = append(columns, c), true
		}
	}
	last, unitColumns := columns[len(columns)-1], m.unitColumns()
	for i, row := range m.rows {
		label := row.Label(m.labels)
		costs := input.Row{Cells: row.Cells[min(m.labels+1, len(row.Cells)):]}
		if !m.across[f.key(label)] && (!symmetric || label == "" || !hasAmount(costs)) {
			if s.strays[f.key(label)] = "a row but no column"; i == 0 && isUnits(costs) {
				s.noteUnits(row, columns)
			}
			continue
		}
		// Only the diagonal may be missing from the end of a row, or all that follows it in a triangle.
		endsAt := func(c int) bool { return f.key(m.header.Cell(c)) == f.key(label) }
		mayEnd := endsAt(row.Width) && (row.Width == last || symmetric) || symmetric && endsAt(row.Width-1)
		short := row.Width <= last && !mayEnd
		if long := slices.ContainsFunc(row.Cells[min(len(m.header.Cells), len(row.Cells)):], isValue); short || long {
			s.fail(f.rowError(row, len(costs.Cells), len(columns)))
		}
		s.noteUnits(row, unitColumns)
		for _, c := range columns {
			s.add(label, m.header.Cells[c], row, c)
		}
	}
}

// unitColumns returns those beside the costs that give each row's unit. It never returns nil, which would mean all.
func (m frame) unitColumns() []int {
	columns := []int{}
	for c := range slices.MaxFunc(m.rows, func(a, b input.Row) int { return len(a.Cells) - len(b.Cells) }).Cells {
		cells := filter(column(m.rows, c), func(cell string) bool { return cell != "" })
		if c != m.labels && (nameOf(m.header.Cell(c)).isAllOf(unitWords) || len(cells) > 1 && all(cells, isUnit)) {
			columns = append(columns, c)
		}
	}
	return columns
}

func (f *source) rowError(row input.Row, costs, colors int) error {
	advice := "write a dash where there is none"
	switch {
	case costs > colors:
		advice = "if a comma is a decimal mark, put the number in quotes"
	case f.layout.symmetric == "":
		advice += ", or for a triangle pass " + f.layout.flag("symmetric")
	}
	return f.errorAt(row.Line, "the row has %s for %s; %s", safetext.Count(costs, "cost"), safetext.Count(colors, "color"), advice)
}
