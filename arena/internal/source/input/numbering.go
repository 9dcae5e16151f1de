package input

import (
	"slices"
	"strconv"

	"github.com/rbm-arena/rbm/arena/internal/text/lazy"
)

// A numbering is a first record that counts the columns, as pandas (0,1,2) and
// R (V1,V2,V3) do where they have no names. It may as well be a sequence.
type numbering struct {
	head    record
	verdict verdict // notHeader if the record is no numbering
	index   int     // how many cells at the start of a row name the row
	items   sample  // the rows below, without those cells
}

const (
	shortestSure = 8 // a shorter 1,2,3 is often an example that someone typed
	fewestUnseen = 5 // names that are no color of the rows below
)

var firstColumnName = lazy.Regexp(`^((?:v|x|var|_?c|col|column|field|item)[ _.]?)?([01])$`)

// countsFrom returns the column from which r counts up to its end, or -1.
// Columns before it may belong to an index.
func (r record) countsFrom() (start int, prefix string) {
	const mostIndexColumns = 3
	for start := range min(r.width(), mostIndexColumns+1) {
		match := firstColumnName().FindStringSubmatch(r.keys[start])
		if match == nil {
			if r.keys[start] != "" && !isWord(r.keys[start]) {
				break
			}
			continue
		}
		for i, key := range r.keys[start:] {
			if key != match[1]+strconv.Itoa(int(match[2][0]-'0')+i) {
				return -1, ""
			}
		}
		return start, match[1]
	}
	return -1, ""
}

// numberedAt judges the record at row and those below it.
func (s sample) numberedAt(row int) numbering {
	head, body := s.records[row], s.records[row+1:]
	start, prefix := head.countsFrom()
	if start < 0 {
		return numbering{}
	}
	names := head.keys[start:]
	if start > 0 || len(names) >= shortestSure {
		body = slices.DeleteFunc(slices.Clone(body), func(r record) bool { return r.repeats(head) })
	}
	if len(body) == 0 {
		if s.cut && len(s.records) == 1 {
			return numbering{head: head, verdict: possibleHeader} // the rows lie beyond the sample
		}
		return numbering{}
	}
	n := numbering{head: head, verdict: possibleHeader, index: max(start, indexCells(head, body))}
	n.items = sample{delimiter: s.delimiter}
	seen, numbers := map[string]bool{}, false
	for _, r := range body {
		width := r.width() - n.index
		if width < 1 || (width != len(names) && r.width() < sampleCells && (width > len(names) || !r.padded)) {
			return numbering{}
		}
		r.cells, r.keys = r.cells[n.index:], r.keys[n.index:]
		n.items.records = append(n.items.records, r)
		for _, key := range r.keys {
			seen[key], numbers = true, numbers || isNumber(key)
		}
	}
	unseen := countFunc(names, func(name string) bool { return !seen[name] })
	fewColors := len(seen) < len(body)*len(names)
	joined := len(body) < len(s.records)-row-1 // so an index starts anew
	switch {
	case start > 0 && !joined && !slices.Contains(head.cells[1:start], "") && hasRepeatedValue(body, start-1):
		return numbering{} // that column holds items, not the names of rows
	case head.cell(0) == "", n.index > start:
		n.verdict = sureHeader
	case len(names) < 3 && names[0] == "1":
		return numbering{}
	case fewColors && unseen == len(names) && (prefix != "" || !numbers),
		fewColors && len(names) >= shortestSure && unseen >= fewestUnseen && 2*unseen >= len(names) && 2*(len(s.records)-row-1-len(body)) <= len(body):
		n.verdict = likelyHeader
	}
	return n
}

// indexCells returns 1 if the rows start with their own names, for which the
// header has an empty cell (pandas) or none (R's write.table).
func indexCells(head record, body []record) int {
	longer := !slices.ContainsFunc(body, func(r record) bool { return r.width() != head.width()+1 })
	if head.cell(0) == "" || (longer && len(body) > 1 && startsWithCounter(body)) {
		return 1
	}
	return 0
}

// startsWithCounter reports whether the first cells count the rows from 0 or 1.
func startsWithCounter(rows []record) bool {
	return (rows[0].key(0) == "0" || rows[0].key(0) == "1") && hasCounterColumn(rows, 1)
}

// headsRows reports whether n, given --header, is the header of a sequence per line.
func (n numbering) headsRows(header string) bool {
	return (header == "" && n.verdict >= likelyHeader) || (header == headerYes && n.verdict != notHeader)
}

// headsTable reports whether the rows are too short or too orderly for sequences.
func (n numbering) headsTable() bool {
	width, _ := n.items.usualWidth()
	return len(n.items.records) > 0 && (width <= 2 || n.items.hasOwnColumns())
}

// placeNumbering skips or points out a numbering above sequences, and an index before them.
func (d detector) placeNumbering(l *layout, s sample, row int) {
	n, rows := s.numberedAt(row), s.records[row:]
	switch {
	case n.headsRows(d.options.Header):
		l.setHeader(n.head)
		l.index, l.headerRepeats = n.index, n.verdict >= likelyHeader && (n.index > 0 || n.head.width() > longestPhrase)
		if d.options.Header == "" {
			d.notices.addOnce(n.head.line, "this line numbers the columns and was skipped as a header; pass --header yes to confirm, or --header no if it is a sequence")
		}
	case l.header != nil:
		l.index = indexCells(*l.header, rows[1:])
	case d.options.Header == "" && (n.verdict == possibleHeader || standsApart(rows[0], rows[1:])):
		d.notices.addOnce(rows[0].line, "this line may number the columns but counts as a sequence; pass --header yes to skip it, or --header no to confirm")
	}
	if l.header != nil {
		rows = rows[1:]
	}
	if l.index > 0 {
		d.notices.addOnce(l.header.line, "each row below starts with an index, which was skipped")
	} else if len(rows) >= 3 && rows[0].width() > 2 && startsWithCounter(rows) {
		d.notices.addOnce(rows[0].line, "the first cells count the lines and were read as items; if they are an index, save the file without it")
	}
}

// standsApart reports whether head, like a numbering with gaps, has a label of
// its own for most columns of the rows below.
func standsApart(head record, body []record) bool {
	if head.width() < shortestSure || len(body) == 0 || body[0].width() != head.width() || head.repeatsCell() || !body[0].repeatsCell() {
		return false
	}
	seen := map[string]bool{}
	for _, r := range body {
		for _, key := range r.keys {
			seen[key] = true
		}
	}
	return 2*countFunc(head.keys, func(key string) bool { return !seen[key] }) >= head.width()
}

// judgeNumberedColumn is the verdict on the record at row, if it is a
// numbering, as the header of one column.
func (s sample) judgeNumberedColumn(row, column int) verdict {
	n, body := s.numberedAt(row), s.records[row+1:]
	overText := len(body) > 1 && !slices.ContainsFunc(body, func(r record) bool { return isNumber(r.cell(column)) })
	if n.verdict == possibleHeader && overText && isNumber(n.head.cell(column)) {
		return likelyHeader
	}
	return n.verdict
}
