package input

import (
	"bytes"
	"errors"
	"strings"

	"github.com/rbm-arena/rbm/arena/internal/text/safetext"
)

// A collector reads the items of a whole file according to its layout.
type collector struct {
	tally
	scanner *scanner
	layout  layout
	rows    *textRows // nil unless they are kept
	origins []origin  // of the items of a sheet

	held, heldGroup []byte // the cells that count, while the rest of their row is read
}

// An origin is the cell at which what a file says about an item starts.
type origin struct{ line, column int32 }

func (c *collector) collect() error {
	readRecord := c.readRow
	if c.layout.kind == sequencePerLine {
		readRecord = c.readSequence
	}
	for c.scanner.nextRecord() {
		if c.scanner.line < c.layout.firstLine {
			for c.rows != nil && c.scanner.nextCell() {
				c.rows.add(c.scanner.cell) // only a header may tell the encoding
			}
			c.rows.begin()
			continue
		}
		// After a failure of the scanner the record is cut short, and what
		// else is wrong with it is only a consequence.
		if err := readRecord(c.scanner.line); err != nil && c.scanner.err == nil {
			return err
		}
	}
	switch {
	case c.scanner.err != nil:
		return c.scanner.err
	case len(c.items) == 0 && c.layout.header != nil:
		return errorAt(c.layout.header.line, "no items follow the header; add some, or pass --header no if this line is data")
	case len(c.items) == 0:
		return errNoItems
	}
	return nil
}

var errNoItems = errors.New("the file is empty, or has only blank lines and # comments; write a sequence such as 1,2,2,1,3")

func (c *collector) readSequence(line int) error {
	if c.layout.headerRepeats && c.atHeader() {
		c.notices.addOnce(line, repeatedHeader)
		return nil
	}
	for range c.layout.index {
		c.scanner.nextCell()
	}
	start, colors, gap := len(c.items), len(c.palette.labels), false
	for c.scanner.nextCell() {
		switch {
		case len(c.scanner.cell) == 0:
			gap = true
		case gap:
			return errorAt(line, "item %d is empty; fill it in or remove its separator, or pass --column if this is a table", len(c.items)-start+1)
		default:
			c.rows.add(c.scanner.cell)
			c.rows.end(1)
			if err := c.add(c.scanner.cell, line, c.layout.index+len(c.items)-start); err != nil {
				return err
			}
		}
	}
	if len(c.items) > start {
		c.ends = append(c.ends, len(c.items))
	}
	if len(c.items) == start+1 && len(c.palette.labels) > colors && c.layout.guessed && isWord(c.palette.labels[colors]) {
		c.notices.addOnce(line, "%s was read as a sequence of one item; if it is a remark, start the line with #", quote(c.palette.labels[colors]))
	}
	if len(c.ends) > maxSequences {
		return errorAt(line, "the file has more than %d sequences, the limit; if each line is one item, pass --layout items or --column", maxSequences)
	}
	return nil
}

const repeatedHeader = "the header is repeated here, and every repeat was skipped"

// atHeader reports whether the record ahead starts like the header.
func (c *collector) atHeader() bool {
	ahead := scanner{window: c.scanner.peek(), delimiter: c.layout.delimiter, inRecord: true}
	for _, name := range c.layout.header.cells {
		if !ahead.nextCell() || string(ahead.cell) != name {
			return false
		}
	}
	return true
}

// rowShape is what readRow needs to know of a row besides its color cell.
type rowShape struct {
	cells    int // empty ones at the end included
	width    int // without them
	isHeader bool
	isTotal  bool
}

// scanRow reads a row and leaves its color cell in c.held.
func (c *collector) scanRow() rowShape {
	header := c.layout.header
	row := rowShape{isHeader: header != nil && c.layout.width > 1}
	c.held, c.heldGroup = c.held[:0], c.heldGroup[:0]
	lacking := 0 // cells at the start of the header
	if header != nil && header.short {
		lacking = 1
	}
	c.rows.begin()
	for ; c.scanner.nextCell(); row.cells++ {
		cell := c.scanner.cell
		if c.rows.add(cell); row.cells == c.layout.column {
			c.held = append(c.held, cell...)
		} else if c.layout.reads(row.cells) {
			c.heldGroup = append(c.heldGroup, cell...)
		}
		if row.cells == 0 && c.layout.column > 0 {
			row.isTotal = namesTotal(cell)
		}
		if len(cell) > 0 {
			row.width = row.cells + 1
		}
		row.isHeader = row.isHeader && string(cell) == header.cell(lacking+row.cells)
	}
	if row.isHeader {
		row.cells += lacking
	}
	return row
}

// readRow reads one item, from a table or from a line of its own.
func (c *collector) readRow(line int) error {
	row, l := c.scanRow(), &c.layout
	switch {
	case row.width == 0 && l.width == 1 && c.scanner.quoted:
		c.notices.addOnce(line, `this line is "", as pandas writes a missing value, and was skipped as blank; fill it in or delete it`)
		return nil
	case row.width == 0, l.delimiter == wholeLine && !c.scanner.quoted && onlySeparators(c.held):
		return nil
	case l.kind == itemPerLine && row.width > 1:
		return errorAt(line, "the line has %d cells where one item was expected; pass --column for a table or --layout rows for a sequence per line", row.width)
	case row.cells <= l.column, l.header != nil && row.cells < l.width:
		return errorAt(line, "the row is short: it has %s where the table has %d; complete it or delete it", safetext.Count(row.cells, "cell"), l.width)
	case row.isHeader:
		c.notices.addOnce(line, repeatedHeader)
		return nil
	case len(c.held) == 0:
		return errorAt(line, "the color cell (column %d) is empty; fill it in or delete the row", l.margin+l.column+1)
	case row.isTotal:
		c.notices.addOnce(line, rowOfTotals)
	case l.kind == table && !l.inSheet && (row.width > l.width || row.cells < l.width):
		c.notices.addOnce(line, "the row has %s where the table has %d, so its color may come from the wrong column; check its separators and quotes",
			safetext.Count(row.width, "cell"), l.width)
	}
	if c.rows.end(row.width); l.grouped {
		if err := c.groups.add(c.heldGroup, line); err != nil {
			return err
		}
	}
	return c.add(c.held, line, 0)
}

func onlySeparators(cell []byte) bool {
	return (cell[0] == ',' || cell[0] == ';') && len(bytes.Trim(cell, ",; \t")) == 0
}

func (c *collector) add(cell []byte, line, column int) error {
	c.scanner.gapBytes = 0
	isNew, err := c.addItem(cell, line)
	if c.layout.inSheet {
		c.origins = append(c.origins, origin{int32(line), int32(column)})
	}
	if !isNew || c.layout.kind == table {
		return err
	}
	switch label := c.palette.labels[c.items[len(c.items)-1]]; {
	case c.layout.guessed && !c.scanner.quoted:
		c.noteUnsplit(label, line)
	case c.layout.inSheet && !isNumber(label) && strings.ContainsAny(label, ",;\t|"):
		c.notices.addOnce(line, "%s was read as one label; if it is several items, give each a cell of its own", quote(label))
	}
	return nil
}

// noteUnsplit points out a label that may be several items, or hold a comment.
func (c *collector) noteUnsplit(label string, line int) {
	words := strings.Fields(label)
	severalItems := len(words) > 1 && c.layout.kind == sequencePerLine && (len(words) > longestPhrase || record{keys: words}.repeatsCell())
	switch {
	case label == "#" || strings.Contains(label, " # "):
		c.notices.addOnce(line, "%s was read as a label; a comment needs a line of its own", quote(label))
	case isNumber(label): // with a decimal comma
	case strings.ContainsAny(label, "，、；"):
		c.notices.addOnce(line, "%s was read as one label; if it is several items, separate them with ASCII commas", quote(label))
	case strings.ContainsAny(label, ",;\t|") || severalItems || (len(words) > 1 && isNumber(words[0]) && isNumber(words[1])):
		c.notices.addOnce(line, "%s was read as one label; if it is several items, pass --layout rows and --delimiter", quote(label))
	}
}
