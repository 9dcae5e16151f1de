package input

import "slices"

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

	length, quoted int // its cells with the empty ones, and those of them in quotes
	startsQuoted   bool
	// A header is short if the file lacks its first cell, and doubtful if it may.
	short, doubtful bool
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
	comments  []comment // between the records that may be titles
	cut       bool      // the text goes on
}

// takeSample looks ahead of a scanner without moving it.
func takeSample(ahead *scanner, d delimiter) sample {
	head := ahead.peek()
	cut := len(head) > maxCellBytes
	s := &scanner{window: head[:min(len(head), maxCellBytes)], delimiter: d, line: ahead.line}
	var records []record
	for len(records) < sampleRecords && s.nextRecord() {
		r := record{line: s.line}
		s.inPreamble = len(records) < mostTitles
		for len(r.cells) < sampleCells && s.nextCell() {
			if r.cells, r.length = append(r.cells, tidy(s.cell)), r.length+1; s.quoted {
				r.quoted, r.startsQuoted = r.quoted+1, r.startsQuoted || r.length == 1
			}
		}
		for r.width() > 0 && r.cells[r.width()-1] == "" {
			r.cells, r.padded = r.cells[:r.width()-1], true
		}
		for _, cell := range r.cells {
			r.keys = append(r.keys, fold(withoutZeroFraction(cell)))
		}
		if r.width() > 1 || (r.width() == 1 && (s.quoted || !onlySeparators([]byte(r.cells[0])))) {
			records = append(records, r)
		}
	}
	if cut && len(records) > 1 {
		records = records[:len(records)-1] // it may be incomplete
	}
	return sample{d, records, s.preamble, cut}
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

// firstSplit returns the first record of several cells, or else the first.
func (s sample) firstSplit() record {
	return s.records[max(0, slices.IndexFunc(s.records, func(r record) bool { return r.width() > 1 }))]
}
