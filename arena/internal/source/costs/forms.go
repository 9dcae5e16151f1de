package costs

import (
	"fmt"
	"regexp"
	"slices"

	"github.com/rbm-arena/rbm/arena/internal/source/input"
	"github.com/rbm-arena/rbm/arena/internal/text/safetext"
)

// A cost file is a list, with a weight or a pair of colors in each row, or a square.

var (
	costWord = regexp.MustCompile(`(?i)^(.*[ _-])?(cost|weight|price|time|kosten|co[uû]t|maliyet)s?([ _-].*)?$|^w$`)
	fromWord = regexp.MustCompile(`(?i)^(.*[ _-])?(from|source|src|previous|prev|old|von)([ _-].*)?$`)
	toWord   = regexp.MustCompile(`(?i)^(.*[ _-])?(to|target|dst|destination|next|new|nach)([ _-].*)?$`)
	// toAcross is a corner such as "to\from", which puts the new color in the rows.
	toAcross = regexp.MustCompile(`(?i)^to\W+from$`)
)

// columns says where a list has what. For weights, from and to are the same.
type columns struct{ from, to, cost, width int }

func isNumber(cell string) bool {
	_, err := parseDecimal(cell)
	return err != errNoNumber //nolint:errorlint // it is never wrapped
}

// named returns the columns that a header names.
func named(header input.Row) (c columns, ok bool) {
	find := func(matches func(string) bool, taken ...int) int {
		for column, cell := range header.Cells {
			if matches(cell) && !slices.Contains(taken, column) {
				return column
			}
		}
		return -1
	}
	c.width = len(header.Cells)
	c.from = find(fromWord.MatchString)
	c.to = find(toWord.MatchString, c.from)
	if c.from >= 0 && c.to >= 0 {
		if c.cost = find(costWord.MatchString, c.from, c.to); c.cost < 0 && c.width == 3 {
			c.cost = 3 - c.from - c.to
		}
		return c, c.cost >= 0
	}
	c.cost = find(costWord.MatchString)
	if c.from = find(input.NamesColors, c.cost); c.width == 2 && max(c.cost, c.from) >= 0 {
		if c.cost < 0 {
			c.cost = 1 - c.from
		}
		c.from = 1 - c.cost
	}
	c.to = c.from
	// Two columns of colors are a pair.
	return c, c.cost >= 0 && c.from >= 0 && find(input.NamesColors, c.cost, c.from) < 0 && !isNumber(header.Cell(c.from))
}

// read fills the sheet, and says which form it found.
func (s *sheet) read(grid *input.Grid) (form []string, err error) {
	rows := s.skipTitles(withoutEmptyColumns(grid.Rows))
	if len(rows) == 0 {
		return nil, fmt.Errorf("%s holds no costs; write rows such as red,2.5 or red,blue,2.5, or a square table", s.name)
	}
	s.labelsFirst(rows)
	head, body := rows[0], rows[1:]
	if c, ok := named(head); ok && !s.isSquare(head, body) {
		return s.readList(c, &head, body)
	}
	for _, comment := range slices.Backward(grid.Comments) {
		if c, ok := named(comment); ok && c.width == len(head.Cells) && isNumber(head.Cell(c.cost)) {
			return s.readList(c, &comment, rows)
		}
	}
	width := len(head.Cells)
	switch {
	case s.isSquare(head, body):
		return s.readSquare(head, body)
	case s.isSideways(head, body):
		return []string{"weights, a color per column"}, s.readSideways(head, body[0])
	case width > 3:
		return s.readSquare(head, body)
	}
	c := columns{0, max(0, width-2), max(1, width-1), max(2, width)}
	if head.Cell(0) == "" || !isNumber(head.Cell(c.cost)) && !blank.MatchString(head.Cell(c.cost)) && len(body) > 0 {
		return s.readList(c, &head, body)
	}
	return s.readList(c, nil, rows)
}

func withoutEmptyColumns(rows []input.Row) []input.Row {
	var used []bool
	for _, row := range rows {
		used = append(used, make([]bool, max(0, len(row.Cells)-len(used)))...)
		for column, cell := range row.Cells {
			used[column] = used[column] || cell != ""
		}
	}
	for i, row := range rows {
		rows[i].Cells = row.Cells[:0]
		for column, cell := range row.Cells {
			if used[column] {
				rows[i].Cells = append(rows[i].Cells, cell)
			}
		}
		rows[i].Width -= len(row.Cells) - len(rows[i].Cells)
	}
	return rows
}

// skipTitles drops the lone cells at the top, such as a title.
func (s *sheet) skipTitles(rows []input.Row) []input.Row {
	titles := slices.IndexFunc(rows, func(r input.Row) bool { return len(r.Cells) > 1 })
	if titles <= 0 {
		return rows
	}
	s.notices = append(s.notices, s.at(rows[0].Line, "skipped %s, starting with %s", safetext.Count(titles, "title line"), input.Quote(rows[0].Cell(0))))
	return rows[titles:]
}

// isSideways reports whether a row of colors stands over a row of weights. Two rows of pairs name the same two colors.
func (s *sheet) isSideways(head input.Row, body []input.Row) bool {
	if len(body) != 1 || len(head.Cells) < 3 || len(body[0].Cells) != len(head.Cells) {
		return false
	}
	swapped := len(head.Cells) == 3 && s.key(head.Cell(0)) == s.key(body[0].Cell(1)) && s.key(head.Cell(1)) == s.key(body[0].Cell(0))
	return !swapped && !slices.ContainsFunc(body[0].Cells[1:], func(cell string) bool { return !isNumber(cell) })
}

func (s *sheet) readSideways(colors, weights input.Row) error {
	for column, color := range colors.Cells {
		if column == 0 && (color == "" || !isNumber(weights.Cell(0))) {
			continue // the names of the rows
		}
		if err := s.add(weights.Line, color, color, weights.Cell(column)); err != nil {
			return err
		}
	}
	return nil
}

func (s *sheet) readList(c columns, header *input.Row, rows []input.Row) ([]string, error) {
	form := []string{fmt.Sprintf("weights: color and cost in columns %d and %d", c.from+1, c.cost+1)}
	if s.isTable = c.from != c.to; s.isTable {
		form = []string{fmt.Sprintf("pairs: from, to and cost in columns %d, %d and %d", c.from+1, c.to+1, c.cost+1)}
	}
	if header != nil {
		form = append(form, fmt.Sprintf("header on line %d", header.Line))
	}
	for _, row := range rows {
		if header != nil && slices.Equal(row.Cells, header.Cells) {
			continue // joined files repeat it
		}
		if len(row.Cells) > c.width {
			return nil, s.errorAt(row.Line, "the row has %d cells where the table has %d; if a comma is a decimal mark, put the number in quotes",
				len(row.Cells), c.width)
		}
		if err := s.add(row.Line, row.Cell(c.from), row.Cell(c.to), row.Cell(c.cost)); err != nil {
			return nil, err
		}
	}
	if len(s.labels) == 0 {
		return nil, s.errorAt(header.Line, "no costs follow the header")
	}
	return form, nil
}
