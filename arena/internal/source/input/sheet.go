package input

import (
	"bytes"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/rbm-arena/rbm/arena/internal/source/input/xlsx"
)

// A sheet goes through the same detection as a text, by way of a sheetText.

func readWorkbook(source stream, name string, opts Options) (*File, error) {
	content, err := io.ReadAll(io.LimitReader(source, xlsx.MaxBytes+1))
	if err != nil {
		return nil, readFailure(err)
	}
	if len(content) > xlsx.MaxBytes {
		return nil, fmt.Errorf("the workbook is larger than the limit of %d MiB; save the sheet alone, or as CSV", xlsx.MaxBytes>>20)
	}
	sheet, err := readSheet(content, name, opts.Sheet, "pass --sheet with one of these")
	if err != nil {
		return nil, err
	}
	file, err := sheet.sequences(opts, source.steps)
	if err != nil {
		return nil, placed(sheet.Place, err)
	}
	return file, nil
}

func (s *Sheet) sequences(opts Options, steps []string) (*File, error) {
	notes := newNotices(s.Place)
	notes.texts = s.Notices
	if opts.Delimiter != "" {
		notes.addOnce(0, "--delimiter does not apply to a workbook, whose cells are apart already")
	}
	opts.Delimiter = "tab"
	margin := s.margin()
	// To detection, a title or a group of columns is one cell with gaps beside it.
	glance := &sheetText{rows: s.Rows, margin: margin, spreads: func(xlsx.Row, int) bool { return false }}
	l, err := detector{options: opts, notices: notes, margin: margin, inSheet: true}.detect(&scanner{source: glance, line: 1})
	if err != nil {
		return nil, err
	}
	if err := s.RefuseUncached(func(row, column int) bool {
		needed := l.kind != table || opts.KeepRows || l.reads(column-margin)
		return needed && (l.header == nil || row >= l.header.line)
	}); err != nil {
		return nil, err
	}
	text := &sheetText{rows: s.Rows, margin: margin, width: l.width, spreads: func(row xlsx.Row, column int) bool {
		if l.kind != table {
			return l.kind == sequencePerLine
		}
		// A caption across the table, such as "Tuesday", is no color.
		return l.reads(column) && countValues(row) > 1
	}}
	c := collector{tally: newTally(opts, notes), scanner: &scanner{source: text, line: 1, delimiter: '\t'}, layout: l}
	if err := c.collect(); err != nil {
		return nil, err
	}
	s.noteHiddenRows(notes, c.origins)
	s.noteMergedDays(&c)
	var rows *Rows
	if opts.KeepRows {
		rows = s.keptRows(l, c.origins)
	}
	return c.file(rows, slices.Concat(l.describe(), steps, c.scanner.describeComments())), nil
}

// margin counts the empty columns at the left.
func (s *Sheet) margin() int {
	margin := xlsx.MaxColumns
	for _, row := range s.Rows {
		if first := slices.IndexFunc(row.Cells, isShown); first >= 0 {
			margin = min(margin, first)
		}
	}
	return margin
}

func isShown(cell xlsx.Cell) bool { return strings.TrimFunc(cell.Text, isPadding) != "" }

// countValues counts a merged range once.
func countValues(row xlsx.Row) int {
	return countFunc(row.Cells, func(cell xlsx.Cell) bool { return isShown(cell) && !cell.Across })
}

func (s *Sheet) row(number int32) xlsx.Row {
	i, _ := slices.BinarySearchFunc(s.Rows, int(number), func(r xlsx.Row, number int) int { return r.Number - number })
	return s.Rows[i]
}

func (s *Sheet) noteHiddenRows(notes *notices, origins []origin) {
	if !slices.ContainsFunc(s.Rows, func(r xlsx.Row) bool { return r.Hidden }) {
		return
	}
	if i := slices.IndexFunc(origins, func(o origin) bool { return s.row(o.line).Hidden }); i >= 0 {
		notes.addOnce(int(origins[i].line), "this row is hidden or filtered out and was read, as was every such row; delete the rows that should not count")
	}
}

// A sheetText reads as a sheet saved with tabs and quotes, in which line N is row N.
type sheetText struct {
	rows    []xlsx.Row
	margin  int
	width   int                                 // to which short rows are filled up
	spreads func(row xlsx.Row, column int) bool // whether a range that starts further left fills this cell

	lines   int
	pending bytes.Buffer
}

func (t *sheetText) Read(buffer []byte) (int, error) {
	for ; len(t.rows) > 0 && t.pending.Len() < len(buffer); t.rows = t.rows[1:] {
		for ; t.lines < t.rows[0].Number-1; t.lines++ {
			t.pending.WriteByte('\n')
		}
		t.writeRow(t.rows[0])
	}
	return t.pending.Read(buffer)
}

func (t *sheetText) writeRow(row xlsx.Row) {
	if first := row.Cell(t.margin).Text; strings.HasPrefix(first, "# ") && countValues(row) == 1 {
		t.pending.WriteString("# ") // a comment, as in a text
		return
	}
	for column := range max(t.width, len(row.Cells)-t.margin) {
		if cell := row.Cell(t.margin + column); cell.Text != "" && (!cell.Across || t.spreads(row, column)) {
			t.pending.WriteByte('"')
			t.pending.WriteString(strings.ReplaceAll(inOneLine(cell.Text), `"`, `""`))
			t.pending.WriteByte('"')
		}
		t.pending.WriteByte('\t')
	}
}

// inOneLine joins the lines of a cell, which are broken to fit the column.
func inOneLine(text string) string {
	if strings.ContainsAny(text, "\r\n") {
		return strings.Join(strings.Fields(text), " ")
	}
	return text
}

// sheetRows are the rows of a sheet, with the types and formats of their cells.
type sheetRows struct {
	sheet   *Sheet
	layout  layout
	origins []origin
}

func (s *Sheet) keptRows(l layout, origins []origin) *Rows {
	width := max(1, l.column+1, l.group+1)
	for i := 0; i < len(origins) && l.kind == table; i++ {
		for column, cell := range s.row(origins[i].line).Cells {
			if !cell.Across {
				width = max(width, column+1-l.margin)
			}
		}
	}
	rows := newRows(&sheetRows{s, l, origins}, l, width)
	rows.Form = Form{Workbook: true, From1904: s.from1904}
	return rows
}

func (r *sheetRows) fill(cells []xlsx.Cell, item int) {
	at, l := r.origins[item], r.layout
	row := r.sheet.row(at.line)
	for i := range cells {
		if cell := row.Cell(l.margin + int(at.column) + i); !cell.Across || l.reads(i) {
			cells[i] = cell
		}
	}
}
