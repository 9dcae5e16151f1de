package input

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/rbm-arena/rbm/arena/internal/text/lazy"
)

// A delimiter is the byte between the cells of a line.
type delimiter byte

const (
	wholeLine delimiter = 0   // a line is one cell
	spaces    delimiter = ' ' // any run of spaces and tabs
)

var delimiterNames = map[delimiter]string{',': "comma", ';': "semicolon", '\t': "tab", spaces: "space", '|': "pipe"}

// parseDelimiter returns wholeLine for "", which leaves the choice open.
func parseDelimiter(text string) (delimiter, error) {
	for d, name := range delimiterNames {
		if strings.EqualFold(text, name) || strings.EqualFold(text, name+"s") {
			return d, nil
		}
	}
	switch {
	case text == "":
		return wholeLine, nil
	case text == `\t`:
		return '\t', nil
	case len(text) == 1 && text[0] < utf8.RuneSelf && !strings.ContainsAny(text, "\"#\r\n\x00"):
		return delimiter(text[0]), nil
	}
	return wholeLine, fmt.Errorf(`--delimiter must be comma, semicolon, tab, space, pipe or one ASCII character other than " and #, not %s`, quote(text))
}

func (d delimiter) String() string {
	if name, ok := delimiterNames[d]; ok {
		return name
	}
	return quote(string(rune(d)))
}

// splits reports whether the delimiter is the rule and not a stray character
// in a few labels: the records that it splits hold most of the cells.
func (s sample) splits() bool {
	balance := 0
	for _, r := range s.records {
		if r.width() > 1 {
			balance += r.width()
		} else {
			balance--
		}
	}
	return balance > 0
}

// onlyTrails reports whether the delimiter just ends most lines, as in "red;".
func (s sample) onlyTrails() bool {
	width, _ := s.usualWidth()
	return width == 1 && 2*countFunc(s.records, func(r record) bool { return r.padded }) > len(s.records)
}

// merit ranks delimiters, by its elements in turn: records split, records of
// the usual width (in a table), and other separators left inside cells.
func (s sample) merit(isTable bool) []int {
	split, leftover := 0, 0
	for _, r := range s.records {
		// In "a,<tab>b" the tab is padding.
		if r.width() > 1 && r.cells[0] == strings.TrimRight(r.cells[0], ",;") {
			split++
		}
		for _, cell := range r.cells {
			if !isNumber(cell) { // a decimal comma is no separator
				leftover += strings.Count(cell, ",") + strings.Count(cell, ";") + strings.Count(cell, "\t")
			}
		}
	}
	regular := 0
	if isTable {
		_, regular = s.usualWidth()
	}
	return []int{split, regular, -leftover}
}

// The semicolons of terminal escapes, as logs hold them, separate no cells.
var escapeArguments = lazy.Regexp(`\x1b[\[\]][\d;]*`)

// candidates returns the ways to split the file, the likeliest first, down to
// not splitting it at all.
func candidates(ahead *scanner, opts Options) []sample {
	punctuation := []delimiter{'\t', ';', ','}
	if opts.Column != "" {
		punctuation = append(punctuation, '|')
	}
	head := ahead.peek()
	if slices.Contains(head, '\x1b') {
		head = escapeArguments().ReplaceAll(head, nil)
	}
	var splitting, trailing, stray []sample
	for _, d := range punctuation {
		if !slices.Contains(head, byte(d)) {
			continue
		}
		switch s := takeSample(ahead, d); {
		case s.splits():
			splitting = append(splitting, s)
		case s.onlyTrails():
			trailing = append(trailing, s)
		default:
			stray = append(stray, s)
		}
	}
	slices.SortStableFunc(splitting, func(a, b sample) int {
		return slices.Compare(b.merit(opts.Column != ""), a.merit(opts.Column != ""))
	})
	likely := slices.Concat(splitting, trailing)
	if s := takeSample(ahead, spaces); s.splits() {
		likely = append(likely, s)
	}
	return slices.Concat(likely, []sample{takeSample(ahead, wholeLine)}, stray)
}

// unsplit returns the sample of whole lines. There is none if the delimiter
// was declared.
func unsplit(samples []sample) (sample, bool) {
	i := slices.IndexFunc(samples, func(s sample) bool { return s.delimiter == wholeLine })
	return samples[max(i, 0)], i >= 0
}
