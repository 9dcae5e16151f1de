package input

import (
	"bytes"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/rbm-arena/rbm/arena/internal/text/lazy"
	"github.com/rbm-arena/rbm/arena/internal/text/safetext"
)

// A comment is a line above the first record. It may be the header, as NumPy
// and many traces write it.
type comment struct {
	line  int
	text  []byte // from the #
	tight bool   // as in "#red"
}

// A commentHeader is a comment that has a name for each column.
type commentHeader struct {
	record
	marked bool // it says "Fields:" or is punctuated like the rows, so it is no prose
}

var fieldsLabel = lazy.Regexp(`(?i)^(fields?|col(umn)?s?|(column |field )?names|header|format)( *[:=]|\t)\s*`)

// commentHeaders returns the comments that could name the columns of s, the
// likeliest first: those that say so, marked ones, then the rest, each from the last.
func (d detector) commentHeaders(s sample) []commentHeader {
	if len(s.records) == 0 || s.top() > 0 || s.startsWithNames() {
		return nil
	}
	var labeled, marked, plain []commentHeader
	for _, c := range slices.Backward(d.comments) {
		text := bytes.TrimLeft(c.text, "# \t")
		label := len(fieldsLabel().Find(text))
		for _, between := range []delimiter{s.delimiter, ',', ';', '\t', '|', spaces} {
			split := takeSample(&scanner{window: text[label:], line: c.line}, between).records
			if len(split) == 0 || !s.fitsNames(split[0]) {
				continue
			}
			switch names := split[0]; {
			case label > 0:
				labeled = append(labeled, commentHeader{names, true})
			case between == s.delimiter && between != spaces && names.width() > 1 && (names.longestCell() == 1 || !bytes.Contains(text, []byte{byte(between), ' '})):
				marked = append(marked, commentHeader{names, true})
			default:
				plain = append(plain, commentHeader{names, false})
			}
			break
		}
	}
	return slices.Concat(labeled, marked, plain)
}

// longestCell counts words.
func (r record) longestCell() int {
	most := 0
	for _, cell := range r.cells {
		most = max(most, len(strings.Fields(cell)))
	}
	return most
}

// startsWithNames reports whether the first record is a header whatever the comments say.
func (s sample) startsWithNames() bool {
	head, body := s.records[0], s.records[1:]
	overNumbers := false
	for column, cell := range head.cells {
		if !isNumber(cell) && recursInColumn(head, body, column) {
			return false
		}
		isText := cell != "" && !isValue(cell)
		overNumbers = overNumbers || (isText && len(body) > 0 && !slices.ContainsFunc(body, func(r record) bool { return !isNumber(r.cell(column)) }))
	}
	return overNumbers || (judgeHeader(head, body) == sureHeader && !s.startsWithRow())
}

// isValue reports whether cell can stand among numbers, as inf, 1e3 and NA do.
func isValue(cell string) bool {
	_, err := strconv.ParseFloat(cell, 64)
	return err == nil || isNumber(cell) || missingValue().MatchString(cell)
}

// startsWithRow reports whether the first record is like those below: a value
// recurs, or numbers, dates or ids go on in the same form.
func (s sample) startsWithRow() bool {
	head, body := s.records[0], s.records[1:]
	withoutDigits := func(text string) string { return strings.Join(strings.FieldsFunc(text, unicode.IsDigit), "") }
	for column, key := range head.keys {
		sameForm := len(body) > 0 && key != withoutDigits(key) && withoutDigits(key) == withoutDigits(body[0].key(column))
		if sameForm || isValue(key) || recursInColumn(head, body, column) {
			return true
		}
	}
	return false
}

// fitsNames tells names from remarks of another length, rulers, "Source: plant"
// and rows that were commented out.
func (s sample) fitsNames(names record) bool {
	width, _ := s.usualWidth()
	lastAreEmpty := names.width() > width && width > 1 && slices.ContainsFunc(s.records, func(r record) bool { return r.width() == names.width() })
	if names.width() != width && !lastAreEmpty {
		return false
	}
	for column, name := range names.cells {
		recurs := slices.ContainsFunc(s.records, func(r record) bool { return r.key(column) == names.key(column) })
		if name != "" && (recurs || strings.HasSuffix(name, ":") || !strings.ContainsFunc(name, unicode.IsLetter)) {
			return false
		}
	}
	return true
}

// likeliestComment returns the header among the comments when no name picks one.
func (d detector) likeliestComment(s sample) (commentHeader, bool) {
	const longestName = 2 // words; more is a remark
	for _, h := range d.commentHeaders(s) {
		if h.marked || h.longestCell() <= longestName {
			return h, d.options.Header != headerNo
		}
	}
	return commentHeader{}, false
}

// placeCommentHeader reports whether the header is a comment, so that every
// record is data.
func (d detector) placeCommentHeader(l *layout, s sample) bool {
	h, found := d.likeliestComment(s)
	if !found {
		return false
	}
	first, isRow, wanted := s.records[0], s.startsWithRow(), d.options.Header == headerYes
	switch {
	case h.marked && isRow:
	case h.marked, isRow && (wanted || judgeColumnHeader(first, s.records[1:], l.column) >= likelyHeader):
		d.noteRowBelowComment(h, first)
	case wanted:
		d.notices.addOnce(first.line, "this line was taken as the header; if the comment on line %d is the header, pass --header no", h.line)
		return false
	default:
		return false
	}
	l.commented = &h.record
	return true
}

func (d detector) noteRowBelowComment(h commentHeader, first record) {
	d.notices.addOnce(h.line, "this comment was taken as the header and line %d as data; if that line is the header, delete the comment", first.line)
}

// columnInComment looks for a comment that gives a column this name.
func (d detector) columnInComment(samples []sample, c choice) (l layout, found bool, err error) {
	tried := []sample{samples[0]}
	if lines, mayJoin := unsplit(samples); mayJoin && samples[0].looksLikePhrases() {
		tried = append(tried, lines)
	}
	for _, s := range tried {
		for _, h := range d.commentHeaders(s) {
			columns := matchingColumns(h.record, c.name)
			if len(columns) == 0 {
				continue
			}
			if !h.marked && !s.startsWithRow() {
				d.noteRowBelowComment(h, s.records[0])
			}
			l = layout{kind: table, delimiter: s.delimiter, column: columns[0], width: h.width(), commented: &h.record}
			return l, true, d.refuseTwins(h.record, columns, c)
		}
	}
	return l, false, nil
}

// keepComment holds on to the last few comments.
func (s *scanner) keepComment(text []byte, tight bool) {
	if len(s.preamble) == mostTitles {
		s.preamble = slices.Delete(s.preamble, 0, 1)
	}
	s.preamble = append(s.preamble, comment{s.line, bytes.Clone(text), tight})
}

func (s *scanner) describeComments() []string {
	if s.comments == 0 {
		return nil
	}
	return []string{safetext.Count(s.comments, "comment line")}
}

// uncount takes back a comment that proved to be the header.
func (s *scanner) uncount(line int) {
	s.comments--
	if s.tightComment == line {
		s.tightComment = 0
		if next := slices.IndexFunc(s.preamble, func(c comment) bool { return c.tight && c.line > line }); next >= 0 {
			s.tightComment = s.preamble[next].line
		}
	}
}
