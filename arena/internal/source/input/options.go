package input

import (
	"errors"
	"fmt"
)

// Options settle what Read would otherwise detect. Messages call them by their
// flags, such as --column.
type Options struct {
	Column    string // the color column of a table: its name, or its number from 1
	Layout    string // "rows" for a sequence per line, "items" for an item per line
	Header    string // "yes" or "no"
	Delimiter string // comma, semicolon, tab, space, pipe, or one ASCII character
	Encoding  string // such as utf-8, windows-1250 or shift_jis; a byte-order mark overrides it
	KeepCase  bool   // labels that differ only in case are different colors
	Sheet     string // of a workbook: its name, or its number from 1
	GroupBy   string // a column, as Column names one, with a sequence for each of its values

	// These do not change what is read.
	KeepRows   bool // fills File.Rows
	KeepFormat bool // for the writer of those rows
}

const (
	layoutRows  = "rows"
	layoutItems = "items"
	headerYes   = "yes"
	headerNo    = "no"
)

// Check returns an error if an option has a value that Read does not accept.
func (o Options) Check() error {
	switch {
	case o.Layout != "" && o.Layout != layoutRows && o.Layout != layoutItems:
		return fmt.Errorf("--layout must be rows (a sequence per line) or items (an item per line), not %s", quote(o.Layout))
	case o.Header != "" && o.Header != headerYes && o.Header != headerNo:
		return fmt.Errorf("--header must be yes or no, not %s", quote(o.Header))
	case o.Column != "" && o.Layout == layoutRows:
		return errors.New("--column reads one item from each line, so it cannot go with --layout rows; drop one of them")
	case o.GroupBy != "" && o.Layout == layoutRows:
		return errors.New("--group-by makes sequences from the rows of a table, so it cannot go with --layout rows; drop one of them")
	}
	if _, err := parseDelimiter(o.Delimiter); err != nil {
		return err
	}
	_, err := parseEncoding(o.Encoding)
	return err
}

// Flags returns the options as a command line gives them.
func (o Options) Flags() (words []string) {
	for _, flag := range [][2]string{
		{"--column", o.Column}, {"--layout", o.Layout}, {"--header", o.Header}, {"--delimiter", o.Delimiter}, {"--encoding", o.Encoding},
		{"--sheet", o.Sheet}, {"--group-by", o.GroupBy},
	} {
		if flag[1] != "" {
			words = append(words, flag[:]...)
		}
	}
	if o.KeepCase {
		words = append(words, "--keep-case")
	}
	return words
}
