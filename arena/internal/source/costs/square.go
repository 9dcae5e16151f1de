package costs

import (
	"slices"
	"strings"

	"github.com/rbm-arena/rbm/arena/internal/source/input"
	"github.com/rbm-arena/rbm/arena/internal/text/safetext"
)

// isSquare reports whether the rows are headed by the colors of the first, which may lack its corner.
func (s *sheet) isSquare(head input.Row, body []input.Row) bool {
	if len(body) < 2 || len(head.Cells) != len(body) && len(head.Cells) != len(body)+1 {
		return false
	}
	across := map[string]bool{}
	for _, cell := range head.Cells[len(head.Cells)-len(body):] {
		across[s.key(cell)] = true
	}
	wide := slices.ContainsFunc(body, func(r input.Row) bool { return len(r.Cells) > len(body) })
	return wide && len(across) == len(body) && !slices.ContainsFunc(body, func(r input.Row) bool { return !across[s.key(r.Cell(0))] }) &&
		(len(head.Cells) == len(body) || !across[s.key(head.Cell(0))])
}

func (s *sheet) readSquare(head input.Row, rows []input.Row) ([]string, error) {
	s.isTable = true
	across, form := head.Cells[1:], "a table, rows from and columns to"
	// Without its corner, as R writes it, the header is a cell short and starts with a color.
	if slices.ContainsFunc(rows, func(r input.Row) bool { return len(r.Cells) > len(head.Cells) }) &&
		slices.ContainsFunc(rows, func(r input.Row) bool { return s.key(r.Cell(0)) == s.key(head.Cell(0)) }) {
		across = head.Cells
	}
	transposed := toAcross.MatchString(head.Cell(0))
	if transposed {
		form = "a table, rows to and columns from"
	}
	seen := map[string]bool{}
	for _, color := range across {
		if seen[s.key(color)] {
			return nil, s.errorAt(head.Line, "%s heads two columns; a table needs its colors in the first row and the first column", input.Quote(color))
		}
		seen[s.key(color)] = true
	}
	if !slices.ContainsFunc(rows, func(r input.Row) bool { return seen[s.key(r.Cell(0))] }) {
		return nil, s.errorAt(head.Line, "the columns %s are not understood; call them color and cost, or from, to and cost, "+
			"or give a table the same colors in its first row and column", input.Quote(strings.Join(head.Cells, ", ")))
	}
	isRow := map[string]bool{}
	for _, row := range rows {
		isRow[s.key(row.Cell(0))] = true
	}
	for _, row := range rows {
		// Only the diagonal can be missing from the end of a row.
		short := row.Width < len(across) || row.Width == len(across) && s.key(across[len(across)-1]) != s.key(row.Cell(0))
		if len(row.Cells) > len(across)+1 || short {
			return nil, s.errorAt(row.Line, "the row has %s for %s; write a dash where there is none",
				safetext.Count(len(row.Cells)-1, "cost"), safetext.Count(len(across), "color"))
		}
		for column, color := range across {
			if !isRow[s.key(color)] && !isNumber(row.Cell(column+1)) {
				continue // a remark
			}
			from, to := row.Cell(0), color
			if transposed {
				from, to = to, from
			}
			if err := s.add(row.Line, from, to, row.Cell(column+1)); err != nil {
				return nil, err
			}
		}
	}
	return []string{form}, nil
}

// labelsFirst moves the column that names the rows to the front, if it stands elsewhere. A list has more rows than a square.
func (s *sheet) labelsFirst(rows []input.Row) {
	if len(rows) < 3 || len(rows) > rows[0].Width {
		return
	}
	across := map[string]bool{}
	for _, cell := range rows[0].Cells {
		across[s.key(cell)] = cell != ""
	}
	for column := range rows[0].Width {
		if slices.ContainsFunc(rows[1:], func(r input.Row) bool {
			return !across[s.key(r.Cell(column))] || column > 0 && isNumber(r.Cell(column))
		}) {
			continue
		}
		for i, r := range rows {
			cells := append(r.Cells, make([]string, max(0, column+1-len(r.Cells)))...) //nolint:gocritic // the row is replaced
			rows[i].Cells = slices.Concat(cells[column:column+1], cells[:column], cells[column+1:])
		}
		return
	}
}
