package input

import (
	"slices"
	"strings"
)

const (
	sampleRecords = 1000
	sampleCells   = 5000 // of one record; tables are narrower
)

// A record is a line of the sample, split into tidy cells.
type record struct {
	line   int
	cells  []string // without the empty ones at the end
	keys   []string // the cells as they are compared
	padded bool     // it ends in a delimiter
}

func (r record) width() int { return len(r.cells) }

func (r record) cell(column int) string { return cellOrEmpty(r.cells, column) }

func (r record) key(column int) string { return cellOrEmpty(r.keys, column) }

func cellOrEmpty(cells []string, column int) string {
	if column < len(cells) {
		return cells[column]
	}
	return ""
}

// repeatsCell reports whether two cells of r that are not empty are equal.
func (r record) repeatsCell() bool {
	seen := make(map[string]bool, len(r.keys))
	for _, key := range r.keys {
		if key != "" && seen[key] {
			return true
		}
		seen[key] = true
	}
	return false
}

// A sample is the first records of a file under one delimiter.
type sample struct {
	delimiter delimiter
	records   []record
}

// takeSample looks ahead of a scanner without moving it.
func takeSample(ahead *scanner, d delimiter) sample {
	head := ahead.peek()
	cut := len(head) > maxCellBytes
	s := &scanner{window: head[:min(len(head), maxCellBytes)], delimiter: d, line: ahead.line}
	var records []record
	for len(records) < sampleRecords && s.nextRecord() {
		r := record{line: s.line}
		for len(r.cells) < sampleCells && s.nextCell() {
			r.cells = append(r.cells, tidy(s.cell))
		}
		for r.width() > 0 && r.cells[r.width()-1] == "" {
			r.cells, r.padded = r.cells[:r.width()-1], true
		}
		for _, cell := range r.cells {
			r.keys = append(r.keys, fold(withoutZeroFraction(cell)))
		}
		if r.width() > 0 {
			records = append(records, r)
		}
	}
	if cut && len(records) > 1 {
		records = records[:len(records)-1] // it may be incomplete
	}
	return sample{d, records}
}

func countFunc[T any](list []T, holds func(T) bool) int {
	n := 0
	for _, element := range list {
		if holds(element) {
			n++
		}
	}
	return n
}

// usualWidth returns the most common width, the larger in a tie, and how many
// records have it. Lone cells count only if nothing is wider: titles may
// outnumber the rows of a short table.
func (s sample) usualWidth() (width, records int) {
	counts := map[int]int{}
	for _, r := range s.records {
		w := r.width()
		if counts[w]++; w > 1 && (counts[w] > records || (counts[w] == records && w > width)) {
			width, records = w, counts[w]
		}
	}
	if width == 0 {
		return 1, counts[1]
	}
	return width, records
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
		if r.width() > 1 {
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

// candidates returns the ways to split the file, the likeliest first, down to
// not splitting it at all.
func candidates(ahead *scanner, opts Options) []sample {
	punctuation := []delimiter{'\t', ';', ','}
	if opts.Column != "" {
		punctuation = append(punctuation, '|')
	}
	var splitting, trailing, stray []sample
	for _, d := range punctuation {
		if !slices.Contains(ahead.peek(), byte(d)) {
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
