package input

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/rbm-arena/rbm/arena/internal/source/input/xlsx"
	"github.com/rbm-arena/rbm/arena/internal/text/safetext"
)

// maxGridCells has room for the pairs of a thousand colors.
const maxGridCells = 4_000_000

// A Row is a line of a Grid, without the empty cells at its end.
type Row struct {
	Line int
	// Cells hold the number that a workbook stores, whatever it shows.
	Cells []string
	// Width counts the empty cells too.
	Width int
	// Typed has the same cells as a workbook has them, and is nil for a text.
	Typed []xlsx.Cell
}

// Cell returns "" beyond the end of the row.
func (r Row) Cell(column int) string { return cellOrEmpty(r.Cells, column) }

// Label returns a cell as a sequence would have it, which in a workbook is what the cell shows.
func (r Row) Label(column int) string {
	if column >= len(r.Typed) || r.Cells[column] == "" {
		return r.Cell(column)
	}
	return tidy([]byte(inOneLine(r.Typed[column].Text)))
}

// A Grid is a file of labels and numbers, cut into cells as a file of sequences is.
type Grid struct {
	Rows []Row
	// Comments are those above the first row, cut in the same way. One may be the header.
	Comments []Row
	// Details say how the file was read.
	Details []string
	// Delimiter is 0 if nothing parts the cells, and in a workbook.
	Delimiter byte
	// Guessed says that the text is not UTF-8, and was read as Windows-1252.
	Guessed bool
	// Sheet is nil for a text.
	Sheet *Sheet
}

// GridOptions settle what ReadGrid would otherwise detect.
type GridOptions struct {
	// Encoding applies only if the text is not UTF-8, as it is the one given for another file.
	Encoding  string
	Delimiter string
	Sheet     string
	// IsValue tells the numbers from the labels.
	IsValue func(cell string) bool
}

// ReadGrid reads a file's content.
func ReadGrid(content []byte, name string, opts GridOptions) (*Grid, error) {
	if xlsx.HasSignature(content) {
		return readSheetGrid(content, name, opts.Sheet)
	}
	if opts.Sheet != "" {
		return nil, inFile(name, fmt.Errorf("this is no workbook, so it has no sheet %s", quote(opts.Sheet)))
	}
	grid, err := readGrid(content, "", opts)
	if err == nil && grid.Guessed && opts.Encoding != "" {
		grid, err = readGrid(content, opts.Encoding, opts)
	}
	if err != nil {
		return nil, inFile(name, err)
	}
	return grid, nil
}

// readSheetGrid gives a formula without a saved result the value 0, so that the table keeps its shape. Typed tells it apart.
func readSheetGrid(content []byte, name, tab string) (*Grid, error) {
	sheet, err := ReadSheet(content, name, tab, "name one after a colon, as in "+safetext.Shell(name+":SHEET"))
	if err != nil {
		return nil, err
	}
	g, width := &Grid{Sheet: sheet}, 0
	for _, r := range sheet.Rows {
		row := Row{Line: r.Number}
		isBanner := countFunc(r.Cells, func(c xlsx.Cell) bool { return c.Kind != xlsx.Empty && !c.Across }) == 1
		for _, cell := range r.Cells {
			text := ""
			switch {
			case cell.Across && isBanner:
			case cell.Kind == xlsx.Number || cell.Kind == xlsx.Uncached:
				text = storedText(cell.Number)
			default:
				text = tidy([]byte(cell.Text))
			}
			row.Cells = append(row.Cells, text)
		}
		if row.trim(); len(row.Cells) > 0 {
			row.Typed, width = r.Cells[:len(row.Cells)], max(width, len(row.Cells))
			g.Rows = append(g.Rows, row)
		}
	}
	for i := range g.Rows {
		g.Rows[i].Width = width
	}
	return g, nil
}

// storedText writes a number as it was typed. A fourth decimal keeps 1.125 from being taken for thousands.
func storedText(x float64) string {
	text := strconv.FormatFloat(x, 'f', -1, 64)
	if _, fraction, _ := strings.Cut(text, "."); len(fraction) == 3 {
		return text + "0"
	}
	return text
}

func (r *Row) trim() {
	for len(r.Cells) > 0 && r.Cells[len(r.Cells)-1] == "" {
		r.Cells = r.Cells[:len(r.Cells)-1]
	}
}

func readGrid(content []byte, encoding string, opts GridOptions) (*Grid, error) {
	source, err := openText(bytes.NewReader(content), encoding)
	if err != nil {
		return nil, err
	}
	s := &scanner{source: source, line: 1, inPreamble: true}
	if s.delimiter, err = declaredDelimiter(s, Options{Delimiter: opts.Delimiter}); err != nil {
		return nil, err
	}
	if s.inPreamble = false; s.delimiter == wholeLine {
		s.delimiter = gridDelimiter(candidates(s, Options{Column: "any"}), opts.IsValue)
	}
	g := &Grid{Details: source.steps, Delimiter: byte(s.delimiter)}
	if s.delimiter != wholeLine {
		g.Details = append([]string{s.delimiter.String() + "-separated"}, g.Details...)
	}
	for _, c := range s.preamble {
		for _, r := range takeSample(&scanner{window: bytes.TrimLeft(c.text, "# \t"), line: c.line}, s.delimiter).records {
			g.Comments = append(g.Comments, Row{Line: r.line, Cells: r.cells, Width: len(r.cells)})
		}
	}
	for cells := 0; s.nextRecord(); s.gapBytes = 0 {
		row := Row{Line: s.line}
		for ; s.nextCell(); cells++ {
			if cells == maxGridCells {
				return nil, errorAt(row.Line, "the file has more than %d cells, the limit", maxGridCells)
			}
			row.Cells, g.Guessed = append(row.Cells, tidy(s.cell)), g.Guessed || !utf8.Valid(s.cell)
		}
		row.Width = len(row.Cells)
		if row.trim(); len(row.Cells) > 0 {
			g.Rows = append(g.Rows, row)
		}
	}
	return g, s.err
}

func gridDelimiter(samples []sample, isValue func(string) bool) delimiter {
	// Spaces cut wherever tabs do, and a title too, but they lose empty cells. So they must do better below the title.
	if tabs := samples[0]; tabs.delimiter == '\t' {
		first := tabs.firstSplit()
		isTitle := func(r record) bool {
			isHeader := r.width() == first.width() && !slices.ContainsFunc(r.cells, isValue) || slices.Contains(r.keys, first.key(0))
			return r.line < first.line && (!isHeader || !slices.ContainsFunc(first.cells, isValue) || slices.Contains(first.cells, ""))
		}
		for i := range samples {
			samples[i].records = slices.DeleteFunc(samples[i].records, isTitle)
		}
	}
	return slices.MaxFunc(samples, func(a, b sample) int { return a.valuedRows(isValue) - b.valuedRows(isValue) }).delimiter
}

// valuedRows scores a delimiter by the records that it cuts a value from. The one before them may be a header, and need only be cut.
// A record counts double if no likelier delimiter is left in its cells, so that a number in a note does not tip the scales.
func (s sample) valuedRows(isValue func(string) bool) (score int) {
	likelier := map[delimiter]string{',': ";\t", spaces: ";,"}[s.delimiter]
	isUncut := func(cell string) bool { return strings.ContainsAny(cell, likelier) && !isValue(cell) }
	for i, r := range s.records {
		isCut, endsBlank := r.width() > 1 || r.padded, r.padded && s.delimiter == '\t'
		if !isCut || !endsBlank && !slices.ContainsFunc(r.cells, isValue) {
			continue
		}
		if score == 0 && i > 0 && s.records[i-1].width() > 1 {
			score += 2
		}
		if score++; !slices.ContainsFunc(r.cells, isUncut) {
			score++
		}
	}
	return score
}

// Key returns the spelling that all cells share which the reader takes for one color.
func Key(cell string, keepCase bool) string { return labelKey(withoutZeroFraction(cell), keepCase) }

// NamesColors reports whether a header cell is a word for color.
func NamesColors(cell string) bool { return namesColors(fold(cell)) }

// Quote shows the user's text in a message, shortened if it is long.
func Quote(text string) string { return quote(text) }
