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
		l := layout{kind: table, delimiter: best.delimiter, column: number - 1}
		l.width, _ = best.usualWidth()
		d.placeHeader(&l, best)
		l.width = max(l.width, number)
		return l, nil
	}
	if d.options.Header == headerNo && err != nil {
		return layout{}, fmt.Errorf("with --header no, columns have no names; pass --column with one of these numbers: %s", d.listColumns(best))
	}
	for _, s := range samples {
		if l, found, err := d.columnNamed(s, tidy([]byte(wanted))); found && d.options.Header != headerNo {
			return l, err
		}
	}
	return layout{}, fmt.Errorf("there is no column %s; pass --column with one of these: %s", quote(wanted), d.listColumns(best))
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
		if len(columns) > 1 {
			return l, true, errorAt(header.line, "columns %d and %d are both named %s; pass --column with the number", columns[0]+1, columns[1]+1, quote(name))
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

// matchingColumns prefers the exact name, then any letter case, then any way
// to join its words ("paint_color").
func matchingColumns(header record, name string) []int {
	exact := func(text string) string { return text }
	lettersOnly := func(text string) string {
		return strings.Join(strings.FieldsFunc(fold(text), func(r rune) bool { return unicode.IsSpace(r) || r == '_' || r == '-' }), "")
	}
	for _, simplify := range []func(string) string{exact, fold, lettersOnly} {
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

func (d detector) columnNeeded(s sample) error {
	return fmt.Errorf("this looks like a table; pass --column with the name or number of its color column: %s "+
		"(or --layout rows if each line is a sequence, --layout items if it is one label)", d.listColumns(s))
}

// listColumns shows each column by its name, or else by its first value.
func (d detector) listColumns(s sample) string {
	const most = 60
	top := s.top()
	first := s.records[top]
	format := "%d (starts with %s)"
	if d.options.Header == headerYes || (d.options.Header == "" && judgeHeader(first, s.records[top+1:]) >= likelyHeader) {
		format = "%d %s"
	}
	var list []string
	for column, cell := range first.cells[:min(first.width(), most)] {
		list = append(list, fmt.Sprintf(format, column+1, quote(cell)))
	}
	if first.width() > most {
		list = append(list, "and more")
	}
	return strings.Join(list, ", ")
}

// looksLikeTable tells a table from a sequence per line. In sequences any color
// can stand at any position, while a table has a header or columns with values
// of their own.
func (d detector) looksLikeTable(s sample) bool {
	width, usual := s.usualWidth()
	rows := s.records[s.top():]
	head, body := rows[0], rows[1:]
	if len(body) == 0 {
		return d.options.Header != headerNo && !head.repeatsCell() && countFunc(head.keys, namesColors) == 1 && head.width() <= widestGuessedTable
	}
	regular := usual >= 2 && 5*usual >= 3*len(rows)
	underHead := len(body) >= 3 && !slices.ContainsFunc(body, func(r record) bool { return r.width() > head.width() })
	switch {
	case d.options.Header == headerYes && regular:
		return true
	case d.options.Header == "" && (regular || underHead || slices.ContainsFunc(head.keys, namesColors)) && s.hasHeaderOfNames():
		return true
	case !regular:
		return false
	}
	rows = slices.DeleteFunc(slices.Clone(rows), func(r record) bool { return r.width() != width })
	tall := len(rows) >= 5 && len(rows) > width
	return hasTypedColumns(rows, width) || (tall && (hasPrivateColumn(rows, width) || hasCounterColumn(rows, width)))
}

// widestGuessedTable bounds the weaker signs of a table, which long sequences
// would show by chance.
const widestGuessedTable = 30

// hasTypedColumns reports whether some columns hold numbers, all others text,
// and the rows are not all the same.
func hasTypedColumns(rows []record, width int) bool {
	numeric := 0
	for column := range width {
		numbers := countFunc(rows, func(r record) bool { return isNumber(r.cell(column)) })
		texts := countFunc(rows, func(r record) bool { return r.cell(column) != "" }) - numbers
		if 9*min(numbers, texts) > max(numbers, texts) {
			return false
		}
		if numbers > texts {
			numeric++
		}
	}
	differs := func(r record) bool { return !slices.Equal(r.keys, rows[0].keys) }
	return numeric > 0 && numeric < width && slices.ContainsFunc(rows, differs)
}

// hasPrivateColumn reports whether some column varies and nearly all its values
// occur in no other.
func hasPrivateColumn(rows []record, width int) bool {
	const several = -1
	home := map[string]int{}
	for _, r := range rows {
		for column, key := range r.keys {
			if known, ok := home[key]; ok && known != column {
				column = several
			}
			home[key] = column
		}
	}
	for column := range width {
		private := countFunc(rows, func(r record) bool { return r.key(column) != "" && home[r.key(column)] == column })
		varies := slices.ContainsFunc(rows, func(r record) bool { return r.key(column) != rows[0].key(column) })
		if varies && 5*private >= 4*len(rows) {
			return true
		}
	}
	return false
}

// hasCounterColumn reports whether some column counts up by one.
func hasCounterColumn(rows []record, width int) bool {
	for column := range width {
		first, err := strconv.Atoi(rows[0].key(column))
		counts := err == nil
		for i := 1; counts && i < len(rows); i++ {
			counts = rows[i].key(column) == strconv.Itoa(first+i)
		}
		if counts {
			return true
		}
	}
	return false
}
