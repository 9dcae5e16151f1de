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
	grouped   bool
	group     int // the column that names a row's sequence, if grouped

	inSheet bool
	margin  int // the empty columns of a sheet before column 0

	index         int  // cells that name a sequence and are no items
	headerRepeats bool // a sequence equal to the header is one too, from joined files
}

type layoutKind int

const (
	sequencePerLine layoutKind = iota
	itemPerLine
	table
)

// names returns the header, or nil.
func (l *layout) names() *record { return cmp.Or(l.header, l.commented) }

// reads reports whether a column of a table decides what an item is.
func (l *layout) reads(column int) bool { return column == l.column || l.grouped && column == l.group }

func (l *layout) describe() []string {
	var parts []string
	header, line, onLine := l.names(), "line", "on line"
	if l.inSheet {
		line, onLine = "row", "in row"
	}
	switch l.kind {
	case sequencePerLine:
		parts = append(parts, "a sequence per "+line)
	case itemPerLine:
		parts = append(parts, "an item per "+line)
	default:
		if parts = append(parts, l.describeColumn(l.column)); l.grouped {
			parts = append(parts, "grouped by "+l.describeColumn(l.group))
		}
		if header == nil {
			parts = append(parts, "no header")
		}
	}
	if l.delimiter != wholeLine && !l.inSheet {
		parts = append(parts, l.delimiter.String()+"-separated")
	}
	if header != nil {
		parts = append(parts, fmt.Sprintf("header %s %d", onLine, header.line))
	}
	return parts
}

func (l *layout) describeColumn(column int) string {
	if header := l.names(); header != nil {
		return fmt.Sprintf("column %d %s", l.margin+column+1, quote(header.cell(column)))
	}
	return fmt.Sprintf("column %d", l.margin+column+1)
}
