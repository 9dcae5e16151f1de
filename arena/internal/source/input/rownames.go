package input

import (
	"slices"
	"strings"
	"unicode"
)

// R's write.table starts each row with the row's name and gives that column no
// header, so the header is one cell short. It is also short if the last column
// has no name, and the two must be told apart.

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
	case atStart && !atEnd, quoted, counted && !serialName().MatchString(head.key(0)):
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
		rows = s.records[at+1:]
		if end := slices.IndexFunc(rows, func(r record) bool { return slices.Equal(r.keys, head.keys) }); end >= 0 {
			rows = rows[:end]
		}
		var names record
		for _, r := range rows {
			if r.length != head.length+1 || r.key(0) == "" {
				break
			}
			names.keys = append(names.keys, r.key(0))
		}
		if len(names.keys) == len(rows) && !names.repeatsCell() && slices.ContainsFunc(rows, func(r record) bool { return r.width() > head.width() }) &&
			slices.ContainsFunc(head.cells, func(cell string) bool { return !isNumber(cell) }) &&
			(rows[0].startsQuoted && isNumber(rows[0].cell(0)) || judgeHeader(rows[0], rows[1:]) != sureHeader || !rows[0].isAllText()) {
			return at, rows
		}
	}
	return 0, nil
}

func (r record) isAllText() bool { return !slices.ContainsFunc(r.cells, isValue) }

var serialName = pattern(`(^|[ _.-])(id|no|nr|number|index|order|job|seq|serial|time|timestamp|date|when)$`)

// namesFit reports whether the header makes sense if it starts above this column: ids and times have digits,
// and colors are no numbers that never recur.
func (d detector) namesFit(head record, rows []record, start int) bool {
	hasDigits := func(column int) bool {
		return !slices.ContainsFunc(rows, func(r record) bool { return !strings.ContainsFunc(r.cell(start+column), unicode.IsDigit) })
	}
	for column, key := range head.keys {
		if serialName().MatchString(key) && !hasDigits(column) {
			return false
		}
	}
	colors := matchingColumns(head, d.column().name)
	return len(colors) == 0 || len(rows) == 1 || !hasDigits(colors[0]) || hasRepeatedValue(rows, start+colors[0])
}
