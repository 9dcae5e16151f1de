package input

import (
	"cmp"
	"fmt"
)

// A layout says where in a file the items are. Detection works it out from
// the start of the file, and the collector holds the whole file to it.
type layout struct {
	kind      layoutKind
	delimiter delimiter
	guessed   bool // no option or sep= line chose the way lines are split
	firstLine int  // records above it are titles and the header

	header    *record // nil if there is none
	commented *record // a header in a comment, in place of that
	column    int     // of a table, from 0
	width     int     // of a table

	index         int  // cells that name a sequence and are no items
	headerRepeats bool // a sequence equal to the header is one too, from joined files
}

type layoutKind int

const (
	sequencePerLine layoutKind = iota
	itemPerLine
	table
)

func (l layout) describe() []string {
	var parts []string
	header := cmp.Or(l.header, l.commented)
	switch {
	case l.kind == sequencePerLine:
		parts = append(parts, "a sequence per line")
	case l.kind == itemPerLine:
		parts = append(parts, "an item per line")
	case header != nil:
		parts = append(parts, fmt.Sprintf("column %d %s", l.column+1, quote(header.cell(l.column))))
	default:
		parts = append(parts, fmt.Sprintf("column %d", l.column+1), "no header")
	}
	if l.delimiter != wholeLine {
		parts = append(parts, l.delimiter.String()+"-separated")
	}
	if header != nil {
		parts = append(parts, fmt.Sprintf("header on line %d", header.line))
	}
	return parts
}
