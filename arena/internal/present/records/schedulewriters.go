package records

import (
	"bufio"
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"

	"github.com/rbm-arena/rbm/arena/internal/source/input"
	"github.com/rbm-arena/rbm/arena/internal/source/input/xlsx"
	"github.com/rbm-arena/rbm/arena/internal/text/safetext"
)

// A sheetWriter writes a workbook, in which text needs no apostrophe to stay text.
type sheetWriter struct{ *xlsx.Writer }

func (w sheetWriter) writeHeader(own, added []string) error {
	var cells []xlsx.Cell
	for _, name := range slices.Concat(own, added) {
		cells = append(cells, xlsx.Cell{Kind: xlsx.Text, Text: name})
	}
	return w.write(cells)
}

func (w sheetWriter) writeRow(row scheduleRow) error { return w.write(row.cells(true)) }

func (w sheetWriter) write(cells []xlsx.Cell) error {
	if err := w.WriteRow(cells); err != nil {
		return fmt.Errorf("%w; end the name in .csv", err)
	}
	return nil
}

// A lineWriter writes text with the encoding, byte-order mark and line ends of a form.
type lineWriter struct {
	out     *bufio.Writer
	form    input.Form
	encoder *encoding.Encoder // nil for UTF-8
	started bool
}

func newLineWriter(w io.Writer, form input.Form) *lineWriter {
	l := &lineWriter{out: bufio.NewWriter(w), form: form}
	if form.Encoding != nil {
		l.encoder = form.Encoding.NewEncoder()
	}
	return l
}

func (w *lineWriter) writeLine(text string) (err error) {
	line := text + cmp.Or(w.form.LineEnd, "\n")
	if w.form.Marked && !w.started {
		line, w.started = "\ufeff"+line, true
	}
	if w.encoder != nil {
		if line, err = w.encoder.String(line); err != nil {
			return fmt.Errorf("the row %s cannot be written in %s; give the input's true encoding with --encoding, or leave out --keep-format",
				input.Quote(text), safetext.Terminal(w.form.EncodingName))
		}
	}
	_, err = w.out.WriteString(line)
	return err
}

func (w *lineWriter) Close() error { return w.out.Flush() }

// A tableWriter writes CSV. encoding/csv cannot: it would change the line breaks inside cells along with the line ends.
type tableWriter struct{ *lineWriter }

func (w tableWriter) writeHeader(own, added []string) error {
	if w.form.SepLine {
		if err := w.writeLine(fmt.Sprintf("sep=%c", w.form.Delimiter)); err != nil {
			return err
		}
	}
	return w.write(slices.Concat(own, added))
}

func (w tableWriter) writeRow(row scheduleRow) error {
	var texts []string
	for _, cell := range row.cells(false) {
		texts = append(texts, cell.Text)
	}
	return w.write(texts)
}

func (w tableWriter) write(cells []string) error {
	delimiter := string(rune(w.form.Delimiter))
	for i, cell := range cells {
		cell = safetext.CopiedCell(cell)
		first, _ := utf8.DecodeRuneInString(cell)
		lostInSpaces := delimiter == " " && (cell == "" || strings.ContainsFunc(cell, unicode.IsSpace))
		if lostInSpaces || unicode.IsSpace(first) || strings.ContainsAny(cell, "\"\r\n") || strings.Contains(cell, delimiter) || cell == `\.` {
			cell = `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`
		}
		cells[i] = cell
	}
	return w.writeLine(strings.Join(cells, delimiter))
}

// An objectWriter writes JSON lines. An input's own objects stay as they are, with the added keys at the end.
type objectWriter struct {
	*lineWriter
	keys []string // in quotes
}

func (w *objectWriter) writeHeader(own, added []string) error {
	var names []string
	for i, name := range slices.Concat(own, added) {
		names = append(names, freeName(cmp.Or(name, fmt.Sprintf("column_%d", i+1)), names))
		w.keys = append(w.keys, jsonString(names[i]))
	}
	return nil
}

func (w *objectWriter) writeRow(row scheduleRow) error {
	var members []string
	if row.rows != nil && row.rows.Form.JSON {
		object := row.rows.Object(row.item)
		members = []string{object[1 : len(object)-1]}
		for i, n := range row.added {
			members = append(members, fmt.Sprintf("%s:%d", w.keys[len(w.keys)-len(row.added)+i], n))
		}
	} else {
		for i, cell := range row.cells(true) {
			members = append(members, w.keys[i]+":"+jsonValue(cell))
		}
	}
	return w.writeLine("{" + strings.Join(members, ",") + "}")
}

// jsonValue keeps what a cell shows, so a date or 5% is a string.
func jsonValue(cell xlsx.Cell) string {
	switch {
	case cell.Text == "":
		return "null"
	case cell.Kind == xlsx.Truth:
		return strings.ToLower(cell.Text)
	case cell.Kind == xlsx.Number && strings.Trim(cell.Text, "-+.0123456789E") == "" && json.Valid([]byte(cell.Text)):
		return cell.Text
	}
	return jsonString(cell.Text)
}

func jsonString(text string) string {
	quoted, _ := json.Marshal(text) // a string cannot fail
	return string(quoted)
}
