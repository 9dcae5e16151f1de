package input

import (
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"

	"github.com/rbm-arena/rbm/arena/internal/source/input/xlsx"
)

// Rows holds what a file says about each item: the cells of its row, or in a line of many items its own.
// Items count from 0 through all sequences.
type Rows struct {
	// Header is nil if the file has none.
	Header []string
	// Width is that of the widest row or the header, and Column the place of the color.
	Width, Column int
	Form          Form

	source rowSource
	typist *typist // set by Typed
	order  []int32 // for each item, its place in the file; nil unless groups changed that
}

// A Form says how a file was saved.
type Form struct {
	Workbook, JSON bool
	// From1904 says how a workbook counts its dates.
	From1904 bool

	// Delimiter is 0 if lines are not split. SepLine says that a first line such as sep=; gave it.
	Delimiter byte
	SepLine   bool
	// Table says that a text has a row for each item.
	Table bool
	// Encoding is nil for UTF-8. It writes no byte-order mark, and Marked says whether the file had one.
	Encoding     encoding.Encoding
	EncodingName string
	Marked       bool
	// LineEnd is that of the first line, or "" if that has none.
	LineEnd string
}

// A rowSource fills in the cells of an item, counted in the order of the file.
type rowSource interface {
	fill(cells []xlsx.Cell, item int)
}

func (r *Rows) place(item int) int {
	if r.order != nil {
		return int(r.order[item])
	}
	return item
}

// Row returns Width cells. Those of a table of text are all of the kind Text.
func (r *Rows) Row(item int) []xlsx.Cell {
	cells := make([]xlsx.Cell, r.Width)
	r.source.fill(cells, r.place(item))
	return cells
}

// Object returns an item's line in a file of JSON lines.
func (r *Rows) Object(item int) string { return r.source.(*jsonRows).objects[r.place(item)] }

// textRows are the rows of a text. The methods that fill it do nothing on nil.
type textRows struct {
	text              []byte
	cellEnds, rowEnds []int
	width             int
	notUTF8           bool
}

func newTextRows() *textRows { return &textRows{cellEnds: []int{0}, rowEnds: []int{0}} }

func (r *textRows) fill(cells []xlsx.Cell, item int) {
	first := r.rowEnds[item]
	for i := range min(len(cells), r.rowEnds[item+1]-first) {
		cells[i] = xlsx.Cell{Kind: xlsx.Text, Text: repair(r.text[r.cellEnds[first+i]:r.cellEnds[first+i+1]])}
	}
}

// begin drops the cells of a row that was no item.
func (r *textRows) begin() {
	if r != nil {
		r.cellEnds = r.cellEnds[:r.rowEnds[len(r.rowEnds)-1]+1]
		r.text = r.text[:r.cellEnds[len(r.cellEnds)-1]]
	}
}

func (r *textRows) add(cell []byte) {
	if r != nil {
		r.text = append(r.text, cell...)
		r.cellEnds, r.notUTF8 = append(r.cellEnds, len(r.text)), r.notUTF8 || !utf8.Valid(cell)
	}
}

func (r *textRows) end(width int) {
	if r != nil {
		r.rowEnds, r.width = append(r.rowEnds, len(r.cellEnds)-1), max(r.width, width)
	}
}

// newRows takes the width of the widest row.
func newRows(source rowSource, l layout, width int) *Rows {
	r := &Rows{source: source, Column: l.column, Width: width}
	if header := l.names(); header != nil && l.kind != sequencePerLine {
		r.Header, r.Width = header.cells, max(width, header.width())
	}
	return r
}

// form returns that of a text which the scanner has read to its end.
func (t text) form(s *scanner, notUTF8 bool) Form {
	f := Form{Encoding: t.charset, EncodingName: t.charsetName, Marked: t.marked, LineEnd: s.lineEnd}
	if notUTF8 && t.charsetName == "" {
		f.Encoding, f.EncodingName = charmap.Windows1252, "Windows-1252"
	}
	return f
}

// DescribeDelimiter returns words such as "semicolon-separated".
func (f Form) DescribeDelimiter() string { return delimiter(f.Delimiter).String() + "-separated" }
