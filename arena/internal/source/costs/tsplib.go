package costs

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/rbm-arena/rbm/arena/internal/source/input"
	"github.com/rbm-arena/rbm/arena/internal/text/safetext"
)

// isTSPLIB reports whether a file has the sections of Reinelt's library of traveling salesman problems.
func isTSPLIB(grid *input.Grid) bool {
	return slices.ContainsFunc(grid.Rows[:min(len(grid.Rows), mostNotes)], func(r input.Row) bool {
		return strings.HasPrefix(r.Cell(0), "EDGE_WEIGHT_SECTION") || strings.HasPrefix(r.Cell(0), "NODE_COORD_SECTION")
	})
}

// tsplibColumns returns the columns that a format lists for a row of n, from first to before end.
// A triangle by columns lists the same numbers as the other triangle by rows.
func tsplibColumns(format string, row, n int) (first, end int, known bool) {
	switch format {
	case "FULL_MATRIX":
		return 0, n, true
	case "UPPER_ROW", "LOWER_COL":
		return row + 1, n, true
	case "UPPER_DIAG_ROW", "LOWER_DIAG_COL":
		return row, n, true
	case "LOWER_ROW", "UPPER_COL":
		return 0, row, true
	case "LOWER_DIAG_ROW", "UPPER_DIAG_COL":
		return 0, row + 1, true
	}
	return 0, 0, false
}

// tsplib reads the numbers as one stream, since a row may take several lines.
func (f *source) tsplib() []reading {
	if !isTSPLIB(f.grid) || !f.layout.allows(matrix) || !f.layout.allowsLabels("none") {
		return nil
	}
	fields, section := map[string]string{}, ""
	var numbers []input.Row // of one cell each
	for _, row := range f.grid.Rows {
		if isValue(row.Cell(0)) {
			for i := 0; section == "EDGE_WEIGHT_SECTION" && i < len(row.Cells); i++ {
				numbers = append(numbers, input.Row{Line: row.Line, Cells: row.Cells[i : i+1]})
			}
			continue
		}
		key, value, _ := strings.Cut(strings.Join(row.Cells, ""), ":")
		fields[key], section = value, key
	}
	format := fields["EDGE_WEIGHT_FORMAT"]
	n, _ := strconv.Atoi(fields["DIMENSION"])
	first, end, known := tsplibColumns(format, 0, n)
	if !known || n < 1 || n > len(numbers)+1 {
		return failed(matrix, true, f.errorAt(0, "a TSPLIB file must give its DIMENSION, and its costs as a matrix or a triangle "+
			"in an EDGE_WEIGHT_SECTION; coordinates are not read"))
	}
	lastFirst, lastEnd, _ := tsplibColumns(format, n-1, n)
	if wanted := n * (end - first + lastEnd - lastFirst) / 2; len(numbers) != wanted {
		return failed(matrix, true, f.errorAt(0, "the EDGE_WEIGHT_SECTION has %s, but a %s of DIMENSION %d has %d",
			safetext.Count(len(numbers), "number"), format, n, wanted))
	}
	firstColor := slices.Max(f.layout.firstNumbers())
	r := reading{form: matrix, words: fmt.Sprintf("first=%d", firstColor), certain: true, direction: f.layout.settle(direction{basis: byStatement})}
	r.details = []string{"TSPLIB", describeMatrix(r.direction), fmt.Sprintf("colors numbered from %d", firstColor)}
	r.fill = func(s *sheet) {
		s.symmetric = s.symmetric || format != "FULL_MATRIX"
		labels, rest := numbered(firstColor, n), numbers
		for _, label := range labels {
			s.color(label)
		}
		for row := range n {
			for c, end, _ := tsplibColumns(format, row, n); c < end; c, rest = c+1, rest[1:] {
				if c != row {
					s.add(labels[row], labels[c], rest[0], 0)
				}
			}
		}
	}
	return []reading{r}
}
