package terminal

import (
	"cmp"
	"fmt"
	"io"

	"github.com/rbm-arena/rbm/arena/internal/present/tabular"
	"github.com/rbm-arena/rbm/arena/internal/text/safetext"
)

// A Sheet is the findings of one command, for a terminal or a page. Its text is raw.
type Sheet struct {
	Title    string
	Lead     []string
	Sections []Section
}

// A Section may lack any of its parts.
type Section struct {
	Title   string
	Table   *tabular.Table
	Notes   []string
	Command []string
}

// Write prints the sheet.
func (s Sheet) Write(w io.Writer) (err error) {
	lines := func(texts ...string) {
		_, failure := io.WriteString(w, tabular.Paragraphs(texts...))
		err = cmp.Or(err, failure)
	}
	lines(s.Title)
	lines(s.Lead...)
	for _, section := range s.Sections {
		fmt.Fprintln(w)
		if lines(section.Title); section.Table != nil {
			err = cmp.Or(err, section.Table.Write(w))
		}
		if lines(section.Notes...); section.Command != nil {
			// A command stays on one line, so that it can be copied.
			fmt.Fprintln(w, "  "+safetext.Terminal(safetext.Command(section.Command...)))
		}
	}
	return err
}
