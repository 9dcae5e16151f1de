// Package input is the one reader of sequences for every command. It takes
// files as people save them, says how it understood them, and where a file can
// be read in two ways it either stops or leaves a notice, naming the option
// that settles the matter.
package input

import (
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/rbm-arena/rbm/arena/internal/game"
	"github.com/rbm-arena/rbm/arena/internal/source/input/xlsx"
	"github.com/rbm-arena/rbm/arena/internal/text/safetext"
)

// A File is the content of an input file and an account of how it was read.
// Its texts name the file and are safe to print.
type File struct {
	Sequences []game.Instance // at least one, and none is empty
	Groups    []string        // the name of each sequence; nil without Options.GroupBy
	Summary   string          // one line on how the file was understood
	Notices   []string        // guesses and doubts, each with what settles it
	Rows      *Rows           // nil without Options.KeepRows

	place placer
	// splittable says that other options could find several items in a line.
	splittable bool
	// lines has the first line of each of labels.
	labels []string
	lines  []int32
}

// PlaceOf names the file and the first line that has a label.
func (f *File) PlaceOf(label string) string {
	return f.place(int(f.lines[slices.Index(f.labels, label)]))
}

// ReadFile reads the file at path, or stdin if path is "-".
func ReadFile(path string, stdin io.Reader, opts Options) (*File, error) {
	if path == "-" && stdin != nil {
		return Read(stdin, "standard input", opts)
	}
	file, err := os.Open(path)
	if book, sheet, found := strings.Cut(path, ".xlsx:"); err != nil && found {
		return nil, inFile(path, fmt.Errorf("%w; to read the sheet %s, name the file %s and pass --sheet", withoutPath(err), quote(sheet), Place(book+".xlsx", 0)))
	}
	if err != nil {
		return nil, inFile(path, fmt.Errorf("%w; check the path", withoutPath(err)))
	}
	defer file.Close()
	if info, err := file.Stat(); err == nil && info.IsDir() {
		return nil, inFile(path, errors.New("this is a folder; name a file in it"))
	}
	return Read(file, path, opts)
}

// Read reads a file in one pass, in time and memory linear in its items.
// Messages call it name.
func Read(r io.Reader, name string, opts Options) (*File, error) {
	if err := opts.Check(); err != nil {
		return nil, err
	}
	file, err := read(r, name, opts)
	if err != nil {
		return nil, inFile(name, err)
	}
	return file, nil
}

func read(r io.Reader, name string, opts Options) (*File, error) {
	source, err := unpack(r)
	switch {
	case err != nil:
		return nil, err
	case xlsx.HasSignature(source.head):
		return readWorkbook(source, name, opts)
	}
	decoded, err := decode(source, opts.Encoding)
	if err != nil {
		return nil, err
	}
	if opts.Sheet != "" {
		return nil, errors.New("this is a text file, which has no sheets; leave out --sheet")
	}
	notes := newNotices(filePlacer(name))
	cells := &scanner{source: decoded, line: 1, inPreamble: true}
	found := cells.nextRecord()
	if cells.inRecord = false; found && cells.atJSONLines(opts) {
		cells.inPreamble = false
		return readJSONLines(decoded, cells, opts, notes)
	}
	return readCells(decoded, cells, opts, notes)
}

func readCells(source text, cells *scanner, opts Options, notes *notices) (*File, error) {
	l, err := detector{options: opts, notices: notes}.detect(cells)
	if err != nil {
		return nil, err
	}
	c := collector{tally: newTally(opts, notes), scanner: cells, layout: l}
	if opts.KeepRows {
		c.rows = newTextRows()
	}
	if err := c.collect(); err != nil {
		return nil, err
	}
	var rows *Rows
	if opts.KeepRows {
		rows = newRows(c.rows, l, c.rows.width)
		rows.Form = source.form(cells, c.rows.notUTF8 || slices.ContainsFunc(cells.preamble, func(c comment) bool { return !utf8.Valid(c.text) }))
		rows.Form.Delimiter, rows.Form.SepLine, rows.Form.Table = byte(l.delimiter), cells.sepLine, l.kind == table
	}
	if cells.tightComment > 0 {
		notes.addOnce(cells.tightComment, `this line starts with # and was skipped as a comment; if it is data, put its first cell in "quotes"`)
	}
	file := c.file(rows, slices.Concat(l.describe(), source.steps, cells.describeComments()))
	file.splittable = l.kind == itemPerLine
	return file, nil
}

// BufferNotice returns a notice if every sequence fits in a buffer of k slots,
// which makes the game trivial and often means that the file was misread.
// Otherwise it returns "".
func (f *File) BufferNotice(k int) string {
	longest := 0
	for _, sequence := range f.Sequences {
		longest = max(longest, len(sequence.Items))
	}
	switch {
	case longest > k:
		return ""
	case f.Groups != nil:
		return fmt.Sprintf("%s: every group fits in the buffer (the largest has %s, k = %d), so any order is possible; "+
			"use a smaller k, or check that --group-by names the right column", f.place(0), safetext.Count(longest, "item"), k)
	case len(f.Sequences) > 1:
		return fmt.Sprintf("%s: all %d sequences fit in the buffer (the longest has %s, k = %d), so any order is possible; "+
			"if each line is one item, pass --layout items, or --column for a table",
			f.place(0), len(f.Sequences), safetext.Count(longest, "item"), k)
	}
	advice := "use a smaller k"
	if f.splittable {
		advice += ", or pass --layout rows and --delimiter if a line holds several items"
	}
	return fmt.Sprintf("%s: the whole sequence fits in the buffer (%s, k = %d), so any order is possible; %s",
		f.place(0), safetext.Count(longest, "item"), k, advice)
}
