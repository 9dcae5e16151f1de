package costs

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
	"strings"

	"github.com/rbm-arena/rbm/arena/internal/source/input"
)

const maxFileBytes = 128 << 20

func loadFile(at location, sequences input.Options) (*Model, error) {
	given, err := parseLayout(at.layout)
	if err != nil {
		return nil, err
	}
	f := &source{argument: at.path, name: input.Place(at.path, 0), keepCase: sequences.KeepCase, layout: &given}
	// Cleaning the path may have left the name of a built-in model.
	if isBuiltin(at.path) {
		f.argument = "./" + at.path
	}
	if at.sheet != "" {
		f.argument += ":" + at.sheet
	}
	if f.grid, err = readGrid(at, sequences.Encoding, given.delimiter); err != nil {
		return nil, err
	}
	if f.grid.Sheet != nil {
		f.name = f.grid.Sheet.Place(0)
	}
	m, err := f.model()
	switch {
	case err == nil:
		return m, nil
	case f.grid.Sheet != nil && f.hasUncachedLabel():
		return nil, f.grid.Sheet.RefuseUncached(func(int, int) bool { return true })
	}
	return nil, cmp.Or(f.refuseClockTimes(), err)
}

// refuseClockTimes explains a table that was not understood because most of its costs are such as 4:30.
func (f *source) refuseClockTimes() error {
	isTime := func(cell string) bool {
		before, after, _ := strings.Cut(cell, ":")
		return before != "" && len(after) >= 2 && isDigits(before+strings.ReplaceAll(after, ":", ""))
	}
	timed := filter(f.grid.Rows, func(row input.Row) bool { return slices.ContainsFunc(row.Cells, isTime) })
	if 2*len(timed) <= len(f.grid.Rows) {
		return nil
	}
	return f.errorAt(timed[0].Line, "%s is no number; write each time in one unit, such as 4.5 for 4:30", input.Quote(filter(timed[0].Cells, isTime)[0]))
}

// hasUncachedLabel reports whether a formula without a result stands where colors do, which explains any other fault.
func (f *source) hasUncachedLabel() bool {
	t := f.table
	return len(t.rows) > 0 && f.grid.Sheet.RefuseUncached(func(row, column int) bool {
		return row <= t.rows[0].Line && (t.header == nil || row == t.header.Line) || column+1 == t.numbers[0]
	}) != nil
}

func (f *source) model() (*Model, error) {
	given := f.layout
	first, last := given.lineRange()
	if f.grid.Rows = slices.DeleteFunc(f.grid.Rows, func(r input.Row) bool { return r.Line < first || r.Line > last }); len(f.grid.Rows) == 0 {
		if given.lines != "" {
			return nil, fmt.Errorf("%s holds no costs in lines=%s", f.name, given.lines)
		}
		return nil, fmt.Errorf("%s holds no costs; write rows such as red,2.5 or red,blue,2.5, or a matrix", f.name)
	}
	f.table = findTable(f.grid.Rows, given)
	readings, err := f.readings()
	if err != nil {
		return nil, err
	}
	m := &Model{Argument: WithLayout(f.argument, given.given)}
	for _, r := range readings {
		m.rivals = append(m.rivals, f.read(r))
	}
	sound := filter(m.rivals, func(s *sheet) bool { return s.err == nil })
	if len(sound) == 0 {
		return nil, slices.MaxFunc(m.rivals, func(a, b *sheet) int { return len(a.labels) - len(b.labels) }).err
	}
	if m.kind = sound[0].kind(); len(m.rivals) == 1 {
		m.sheet, m.rivals = sound[0], nil
		m.Summary, m.Notices = m.sheet.report()
	}
	return m, nil
}

func readGrid(at location, encoding, delimiter string) (*input.Grid, error) {
	content, err := readFile(at.path)
	if err != nil {
		return nil, fmt.Errorf("costs %s: %w; give a file, line, or one of %s", input.Place(at.path, 0), err, generatorNames)
	}
	options := input.GridOptions{Encoding: encoding, Delimiter: delimiter, Sheet: at.sheet, IsValue: isValue}
	grid, err := input.ReadGrid(content, at.path, options)
	if err == nil && isTSPLIB(grid) && grid.Delimiter != ' ' {
		options.Delimiter = "space"
		return input.ReadGrid(content, at.path, options)
	}
	return grid, err
}

func readFile(path string) ([]byte, error) {
	file, err := os.Open(path)
	var content []byte
	if err == nil {
		defer file.Close()
		content, err = io.ReadAll(io.LimitReader(file, maxFileBytes+1))
	}
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		return nil, failure.Err
	}
	if len(content) > maxFileBytes {
		return nil, fmt.Errorf("it is larger than the limit of %d MiB", maxFileBytes>>20)
	}
	return content, err
}
