package input

import (
	"slices"

	"github.com/rbm-arena/rbm/arena/internal/text/lazy"
	"github.com/rbm-arena/rbm/arena/internal/text/safetext"
)

// mostTitles is how many lines may stand above a header.
const mostTitles = 30

// A verdict says whether a record is the header of those below it.
type verdict int

const (
	notHeader      verdict = iota // it is like the records below
	possibleHeader                // text that does not recur, as a rare color may be
	likelyHeader                  // the same in several columns
	sureHeader                    // text over numbers, or a word for color
)

func judgeHeader(head record, body []record) verdict {
	if 2*countFunc(head.cells, isNumber) >= head.width() {
		return notHeader
	}
	rows := slices.DeleteFunc(slices.Clone(body), func(r record) bool { return r.repeats(head) })
	sure := false
	for column, key := range head.keys {
		if recursInColumn(head, rows, column) {
			return notHeader
		}
		numbers := countFunc(rows, func(r record) bool { return isNumber(r.cell(column)) })
		overNumbers := key != "" && !isNumber(key) && 10*numbers > 9*len(rows)
		// Colors may be named "Red paint" and "Blue paint", but a header is the only such cell.
		names := namesColors(key) && !slices.ContainsFunc(rows, func(r record) bool { return namesColors(r.key(column)) })
		sure = sure || overNumbers || names
	}
	switch {
	case sure && (len(rows) > 0 || len(body) == 0):
		return sureHeader
	case len(rows) < len(body), !head.hasWord() && !slices.ContainsFunc(rows, record.hasWord):
		return notHeader
	case head.width() > 1 && !head.repeatsCell():
		return likelyHeader
	}
	return possibleHeader
}

var colorWord = lazy.Regexp(`(^|[ _-])(colou?r|paint|label|item|farbe|couleur|colore|kleur|renk)s?([ _-]?(code|name|id))?$`)

func namesColors(key string) bool { return len(key) < 40 && colorWord().MatchString(key) }

func (r record) namesColors() bool { return slices.ContainsFunc(r.keys, namesColors) }

// repeats reports whether r is a copy of a header, as joined files have.
func (r record) repeats(header record) bool {
	return header.width() > 1 && slices.Equal(r.keys, header.keys)
}

func recursInColumn(head record, body []record, column int) bool {
	key := head.key(column)
	return key != "" && slices.ContainsFunc(body, func(r record) bool { return r.key(column) == key && !r.repeats(head) })
}

func recursAnywhere(head record, body []record) bool {
	inHead := map[string]bool{}
	for _, key := range head.keys {
		inHead[key] = key != ""
	}
	return slices.ContainsFunc(body, func(r record) bool {
		return slices.ContainsFunc(r.keys, func(key string) bool { return inHead[key] })
	})
}

// top returns the index of the record that begins the table, be it the header
// or a row. The records before it may be titles.
func (s sample) top() int {
	width, _ := s.usualWidth()
	start := s.records[:min(len(s.records), mostTitles+1)]
	if row := slices.IndexFunc(start, func(r record) bool { return r.short }); row >= 0 {
		return row
	}
	first := max(0, slices.IndexFunc(start, func(r record) bool { return r.width() >= width }))
	isSure := func(row int) bool {
		return row < len(s.records)-1 && s.records[row].width() == width && judgeHeader(s.records[row], s.records[row+1:]) == sureHeader
	}
	// Titles can be as wide as the table, so the header may come a little later.
	for row := first; row < min(len(start), first+5); row++ {
		gaps := slices.Contains(start[row].cells, "")
		switch {
		case gaps && isSure(row+1) && !slices.Contains(s.records[row+1].cells, ""):
			return row + 1 // below the names of groups of columns
		case (row == first || start[row-1].width() != width || start[row].namesColors()) && isSure(row):
			return row
		case start[row].width() == width && start[row].namesColors():
			return first // a header is never a title
		}
	}
	return first
}

// hasTrueHeader reports whether the table starts with a certain header that is
// as wide as all its rows.
func (s sample) hasTrueHeader() bool {
	rows := s.records[s.top():]
	return !slices.ContainsFunc(rows, func(r record) bool { return r.width() != rows[0].width() }) &&
		judgeHeader(rows[0], rows[1:]) == sureHeader
}

// hasHeaderOfNames reports whether the first row names columns, as opposed to
// being a sequence like the others.
func (s sample) hasHeaderOfNames() bool {
	rows := s.records[s.top():]
	head, body := rows[0], rows[1:]
	if head.repeatsCell() {
		return false
	}
	verdict := judgeHeader(head, body)
	return verdict == sureHeader || (verdict == likelyHeader && head.hasWord() && !recursAnywhere(head, body))
}

// mayBeHeader keeps a value in some row from being taken for a column's name,
// which would drop the rows above it.
func (s sample) mayBeHeader(row, column int) bool {
	width, _ := s.usualWidth()
	head, body := s.records[row], s.records[row+1:]
	return (len(body) > 1 || judgeHeader(head, body) == sureHeader) && (head.width() > 1 || !s.splits()) &&
		2*head.width() >= width && 2*countFunc(head.cells, isNumber) < head.width() &&
		!recursInColumn(head, body, column) && !recursInColumn(head, s.records[:row], column)
}

func (l *layout) setHeader(header record) {
	l.header, l.firstLine, l.width = &header, header.line+1, header.width()
}

// placeHeader finds the titles and header of a column that has no name to go by.
func (d detector) placeHeader(l *layout, s sample) {
	if d.options.Header == headerNo || d.placeCommentHeader(l, s) {
		return
	}
	top := s.top()
	head, body := s.records[top], s.records[top+1:]
	name := quote(head.cell(l.column))
	if head.short {
		l.setHeader(head)
		d.noteTitles(s.records[:top])
		return
	}
	verdict := max(judgeColumnHeader(head, body, l.column), s.judgeNumberedColumn(top, l.column))
	switch {
	case d.options.Header == headerYes && verdict == notHeader && head.width() > 1 && recursInColumn(head, body, l.column):
		d.notices.addOnce(head.line, "this line was taken as the header, though %s also occurs below it; if it is data, pass --header no", name)
		l.setHeader(head)
	case d.options.Header == headerYes || (verdict == sureHeader && head.width() > 1 && !slices.ContainsFunc(head.cells, isNumber)):
		l.setHeader(head)
	case verdict >= likelyHeader:
		d.notices.addOnce(head.line, "%s was taken as a header; pass --header yes to confirm, or --header no if it is an item", name)
		l.setHeader(head)
	default:
		if verdict == possibleHeader {
			d.notices.addOnce(head.line, "%s may be a header but counts as an item; pass --header yes to skip it, or --header no to confirm", name)
		}
		// Without a header, a short line at the top may as well be a damaged row.
		isRow := func(r record) bool {
			return !isWord(r.cell(0)) || recursInColumn(r, body, 0) || (l.delimiter != spaces && recursInColumn(r, body, l.column))
		}
		if slices.ContainsFunc(s.records[:top], isRow) {
			return
		}
		l.firstLine = head.line
	}
	d.noteTitles(s.records[:top])
}

// judgeColumnHeader refines judgeHeader by what the color column shows.
func judgeColumnHeader(head record, body []record, column int) verdict {
	switch verdict := judgeHeader(head, body); {
	case verdict == notHeader && head.width() > 1 && namesColors(head.key(column)) && !recursInColumn(head, body, column):
		return possibleHeader
	case verdict == possibleHeader && len(body) == 0:
		return notHeader
	case verdict == likelyHeader && !hasRepeatedValue(body, column):
		return possibleHeader // where nothing recurs, it means little that the first row does not
	default:
		return verdict
	}
}

func hasRepeatedValue(rows []record, column int) bool {
	var values record
	for _, r := range rows {
		values.keys = append(values.keys, r.key(column))
	}
	return values.repeatsCell()
}

func (d detector) noteTitles(titles []record) {
	if len(titles) > 0 {
		d.notices.addOnce(titles[0].line, "skipped %s, starting with %s; if that is data, pass --header no",
			safetext.Count(len(titles), "title line"), quote(titles[0].cell(0)))
	}
}
