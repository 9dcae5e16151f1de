package input

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rbm-arena/rbm/arena/internal/text/safetext"
)

// A tally holds the items of a file as they are read, whatever its format.
type tally struct {
	palette *palette
	notices *notices
	groups  *groups // nil without --group-by

	items []int32 // colors of the palette
	ends  []int   // of the sequences, in items; nil if the file is one sequence or has groups
}

func newTally(opts Options, notes *notices) tally {
	t := tally{palette: newPalette(opts, notes), notices: notes}
	if opts.GroupBy != "" {
		t.groups = newGroups(opts.KeepCase)
	}
	return t
}

// addItem also reports whether this spelling of a label is new.
func (t *tally) addItem(cell []byte, line int) (isNew bool, err error) {
	if len(t.items) == MaxItems {
		return false, errorAt(line, "the file has more than %d items, the limit; split it", MaxItems)
	}
	color, known := t.palette.lookup(cell)
	if !known {
		if color, err = t.palette.learn(cell, line); err != nil {
			return false, err
		}
	}
	if len(t.items) == cap(t.items) {
		t.items = slices.Grow(t.items, len(t.items)) // append alone grows by a quarter, and so copies more
	}
	t.items = append(t.items, color)
	return !known, nil
}

// file returns the result. rows may be nil, and details say how the file was read.
func (t *tally) file(rows *Rows, details []string) *File {
	f := &File{Rows: rows, place: t.notices.place, labels: t.palette.labels, lines: t.palette.lines}
	switch {
	case t.groups != nil:
		var order []int32
		if t.items, t.ends, order = t.groups.gather(t.items); rows != nil {
			rows.order = order
		}
		f.Groups = t.groups.names
	case t.ends == nil:
		t.ends = []int{len(t.items)}
	}
	f.Sequences = t.palette.sequences(t.items, t.ends)
	f.Summary = fmt.Sprintf("%s: %s, %s, %s (%s)", f.place(0), safetext.Count(len(t.ends), "sequence"),
		safetext.Count(len(t.items), "item"), safetext.Count(len(t.palette.labels), "color"), strings.Join(details, ", "))
	f.Notices = t.notices.texts
	return f
}
