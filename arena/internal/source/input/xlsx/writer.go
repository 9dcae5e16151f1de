package xlsx

import (
	"archive/zip"
	"bufio"
	"cmp"
	"encoding/xml"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode/utf16"
	"unicode/utf8"
)

const (
	maxTextLength = 32767 // in units of UTF-16
	measuredRows  = 200   // decide the widths of the columns, which the file gives first
	firstCustomID = 164

	declaration = `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>` + "\n"
	schemas     = "http://schemas.openxmlformats.org/"
	mainSchema  = schemas + "spreadsheetml/2006/main"
	linkSchema  = schemas + "officeDocument/2006/relationships"
)

// A Writer writes a workbook of one sheet, whose first row is a header. It writes no formulas.
type Writer struct {
	archive  *zip.Writer
	sheet    *bufio.Writer // nil until the columns are measured
	name     string
	from1904 bool

	held    [][]Cell
	written int
	styles  []style
	styleOf map[style]int
}

type style struct {
	code    string
	builtin int
	bold    bool
	literal bool // the text starts like a formula, and stays text when it is edited
}

// NewWriter takes the sheet's name, and whether the dates in the cells count from 1904.
func NewWriter(w io.Writer, name string, from1904 bool) *Writer {
	return &Writer{archive: zip.NewWriter(w), name: name, from1904: from1904, styles: []style{{}}, styleOf: map[style]int{{}: 0}}
}

// WriteRow keeps the cells, and fails if a sheet has no room for them.
func (w *Writer) WriteRow(cells []Cell) error {
	row := w.written + len(w.held) + 1
	if row > MaxRows || len(cells) > MaxColumns {
		return fmt.Errorf("a sheet has room for %d rows and %d columns", MaxRows, MaxColumns)
	}
	for column, cell := range cells {
		if len(cell.Text) > maxTextLength && len(utf16.Encode([]rune(cell.Text))) > maxTextLength {
			return fmt.Errorf("the text for cell %s%d is longer than the %d characters that a sheet has room for", ColumnName(column), row, maxTextLength)
		}
	}
	if w.held = append(w.held, cells); row < measuredRows {
		return nil
	}
	return w.writeHeld()
}

func (w *Writer) writeHeld() error {
	if w.sheet == nil {
		part, err := w.create("xl/worksheets/sheet1.xml")
		if err != nil {
			return err
		}
		w.sheet = bufio.NewWriter(part) // it keeps its first error for Close
		w.writeColumns()
	}
	for _, cells := range w.held {
		w.written++
		fmt.Fprintf(w.sheet, `<row r="%d">`, w.written)
		for column, cell := range cells {
			w.writeCell(column, cell)
		}
		fmt.Fprint(w.sheet, "</row>")
	}
	w.held = w.held[:0]
	return nil
}

// writeColumns makes them wide enough, as a number or a date that does not fit shows as ####.
func (w *Writer) writeColumns() {
	const least, most = 8, 60
	var widths []int
	for _, cells := range w.held {
		for column, cell := range cells {
			if column == len(widths) {
				widths = append(widths, least)
			}
			widths[column] = max(widths[column], min(most, utf8.RuneCountInString(cell.Text)))
		}
	}
	fmt.Fprint(w.sheet, declaration+`<worksheet xmlns="`+mainSchema+`"><sheetViews><sheetView workbookViewId="0">`+
		`<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews><cols>`)
	for column, width := range widths {
		fmt.Fprintf(w.sheet, `<col min="%d" max="%[1]d" width="%d" customWidth="1"/>`, column+1, width+3)
	}
	fmt.Fprint(w.sheet, "</cols><sheetData>")
}

func (w *Writer) writeCell(column int, cell Cell) {
	s := style{bold: w.written == 1, literal: cell.Kind == Text && strings.IndexAny(cell.Text, "=+-@") == 0}
	if cell.Format != nil {
		s.code, s.builtin = cell.Format.Code, cell.Format.Builtin
	}
	var content string
	switch {
	case cell.Kind == Number:
		content = "><v>" + strconv.FormatFloat(cell.Number, 'G', -1, 64) + "</v>"
	case cell.Kind == Truth:
		content = fmt.Sprintf(` t="b"><v>%.0f</v>`, cell.Number)
	case cell.Kind == Fault:
		content = ` t="e"><v>` + escapeXML(cell.Text) + "</v>"
	case cell.Text != "":
		content = ` t="inlineStr"><is><t xml:space="preserve">` + escapeXML(escape(cell.Text)) + "</t></is>"
	default:
		return
	}
	index, known := w.styleOf[s]
	if !known {
		index = len(w.styles)
		w.styleOf[s], w.styles = index, append(w.styles, s)
	}
	fmt.Fprintf(w.sheet, `<c r="%s%d" s="%d"%s</c>`, ColumnName(column), w.written, index, content)
}

func escapeXML(text string) string {
	var escaped strings.Builder
	_ = xml.EscapeText(&escaped, []byte(text)) // a Builder cannot fail
	return escaped.String()
}

// escape is undone by unescape.
func escape(text string) string {
	var escaped strings.Builder
	for i, r := range text {
		if r < ' ' && r != '\t' && r != '\n' && r != '\r' || r == 0xfffe || r == 0xffff || r == '_' && startsEscape(text[i:]) {
			fmt.Fprintf(&escaped, "_x%04X_", r)
		} else {
			escaped.WriteRune(r)
		}
	}
	return escaped.String()
}

// startsEscape does not ask for the closing _, which the next character may turn into.
func startsEscape(text string) bool {
	const length = len("_x000D")
	return len(text) > length && text[1] == 'x' && strings.Trim(text[2:length], "0123456789abcdefABCDEF") == ""
}

// create gives every part the same time, so that equal rows make equal files.
func (w *Writer) create(name string) (io.Writer, error) {
	return w.archive.CreateHeader(&zip.FileHeader{Name: name, Method: zip.Deflate, Modified: time.Date(1980, 1, 1, 0, 0, 0, 0, time.UTC)})
}

// Close completes the workbook, which needs a row.
func (w *Writer) Close() error {
	if err := w.writeHeld(); err != nil {
		return err
	}
	fmt.Fprint(w.sheet, "</sheetData></worksheet>")
	if err := w.sheet.Flush(); err != nil {
		return err
	}
	override := func(part, kind string) string {
		return `<Override PartName="/xl/` + part + `" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.` + kind + `+xml"/>`
	}
	link := func(kind, target string) string {
		return `<Relationship Id="` + kind + `" Type="` + linkSchema + "/" + kind + `" Target="` + target + `"/>`
	}
	const links = `<Relationships xmlns="` + schemas + `package/2006/relationships">%s</Relationships>`
	for _, part := range [][2]string{
		{"[Content_Types].xml", `<Types xmlns="` + schemas + `package/2006/content-types">` +
			`<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>` +
			`<Default Extension="xml" ContentType="application/xml"/>` +
			override("workbook.xml", "sheet.main") + override("worksheets/sheet1.xml", "worksheet") + override("styles.xml", "styles") + "</Types>"},
		{"_rels/.rels", fmt.Sprintf(links, link("officeDocument", "xl/workbook.xml"))},
		{"xl/_rels/workbook.xml.rels", fmt.Sprintf(links, link("worksheet", "worksheets/sheet1.xml")+link("styles", "styles.xml"))},
		{"xl/workbook.xml", fmt.Sprintf(`<workbook xmlns="%s" xmlns:r="%s"><workbookPr date1904="%t"/><bookViews><workbookView/></bookViews>`+
			`<sheets><sheet name="%s" sheetId="1" r:id="worksheet"/></sheets></workbook>`, mainSchema, linkSchema, w.from1904, escapeXML(w.name))},
		{"xl/styles.xml", w.styleSheet()},
	} {
		out, err := w.create(part[0])
		if err == nil {
			_, err = io.WriteString(out, declaration+part[1])
		}
		if err != nil {
			return err
		}
	}
	return w.archive.Close()
}

func (w *Writer) styleSheet() string {
	var codes []string
	var formats, cells strings.Builder
	flag := map[bool]int{true: 1}
	for _, s := range w.styles {
		id := 0
		if s.builtin == 0 && s.code != "" {
			if id = firstCustomID + slices.Index(codes, s.code); id < firstCustomID {
				id, codes = firstCustomID+len(codes), append(codes, s.code)
				fmt.Fprintf(&formats, `<numFmt numFmtId="%d" formatCode="%s"/>`, id, escapeXML(s.code))
			}
		}
		fmt.Fprintf(&cells, `<xf numFmtId="%d" fontId="%d" fillId="0" borderId="0" xfId="0" quotePrefix="%d" applyNumberFormat="1" applyFont="1"/>`,
			cmp.Or(s.builtin, id), flag[s.bold], flag[s.literal])
	}
	list := ""
	if len(codes) > 0 {
		list = fmt.Sprintf(`<numFmts count="%d">%s</numFmts>`, len(codes), &formats)
	}
	const font = `<sz val="11"/><name val="Calibri"/></font>`
	return fmt.Sprintf(`<styleSheet xmlns="%s">%s<fonts count="2"><font>`+font+`<font><b/>`+font+`</fonts>`+
		`<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>`+
		`<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>`+
		`<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs><cellXfs count="%d">%s</cellXfs>`+
		`<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>`, mainSchema, list, len(w.styles), &cells)
}
