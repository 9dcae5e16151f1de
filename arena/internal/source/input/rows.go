package input

import "cmp"

// Rows holds what a file says about each item: the cells of its row, or in a line of many items its own.
type Rows struct {
	// Header is nil if the file has none.
	Header []string
	// Width is that of the widest row or the header, and Column the place of the color.
	Width, Column int

	text              []byte
	cellEnds, rowEnds []int
}

// Row returns Width cells for an item, counted from 0 through all sequences.
func (r *Rows) Row(item int) []string {
	cells, first := make([]string, r.Width), r.rowEnds[item]
	for i := range min(r.Width, r.rowEnds[item+1]-first) {
		cells[i] = repair(r.text[r.cellEnds[first+i]:r.cellEnds[first+i+1]])
	}
	return cells
}

func newRows(l layout) *Rows {
	r := &Rows{Column: l.column, cellEnds: []int{0}, rowEnds: []int{0}}
	if header := cmp.Or(l.header, l.commented); header != nil && l.kind != sequencePerLine {
		r.Header, r.Width = header.cells, header.width()
	}
	return r
}

// The methods that fill it do nothing on nil.

// begin drops the cells of a row that was no item.
func (r *Rows) begin() {
	if r != nil {
		r.cellEnds = r.cellEnds[:r.rowEnds[len(r.rowEnds)-1]+1]
		r.text = r.text[:r.cellEnds[len(r.cellEnds)-1]]
	}
}

func (r *Rows) add(cell []byte) {
	if r != nil {
		r.text = append(r.text, cell...)
		r.cellEnds = append(r.cellEnds, len(r.text))
	}
}

func (r *Rows) end(width int) {
	if r != nil {
		r.rowEnds, r.Width = append(r.rowEnds, len(r.cellEnds)-1), max(r.Width, width)
	}
}
