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

	"github.com/rbm-arena/rbm/arena/internal/game"
	"github.com/rbm-arena/rbm/arena/internal/text/safetext"
)

// A File is the content of an input file and an account of how it was read.
// Its texts name the file and are safe to print.
type File struct {
	Sequences []game.Instance // at least one, and none is empty
	Summary   string          // one line on how the file was understood
	Notices   []string        // guesses and doubts, each with what settles it
	Rows      *Rows           // nil without Options.KeepRows

	name   string
	inRows bool
	// lines has the first line of each of labels.
	labels []string
	lines  []int32
}

// PlaceOf names the file and the first line that has a label.
func (f *File) PlaceOf(label string) string {
	return Place(f.name, int(f.lines[slices.Index(f.labels, label)]))
}

// ReadFile reads the file at path, or stdin if path is "-".
func ReadFile(path string, stdin io.Reader, opts Options) (*File, error) {
	if path == "-" && stdin != nil {
		return Read(stdin, "standard input", opts)
	}
	file, err := os.Open(path)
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
	source, err := openText(r, opts.Encoding)
	if err != nil {
		return nil, err
	}
	notes := &notices{file: name, given: map[string]bool{}}
	cells := &scanner{source: source, line: 1}
	layout, err := detect(cells, opts, notes)
	if err != nil {
		return nil, err
	}
	c := collector{scanner: cells, layout: layout, palette: newPalette(opts, notes), notices: notes}
	if opts.KeepRows {
		c.rows = newRows(layout)
	}
	if err := c.collect(); err != nil {
		return nil, err
	}
	file := &File{Sequences: c.palette.sequences(c.items, c.ends), name: name, inRows: layout.kind == sequencePerLine}
	file.Rows, file.labels, file.lines = c.rows, c.palette.labels, c.palette.lines
	details := append(layout.describe(), source.steps...)
	if cells.comments > 0 {
		details = append(details, safetext.Count(cells.comments, "comment line"))
	}
	if cells.tightComment > 0 {
		notes.addOnce(cells.tightComment, `this line starts with # and was skipped as a comment; if it is data, put its first cell in "quotes"`)
	}
	file.Summary = fmt.Sprintf("%s: %s, %s, %s (%s)", Place(name, 0), safetext.Count(len(c.ends), "sequence"),
		safetext.Count(len(c.items), "item"), safetext.Count(len(c.palette.labels), "color"), strings.Join(details, ", "))
	file.Notices = notes.texts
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
	case len(f.Sequences) > 1:
		return fmt.Sprintf("%s: all %d sequences fit in the buffer (the longest has %s, k = %d), so any order is possible; "+
			"if each line is one item, pass --layout items, or --column for a table",
			Place(f.name, 0), len(f.Sequences), safetext.Count(longest, "item"), k)
	}
	advice := "use a smaller k"
	if !f.inRows {
		advice += ", or pass --layout rows and --delimiter if a line holds several items"
	}
	return fmt.Sprintf("%s: the whole sequence fits in the buffer (%s, k = %d), so any order is possible; %s",
		Place(f.name, 0), safetext.Count(longest, "item"), k, advice)
}
