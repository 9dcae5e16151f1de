package input

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// table returns the layout of the column that the options ask for.
func (d detector) table(samples []sample) (layout, error) {
	best, wanted := samples[0], strings.TrimSpace(d.options.Column)
	number, err := strconv.Atoi(wanted)
	if err == nil && number >= 1 && slices.ContainsFunc(best.records, func(r record) bool { return r.width() >= number }) {
		return d.columnNumbered(samples, number), nil
	}
	if d.options.Header == headerNo && err != nil {
		return layout{}, fmt.Errorf("with --header no, columns have no names; pass --column with one of these numbers: %s", d.listColumns(best))
	}
	for _, s := range samples {
		if l, found, err := d.columnNamed(s, tidy([]byte(wanted))); found && d.options.Header != headerNo {
			return l, err
		}
	}
	if l, found, err := d.columnInComment(samples, tidy([]byte(wanted))); found && d.options.Header != headerNo {
		return l, err
	}
	return layout{}, fmt.Errorf("there is no column %s; pass --column with one of these: %s", quote(wanted), d.listColumns(best))
}

func (d detector) columnNumbered(samples []sample, number int) layout {
	s := samples[0]
	if lines, mayJoin := unsplit(samples); mayJoin && number == 1 && s.splits() && s.looksLikePhrases() {
		if _, usual := s.usualWidth(); usual < len(s.records) {
			d.notices.addOnce(0, "each line was read as one label; pass --delimiter %s if it has several cells", s.delimiter)
			s = lines
		} else {
			d.notices.addOnce(0, "each line was split at spaces; if it is one label, pass --layout items instead of --column")
		}
	}
	l := layout{kind: table, delimiter: s.delimiter, column: number - 1}
	l.width, _ = s.usualWidth()
	d.placeHeader(&l, s)
	l.width = max(l.width, number)
	return l
}

// columnNamed looks for a header with this name, first where the header is
// expected and then among the lines that might be titles.
func (d detector) columnNamed(s sample, name string) (l layout, found bool, err error) {
	if len(s.records) == 0 {
		return l, false, nil
	}
	expected := s.top()
	rows := []int{expected}
	for row := range min(len(s.records), mostTitles+1) {
		rows = append(rows, row)
	}
	for _, row := range rows {
		header := s.records[row]
		columns := matchingColumns(header, name)
		if len(columns) == 0 || (row != expected && !s.mayBeHeader(row, columns[0])) {
			continue
		}
		if err := refuseTwins(header, columns, name); err != nil {
			return l, true, err
		}
		l = layout{kind: table, delimiter: s.delimiter, column: columns[0]}
		l.setHeader(header)
		d.noteTitles(s.records[:row])
		if row == expected && recursInColumn(header, s.records[row+1:], l.column) {
			d.notices.addOnce(header.line, "this line was taken as the header, though %s also occurs below it; if it is data, pass --column %d --header no", quote(name), l.column+1)
		}
		return l, true, nil
	}
	return l, false, nil
}

func refuseTwins(header record, columns []int, name string) error {
	if len(columns) > 1 {
		return errorAt(header.line, "columns %d and %d are both named %s; pass --column with the number", columns[0]+1, columns[1]+1, quote(name))
	}
	return nil
}

// matchingColumns prefers the exact name, then any letter case, then any way
// to join its words ("paint_color"), then the name after a #.
func matchingColumns(header record, name string) []int {
	exact := func(text string) string { return text }
	lettersOnly := func(text string) string {
		return strings.Join(strings.FieldsFunc(fold(text), func(r rune) bool { return unicode.IsSpace(r) || r == '_' || r == '-' }), "")
	}
	withoutHash := func(text string) string { return strings.TrimPrefix(lettersOnly(text), "#") }
	for _, simplify := range []func(string) string{exact, fold, lettersOnly, withoutHash} {
		var columns []int
		for column, cell := range header.cells {
			if cell != "" && simplify(cell) == simplify(name) {
				columns = append(columns, column)
			}
		}
		if len(columns) > 0 {
			return columns
		}
	}
	return nil
}

// listColumns shows each column by its name, or else by its first value.
func (d detector) listColumns(s sample) string {
	const most = 60
	top := s.top()
	first := s.records[top]
	format, source := "%d (starts with %s)", ""
	if h, found := d.likeliestComment(s); found && (h.marked || s.startsWithRow()) {
		first, format, source = h.record, "%d %s", fmt.Sprintf(", as the comment on line %d names them", h.line)
	} else if d.options.Header == headerYes || (d.options.Header == "" && max(judgeHeader(first, s.records[top+1:]), s.numberedAt(top).verdict) >= likelyHeader) {
		format = "%d %s"
	}
	var list []string
	for column, cell := range first.cells[:min(first.width(), most)] {
		list = append(list, fmt.Sprintf(format, column+1, quote(cell)))
	}
	if first.width() > most {
		list = append(list, "and more")
	}
	return strings.Join(list, ", ") + source
}
