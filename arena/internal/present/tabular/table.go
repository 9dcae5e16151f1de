package tabular

import (
	"fmt"
	"io"
	"math"
	"strings"

	"github.com/rbm-arena/rbm/arena/internal/text/safetext"
)

// Table is aligned text for a terminal.
type Table struct {
	right []bool
	rows  [][]string
}

// NewTable starts a table. A heading that begins with ">" aligns its column to the right.
func NewTable(headings ...string) *Table {
	t := &Table{rows: [][]string{nil}}
	for _, heading := range headings {
		heading, right := strings.CutPrefix(heading, ">")
		t.right = append(t.right, right)
		t.rows[0] = append(t.rows[0], safetext.Terminal(heading))
	}
	return t
}

// Add appends a row, each cell formatted as by fmt.Sprint, but a float with four decimals and nil as "-".
func (t *Table) Add(cells ...any) {
	row := make([]string, len(cells))
	for i, cell := range cells {
		switch cell := cell.(type) {
		case nil:
			row[i] = "-"
		case float64:
			row[i] = fmt.Sprintf("%.4f", cell)
		default:
			row[i] = safetext.Terminal(fmt.Sprint(cell))
		}
	}
	t.rows = append(t.rows, row)
}

// Headings returns the names of the columns.
func (t *Table) Headings() []string { return t.rows[0] }

// Rows returns the cells, which are safe for a terminal.
func (t *Table) Rows() [][]string { return t.rows[1:] }

// IsText reports whether a column is aligned left.
func (t *Table) IsText(column int) bool { return !t.right[column] }

// String lays the table out within Width.
func (t *Table) String() string { return t.draw(t.allColumns()) }

// Room returns the columns of Width that the table leaves, which are negative if it has to be wrapped or split.
func (t *Table) Room() int { return Width - t.measure(t.allColumns(), false).span() }

func (t *Table) allColumns() []int {
	columns := make([]int, len(t.right))
	for i := range columns {
		columns[i] = i
	}
	return columns
}

// Write prints the table.
func (t *Table) Write(w io.Writer) error {
	_, err := io.WriteString(w, t.String())
	return err
}

// Bracket shows one number if the ends are equal, and otherwise a range,
// rounded outward so that it still holds the true value.
func Bracket(lower, upper float64, decimals int) string {
	if lower == upper {
		return fmt.Sprintf("%.*f", decimals, lower)
	}
	const slack = 1e-9 // keeps 1.1 from being rounded up to 1.101
	scale := math.Pow10(decimals)
	return fmt.Sprintf("%.*f-%.*f",
		decimals, math.Floor(lower*scale+slack)/scale, decimals, math.Ceil(upper*scale-slack)/scale)
}

// LooseNote explains the ratios that Ratio shows with one end only.
const LooseNote = `"x or more": the optimum's lower bound is too weak; try a higher --effort.`

// FreeNote explains ratios under costs of 0.
const FreeNote = "Where one side of a ratio is 0, both gain the cheapest switch that is not free."

// Loose reports whether the upper end of a ratio is so far off that it says nothing.
func Loose(lower, upper float64) bool { return upper > 2*lower }

// Ratio is Bracket for a ratio to the optimum, without an upper end that is Loose.
func Ratio(lower, upper float64, decimals int) string {
	text := Bracket(lower, upper, decimals)
	if Loose(lower, upper) {
		text, _, _ = strings.Cut(text, "-")
		text += " or more"
	}
	return text
}
