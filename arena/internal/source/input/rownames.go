package input

import (
	"slices"
	"strings"
	"unicode"

	"github.com/rbm-arena/rbm/arena/internal/text/lazy"
)

// R's write.table starts each row with the row's name and gives that column no
// header, so the header is one cell short. It is also short if the last column
// has no name, and the two must be told apart.

// fewestToJudge rows show that colors never recur. In fewer they may differ by chance.
const fewestToJudge = 8

// withRowNames gives a header that lacks its first cell an empty one, as pandas writes it.
// If either cell may be the missing one, it marks the header as doubtful.
func (d detector) withRowNames(s sample) sample {
	at, rows := s.shortHeader()
	if rows == nil || d.options.Header == headerNo || len(matchingColumns(rows[0], d.column().name)) > 0 {
		return s
	}
	head := s.records[at]
	quoted := head.quoted == head.length && !slices.ContainsFunc(rows, func(r record) bool { return !r.startsQuoted })
	counted := len(rows) > 1 && startsWithCounter(rows)
	quotesNumber := isNumber(rows[0].cell(0)) && rows[0].quoted < rows[0].width() // as no writer does for a cell of data
	atStart, atEnd := d.namesFit(head, rows, 1), d.namesFit(head, rows, 0)
	switch numbering, _ := head.countsFrom(); {
	case d.options.Column == "" && (d.options.Layout != "" || numbering >= 0):
		return s
	case quoted && (s.delimiter == spaces || counted || quotesNumber):
	case d.options.Column == "", head.width() == 1 && !counted, atEnd && !atStart:
		return s
	case quoted, atStart && !atEnd && (counted || len(rows) >= fewestToJudge), counted && !serialName().MatchString(head.key(0)):
	default:
		// Rows that end in an empty cell may just have a separator too many.
		s.records[at].doubtful = !slices.ContainsFunc(rows, func(r record) bool { return r.width() <= head.width() })
		return s
	}
	head.cells, head.keys, head.short = append([]string{""}, head.cells...), append([]string{""}, head.keys...), true
	for i, r := range s.records[at:] {
		if i == 0 || slices.Equal(r.keys, head.keys[1:]) {
			head.line = r.line
			s.records[at+i] = head
		}
	}
	return s
}

// shortHeader looks for names above rows that have one cell more, and whose first cells all differ.
// The rows end where a joined file repeats the header.
func (s sample) shortHeader() (at int, rows []record) {
	for at, head := range s.records[:max(0, min(len(s.records)-1, mostTitles+1))] {
		below := s.records[at+1:]
		if end := slices.IndexFunc(below, func(r record) bool { return slices.Equal(r.keys, head.keys) }); end >= 0 {
			below = below[:end]
		}
		if len(below) == 0 || below[0].length != head.length+1 || below[0].isHeaderOver(below[1:]) || countFunc(head.cells, isNumber) == head.width() {
			continue
		}
		// A few damaged rows are the collector's to name, but one that fits the header speaks against R.
		rows = slices.DeleteFunc(slices.Clone(below), func(r record) bool { return r.length != head.length+1 })
		fits := slices.ContainsFunc(below, func(r record) bool { return r.length == head.length })
		isWider := slices.ContainsFunc(rows, func(r record) bool { return r.width() > head.width() })
		hasNames := !hasRepeatedValue(rows, 0) && !slices.ContainsFunc(rows, func(r record) bool { return r.key(0) == "" })
		if 2*len(rows) > len(below) && !fits && isWider && hasNames {
			return at, rows
		}
	}
	return 0, nil
}

func (r record) isHeaderOver(body []record) bool {
	return !slices.ContainsFunc(r.cells, isValue) && judgeHeader(r, body) == sureHeader
}

var serialName = lazy.Regexp(`(^|[ _.-])(id|no|nr|number|index|order|job|seq|serial|time|timestamp|date|when)$`)

// namesFit reports whether the header makes sense if it starts above this column: ids and times have digits,
// and colors are no numbers that never recur.
func (d detector) namesFit(head record, rows []record, start int) bool {
	hasDigits := func(column int) bool {
		return !slices.ContainsFunc(rows, func(r record) bool { return !strings.ContainsFunc(r.cell(start+column), unicode.IsDigit) })
	}
	for column, key := range head.keys {
		// R counts its rows from 1, and ids beside such a count may well recur.
		recurs := key == "id" && rows[0].key(0) != "1" && hasRepeatedValue(rows, start+column)
		if recurs || serialName().MatchString(key) && !hasDigits(column) {
			return false
		}
	}
	colors := matchingColumns(head, d.column().name)
	return len(colors) == 0 || len(rows) == 1 || !hasDigits(colors[0]) || hasRepeatedValue(rows, start+colors[0])
}
