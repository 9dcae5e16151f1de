package xlsx

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"
)

// The size of a sheet, which the format fixes.
const (
	MaxRows    = 1 << 20
	MaxColumns = 1 << 14
)

// maxCells counts the empty cells to the left of others too, as they take memory.
const maxCells = 16_000_000

var errTooManyCells = fmt.Errorf("the workbook has more than %d cells, the limit; save the columns that you need as CSV", maxCells)

// A Kind says what a cell stores.
type Kind uint8

// Dates and times are numbers with a format.
const (
	Empty Kind = iota
	Text
	Number
	Truth    // TRUE or FALSE
	Fault    // such as #N/A
	Uncached // a formula whose result was not saved
)

// A Cell is a value. A formula counts as the result that was saved with it.
type Cell struct {
	// Text is what the cell shows.
	Text   string
	Number float64
	// Format is nil for the general one.
	Format *Format
	Kind   Kind
	// Across says that the value is that of a merged range which starts in another column.
	Across bool
}

// A Row has no empty cells at its end, and at least one cell.
type Row struct {
	// Number counts from 1, and Cells[0] is in column A.
	Number int
	Cells  []Cell
	Hidden bool
}

// Cell returns an empty cell beyond the end of the row.
func (r Row) Cell(column int) Cell {
	if column < len(r.Cells) {
		return r.Cells[column]
	}
	return Cell{}
}

// ColumnName returns the letters of a column that counts from 0.
func ColumnName(column int) string {
	name := ""
	for n := column + 1; n > 0; n = (n - 1) / 26 {
		name = string(rune('A'+(n-1)%26)) + name
	}
	return name
}

// ParseColumn undoes ColumnName. It returns -1 for any other text.
func ParseColumn(letters string) int {
	n := 0
	for _, letter := range letters {
		if n = 26*n + int(letter-'A') + 1; letter < 'A' || letter > 'Z' || n > MaxColumns {
			return -1
		}
	}
	return n - 1
}

// parseReference reads a name such as B3. The column counts from 0 and the row from 1.
func parseReference(name string) (column, row int, ok bool) {
	letters := strings.TrimRight(name, "0123456789")
	row, err := strconv.Atoi(name[len(letters):])
	column = ParseColumn(letters)
	return column, row, err == nil && column >= 0 && row >= 1 && row <= MaxRows
}

// Rows returns the rows of a sheet that are not empty, in order. Each cell of a merged range has the range's value.
func (b *Book) Rows(tab Tab) ([]Row, error) {
	s := sheetReader{book: b}
	if err := b.walk(tab.part, s.read); err != nil {
		return nil, err
	}
	if b.recalculates && !s.computed {
		// XlsxWriter, and so pandas, saves 0 as the result of every formula.
		for _, at := range s.zeros {
			s.rows[at[0]].Cells[at[1]] = uncached()
		}
	}
	err := s.fillMerged()
	return s.rows, err
}

// HasValues reports whether a sheet is not empty. It reads only as far as it must.
func (b *Book) HasValues(tab Tab) (bool, error) {
	s, unpacked := sheetReader{book: b, firstOnly: true}, b.unpacked
	err := b.walk(tab.part, s.read)
	if len(s.rows) > 0 {
		b.unpacked = unpacked
	}
	return len(s.rows) > 0, err
}

func uncached() Cell { return Cell{Kind: Uncached, Text: "=..."} }

type sheetReader struct {
	book      *Book
	firstOnly bool

	rows   []Row
	cells  int
	merged []string

	zeros    [][2]int // the formulas that have the result 0, by index in rows and column
	computed bool     // some formula has another
}

func (s *sheetReader) read(t *tags) error {
	var row Row
	for (!s.firstOnly || len(s.rows) == 0) && t.next() {
		switch {
		case t.opens("mergeCell"):
			s.merged = append(s.merged, t.attribute("ref"))
		case t.opens("row"):
			number, err := strconv.Atoi(cmp.Or(t.attribute("r"), strconv.Itoa(row.Number+1)))
			if err != nil || number <= row.Number || number > MaxRows {
				return damaged(errors.New("its rows are out of order"))
			}
			row = Row{Number: number, Hidden: isTrue(t.attribute("hidden")), Cells: row.Cells[:0]}
			if err := s.readRow(t, &row); err != nil {
				return err
			}
			if len(row.Cells) > 0 {
				s.rows = append(s.rows, Row{row.Number, slices.Clone(row.Cells), row.Hidden})
			}
		}
	}
	return nil
}

func (s *sheetReader) readRow(t *tags, row *Row) error {
	column := -1
	for depth := t.depth; t.inside(depth); {
		if !t.opens("c") {
			continue
		}
		next := column + 1
		if name := t.attribute("r"); name != "" {
			next, _, _ = parseReference(name)
		}
		if next <= column || next >= MaxColumns {
			return damaged(fmt.Errorf("the cells of row %d are out of order", row.Number))
		}
		column = next
		cell, isFormula, ok := s.readCell(t)
		switch {
		case !ok:
			return damaged(fmt.Errorf("cell %s%d has no valid value", ColumnName(column), row.Number))
		case !isFormula || cell.Kind == Uncached:
		case cell.Kind == Number && cell.Number == 0:
			s.zeros = append(s.zeros, [2]int{len(s.rows), column})
		default:
			s.computed = true
		}
		if cell.Kind != Empty {
			if err := s.put(row, column, cell); err != nil {
				return err
			}
		}
	}
	return nil
}

func (s *sheetReader) put(row *Row, column int, cell Cell) error {
	if missing := column + 1 - len(row.Cells); missing > 0 {
		if s.cells += missing; s.cells > maxCells {
			return errTooManyCells
		}
		row.Cells = append(row.Cells, make([]Cell, missing)...)
	}
	row.Cells[column] = cell
	return nil
}

func (s *sheetReader) readCell(t *tags) (cell Cell, isFormula, ok bool) {
	kind, value, saved := t.attribute("t"), "", false
	if style, err := strconv.Atoi(cmp.Or(t.attribute("s"), "0")); err == nil && style >= 0 && style < len(s.book.formats) {
		cell.Format = s.book.formats[style]
	}
	for depth := t.depth; t.inside(depth); {
		switch {
		case t.opens("f"):
			isFormula = true
		case t.opens("v") && kind != "inlineStr":
			value = t.content()
			saved = value != "" || kind == "str"
		case t.opens("is"):
			kind, value, saved = "inlineStr", t.richText(), true
		}
	}
	switch {
	case saved:
		ok = s.book.fill(&cell, kind, value)
		return cell, isFormula, ok
	case isFormula:
		return uncached(), true, true
	}
	return Cell{}, false, true
}

// fill gives a cell the value that the file spells so, and reports whether it is valid.
func (b *Book) fill(cell *Cell, kind, value string) bool {
	switch kind {
	case "s":
		i, err := strconv.Atoi(strings.TrimSpace(value))
		if err != nil || i < 0 || i >= len(b.texts) {
			return false
		}
		cell.Kind, cell.Text = Text, b.texts[i]
	case "str":
		cell.Kind, cell.Text = Text, unescape(value)
	case "inlineStr":
		cell.Kind, cell.Text = Text, value
	case "e":
		cell.Kind, cell.Text = Fault, value
	case "b":
		if cell.Kind, cell.Text = Truth, "FALSE"; isTrue(value) {
			cell.Text, cell.Number = "TRUE", 1
		}
	case "d":
		if cell.Kind, cell.Text = Text, value; b.fillDate(cell, value) {
			cell.Kind, cell.Text = Number, cell.Format.Show(cell.Number, b.From1904)
		}
	default:
		x, err := strconv.ParseFloat(strings.TrimSpace(value), 64)
		if err != nil || math.IsNaN(x) || math.IsInf(x, 0) {
			cell.Kind, cell.Text = Fault, "#NUM!"
			return err == nil
		}
		cell.Kind, cell.Number, cell.Text = Number, x, cell.Format.Show(x, b.From1904)
	}
	if cell.Kind == Text && cell.Text == "" {
		*cell = Cell{}
	}
	return true
}

// fillDate reads the ISO dates of strict workbooks.
func (b *Book) fillDate(cell *Cell, value string) bool {
	for _, layout := range []string{"2006-01-02T15:04:05", time.DateOnly, time.TimeOnly} {
		if moment, err := time.Parse(layout, strings.TrimSuffix(value, "Z")); err == nil && cell.Format != nil {
			cell.Number = Serial(moment, b.From1904)
			return true
		}
	}
	return false
}

func (s *sheetReader) fillMerged() error {
	index := map[int]int{} // in rows, by number
	for i := 0; i < len(s.rows) && len(s.merged) > 0; i++ {
		index[s.rows[i].Number] = i
	}
	covered := 0
	for _, name := range s.merged {
		first, last, _ := strings.Cut(name, ":")
		left, top, validFirst := parseReference(first)
		right, bottom, validLast := parseReference(cmp.Or(last, first))
		if !validFirst || !validLast || right < left || bottom < top {
			return damaged(errors.New("a merged range has no valid place"))
		}
		start, found := index[top]
		if !found || s.rows[start].Cell(left).Kind == Empty {
			continue
		}
		if covered += min(maxCells+1, (bottom-top+1)*(right-left+1)); covered > maxCells {
			return errTooManyCells
		}
		cell := s.rows[start].Cells[left]
		for number := top; number <= bottom; number++ {
			if _, found := index[number]; !found {
				index[number], s.rows = len(s.rows), append(s.rows, Row{Number: number})
			}
			for column := right; column >= left; column-- {
				cell.Across = column > left
				if err := s.put(&s.rows[index[number]], column, cell); err != nil {
					return err
				}
			}
		}
	}
	slices.SortFunc(s.rows, func(a, b Row) int { return a.Number - b.Number })
	return nil
}
