package costs

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/rbm-arena/rbm/arena/internal/source/input"
	"github.com/rbm-arena/rbm/arena/internal/text/safetext"
)

// A source is a cost file as cells, with all that the user said about it.
type source struct {
	// argument is the value of --costs without a layout.
	argument string
	name     string // safe to print
	keepCase bool
	layout   *layout
	grid     *input.Grid
	table    table
}

// A reading is one way to take the cells as costs.
type reading struct {
	form string
	// words are those of --costs-layout that pick it from the other readings.
	words string
	// details describe it in the summary.
	details []string
	// certain says that the file's own labels leave no other reading.
	certain bool
	// usual says that it is what the shape means by convention, so that it wins against a rival, with a notice.
	usual     bool
	direction direction
	// notes are the rows that it skips.
	notes   []input.Row
	notices []string
	// fill hands each cost to the sheet.
	fill func(*sheet)
}

// readings decides the layout. Each form gives the readings that fit the cells and the words of --costs-layout,
// and a certain one ends the search. Where several remain, the colors of the input choose; see choose.
func (f *source) readings() (found []reading, err error) {
	for _, form := range []func() []reading{
		f.tsplib,          // EDGE_WEIGHT_SECTION
		f.labeledMatrix,   // the same colors across and down
		f.namedList,       // a header such as from,to,cost
		f.sideways,        // a row of colors over a row of weights
		f.unnamedList,     // color,cost or from,to,cost by position
		f.unlabeledMatrix, // a square of numbers with colors on one side, or on none
		f.bareWeights,     // one row or column of numbers
	} {
		if found = append(found, form()...); slices.ContainsFunc(found, func(r reading) bool { return r.certain }) {
			break
		}
	}
	if len(found) > 0 {
		return found, nil
	}
	head := f.grid.Rows[0]
	if t := f.table; t.header != nil {
		head = *t.header
	} else if len(t.rows) > 0 {
		head = t.rows[0]
	}
	shape := fmt.Sprintf("%s of %s", safetext.Count(len(f.table.rows), "row"), safetext.Count(len(f.table.numbers), "cell"))
	if f.layout.given != "" {
		return nil, f.errorAt(head.Line, "--costs-layout %s does not fit the table that starts here, with %s", safetext.Shell(f.layout.given), shape)
	}
	return nil, f.errorAt(head.Line, "the columns %s are not understood, in %s; call them color and cost, or from, to and cost, "+
		"or give a matrix the same colors in its first row and column, or name the columns as in --costs-layout from=1,to=2,cost=3",
		input.Quote(strings.Join(head.Cells, ", ")), shape)
}

// failed returns a reading that fits the file's shape, but cannot go on.
func failed(form string, certain bool, err error) []reading {
	return []reading{{form: form, certain: certain, fill: func(s *sheet) { s.fail(err) }}}
}

// key also undoes NumPy's way to write the color 1 beside the costs, 1.000000000000000000e+00.
func (f *source) key(label string) string {
	if len(label) > floatDigits && label[1] == '.' {
		if number, _, err := parseDecimal(label); err == nil && strings.Contains(label, "e") {
			return number.String()
		}
	}
	return input.Key(label, f.keepCase)
}

// at returns a message about a line of the file, or about all of it if line is 0.
func (f *source) at(line int, format string, args ...any) string {
	return f.place(line) + ": " + fmt.Sprintf(format, args...)
}

func (f *source) place(line int) string {
	if line == 0 {
		return f.name
	}
	return f.name + ", " + f.line(line)
}

func (f *source) line(number int) string {
	if f.grid.Sheet != nil {
		return fmt.Sprintf("row %d", number)
	}
	return fmt.Sprintf("line %d", number)
}

func (f *source) errorAt(line int, format string, args ...any) error {
	return errors.New(f.at(line, format, args...))
}

// checkNotes says which rows were skipped. If they price the same colors, they are a table that the user may have meant.
func (s *sheet) checkNotes() {
	if len(s.notes) == 0 {
		return
	}
	texts := func(row input.Row) []string { return filter(row.Cells, func(cell string) bool { return cell != "" }) }
	priced := filter(s.notes, func(row input.Row) bool {
		_, isColor := s.colors[s.key(texts(row)[0])]
		return isColor && slices.ContainsFunc(texts(row)[1:], isAmount)
	})
	if len(priced) > 1 && s.layout.lines == "" {
		s.err = s.errorAt(priced[0].Line, "the file has more than one table of costs, and this is in one of them; "+
			"give the lines of the one to use, with its header, as in %s", s.layout.flag(fmt.Sprintf("lines=%d-%d", max(1, priced[0].Line-1), priced[len(priced)-1].Line)))
	}
	notice := s.at(s.notes[0].Line, "skipped %s of titles or notes, starting with %s", safetext.Count(len(s.notes), "line"), input.Quote(texts(s.notes[0])[0]))
	s.notices = append([]string{notice}, s.notices...)
}
