package input

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/rbm-arena/rbm/arena/internal/source/input/xlsx"
)

// A choice is a column as a flag names it.
type choice struct{ flag, name string }

func (d detector) column() choice { return choice{"--column", tidy([]byte(d.options.Column))} }

// numberIn returns the column of s, from 1, if the choice is the number of one.
func (d detector) numberIn(s sample, c choice) (int, bool) {
	number, err := strconv.Atoi(c.name)
	return number - d.margin, err == nil && s.hasColumn(number-d.margin)
}

// lettersIn is numberIn for the letters above a column of a sheet.
func (d detector) lettersIn(s sample, c choice) (int, bool) {
	number := xlsx.ParseColumn(c.name) + 1 - d.margin
	return number, d.inSheet && s.hasColumn(number)
}

func (s sample) hasColumn(number int) bool {
	return number >= 1 && slices.ContainsFunc(s.records, func(r record) bool { return r.width() >= number })
}

// table returns the layout in which the chosen column holds the items.
func (d detector) table(samples []sample, c choice) (layout, error) {
	best := samples[0]
	if number, ok := d.numberIn(best, c); ok {
		return d.columnNumbered(samples, number), nil
	}
	if d.options.Header != headerNo {
		for _, s := range samples {
			if l, found, err := d.columnNamed(s, c); found {
				return l, err
			}
		}
		if l, found, err := d.columnInComment(samples, c); found {
			return l, err
		}
	}
	if number, ok := d.lettersIn(best, c); ok {
		return d.columnNumbered(samples, number), nil
	}
	return layout{}, d.noSuchColumn(best, c)
}

func (d detector) noSuchColumn(s sample, c choice) error {
	if first := s.records[0].cell(0); first == "{" || first == "[" || strings.HasPrefix(first, "[{") {
		return errorAt(s.records[0].line, "this looks like a JSON document; write one JSON object on each line, as jq -c '.[]' does for a list")
	}
	if len(s.records) > 1 && d.options.Delimiter == "" && objectStart().MatchString(s.records[len(s.records)/2].cell(0)) {
		return errorAt(s.records[0].line, "this line is no JSON object, as those below are; delete it, or start it with #")
	}
	if _, err := strconv.Atoi(c.name); d.options.Header == headerNo && err != nil {
		return fmt.Errorf("with --header no, columns have no names; pass %s with one of these numbers: %s", c.flag, d.listColumns(s))
	}
	return fmt.Errorf("there is no column %s; pass %s with one of these: %s", quote(c.name), c.flag, d.listColumns(s))
}

var errGroupedByColor = errors.New("--group-by names the color column, so no sequence would have a switch; name a column such as the day")

// groupedTable is table with the column of --group-by too.
func (d detector) groupedTable(samples []sample) (layout, error) {
	first, second := d.column(), choice{"--group-by", tidy([]byte(d.options.GroupBy))}
	// A name finds the header for certain, so it goes first.
	_, colorByNumber := d.numberIn(samples[0], first)
	_, groupByNumber := d.numberIn(samples[0], second)
	groupFirst := colorByNumber && !groupByNumber
	if groupFirst {
		first, second = second, first
	}
	l, err := d.table(samples, first)
	if err != nil {
		return l, err
	}
	s := samples[slices.IndexFunc(samples, func(s sample) bool { return s.delimiter == l.delimiter })]
	if l.group, err = d.columnBeside(&l, s, second); err != nil {
		return l, err
	}
	if l.grouped, l.width = true, max(l.width, l.group+1); groupFirst {
		l.column, l.group = l.group, l.column
	}
	if l.group == l.column {
		return l, errGroupedByColor
	}
	return l, nil
}

// columnBeside finds another column, from 0, of a table whose header is settled.
func (d detector) columnBeside(l *layout, s sample, c choice) (int, error) {
	if number, ok := d.numberIn(s, c); ok {
		return number - 1, nil
	}
	if header := l.names(); header != nil {
		if columns := matchingColumns(*header, c.name); len(columns) > 0 {
			return columns[0], d.refuseTwins(*header, columns, c)
		}
	}
	if number, ok := d.lettersIn(s, c); ok {
		return number - 1, nil
	}
	return 0, d.noSuchColumn(s, c)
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
	if row := slices.IndexFunc(s.records, func(r record) bool { return r.doubtful }); row >= 0 && d.options.Header == headerYes {
		l.firstLine = s.records[row].line + 1 // its names cannot be matched with the columns
		d.noteTitles(s.records[:row])
	} else {
		d.placeHeader(&l, s)
	}
	l.width = max(l.width, number)
	return l
}

// columnNamed looks for a header with this name, first where the header is
// expected and then among the lines that might be titles.
func (d detector) columnNamed(s sample, c choice) (l layout, found bool, err error) {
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
		columns := matchingColumns(header, c.name)
		if len(columns) == 0 || (row != expected && !header.doubtful && !s.mayBeHeader(row, columns[0])) {
			continue
		}
		if err := d.refuseTwins(header, columns, c); err != nil {
			return l, true, err
		}
		if first := s.records[min(row+1, len(s.records)-1)]; header.doubtful {
			return l, true, errorAt(header.line, "the header has one cell fewer than the rows; pass %s %d (starts with %s) if each row starts with its name, "+
				"as R writes it, or %[1]s %[4]d (starts with %[5]s) if the last column has no name",
				c.flag, columns[0]+2, quote(first.cell(columns[0]+1)), columns[0]+1, quote(first.cell(columns[0])))
		}
		l = layout{kind: table, delimiter: s.delimiter, column: columns[0]}
		l.setHeader(header)
		d.noteTitles(s.records[:row])
		if row == expected && recursInColumn(header, s.records[row+1:], l.column) {
			d.notices.addOnce(header.line, "this line was taken as the header, though %s also occurs below it; if it is data, pass %s %d --header no", quote(c.name), c.flag, d.margin+l.column+1)
		}
		return l, true, nil
	}
	return l, false, nil
}

func (d detector) refuseTwins(header record, columns []int, c choice) error {
	if len(columns) > 1 {
		return errorAt(header.line, "columns %d and %d are both named %s; pass %s with the number",
			d.margin+columns[0]+1, d.margin+columns[1]+1, quote(c.name), c.flag)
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
			if cell != "" && name != "" && simplify(cell) == simplify(name) {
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
	} else if first.short || d.options.Header == headerYes || (d.options.Header == "" && max(judgeHeader(first, s.records[top+1:]), s.numberedAt(top).verdict) >= likelyHeader) {
		format = "%d %s"
	}
	var list []string
	for column, cell := range first.cells[:min(first.width(), most)] {
		list = append(list, fmt.Sprintf(format, d.margin+column+1, quote(cell)))
	}
	if first.width() > most {
		list = append(list, "and more")
	}
	return strings.Join(list, ", ") + source
}
