package input

import (
	"bytes"
	"slices"
	"unicode/utf8"
)

// maxGridCells has room for the pairs of a thousand colors.
const maxGridCells = 4_000_000

// A Row is a line of a Grid, without the empty cells at its end.
type Row struct {
	Line  int
	Cells []string
	// Width counts those too.
	Width int
}

// Cell returns "" beyond the end of the row.
func (r Row) Cell(column int) string { return cellOrEmpty(r.Cells, column) }

// A Grid is a file of labels and numbers, cut into cells as a file of sequences is.
type Grid struct {
	Rows []Row
	// Comments are those above the first row, cut in the same way. One may be the header.
	Comments []Row
	// Details say how the file was read.
	Details []string
	// Semicolons says that they separate the cells, as they do where the comma is the decimal mark.
	Semicolons bool
	// Guessed says that the text is not UTF-8, and was read as Windows-1252.
	Guessed bool
}

// ReadGrid reads a file's content. The encoding applies only if that is not UTF-8, as it is the one given for another file.
func ReadGrid(content []byte, name, encoding string) (*Grid, error) {
	grid, err := readGrid(content, "")
	if err == nil && grid.Guessed && encoding != "" {
		grid, err = readGrid(content, encoding)
	}
	if err != nil {
		return nil, inFile(name, err)
	}
	return grid, nil
}

func readGrid(content []byte, encoding string) (*Grid, error) {
	source, err := openText(bytes.NewReader(content), encoding)
	if err != nil {
		return nil, err
	}
	s := &scanner{source: source, line: 1, inPreamble: true}
	if s.delimiter, err = declaredDelimiter(s, Options{}); err != nil {
		return nil, err
	}
	if s.inPreamble = false; s.delimiter == wholeLine {
		s.delimiter = slices.MaxFunc(candidates(s, Options{Column: "any"}), func(a, b sample) int { return a.numberedRows() - b.numberedRows() }).delimiter
	}
	g := &Grid{Details: source.steps, Semicolons: s.delimiter == ';'}
	if s.delimiter != wholeLine {
		g.Details = append([]string{s.delimiter.String() + "-separated"}, g.Details...)
	}
	for _, c := range s.preamble {
		for _, r := range takeSample(&scanner{window: bytes.TrimLeft(c.text, "# \t"), line: c.line}, s.delimiter).records {
			g.Comments = append(g.Comments, Row{r.line, r.cells, len(r.cells)})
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
		for row.Width = len(row.Cells); len(row.Cells) > 0 && row.Cells[len(row.Cells)-1] == ""; {
			row.Cells = row.Cells[:len(row.Cells)-1]
		}
		if len(row.Cells) > 0 {
			g.Rows = append(g.Rows, row)
		}
	}
	return g, s.err
}

// numberedRows counts the records that the delimiter cuts a number from. The first may be a header, and need only be cut.
func (s sample) numberedRows() int {
	return countFunc(s.records, func(r record) bool {
		return r.width() > 1 && (r.line == s.records[0].line || slices.ContainsFunc(r.cells, isValue))
	})
}

// Key returns the spelling that all cells share which the reader takes for one color.
func Key(cell string, keepCase bool) string {
	if label := withoutZeroFraction(cell); keepCase {
		return label
	}
	return fold(withoutZeroFraction(cell))
}

// NamesColors reports whether a header cell is a word for color.
func NamesColors(cell string) bool { return namesColors(fold(cell)) }

// Quote shows the user's text in a message, shortened if it is long.
func Quote(text string) string { return quote(text) }
