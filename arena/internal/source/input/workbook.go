package input

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/rbm-arena/rbm/arena/internal/source/input/xlsx"
	"github.com/rbm-arena/rbm/arena/internal/text/safetext"
)

// A Sheet is one sheet of a workbook.
type Sheet struct {
	Name string
	// Rows are those that are not empty, and there is at least one. Each cell of a merged range has the range's value.
	// A cell of the kind xlsx.Uncached has no value: see RefuseUncached.
	Rows []xlsx.Row
	// Notices name the file and are safe to print.
	Notices []string

	file     string
	from1904 bool
}

// ReadSheet reads the sheet that has this name, or else this number from 1. For "" it reads the only sheet that shows
// values. If there are several, the error lists them after the advice, such as "pass --sheet with one of these".
func ReadSheet(content []byte, file, sheet, advice string) (*Sheet, error) {
	s, err := readSheet(content, file, sheet, advice)
	if err != nil {
		return nil, inFile(file, err)
	}
	return s, nil
}

func readSheet(content []byte, file, sheet, advice string) (*Sheet, error) {
	book, err := xlsx.Open(content)
	if err != nil {
		return nil, err
	}
	s := &Sheet{file: file, from1904: book.From1904}
	var tab xlsx.Tab
	if sheet == "" {
		tab, err = s.onlyTab(book, advice)
	} else {
		tab, err = namedTab(book.Tabs, sheet, advice)
	}
	if err != nil {
		return nil, err
	}
	if s.Rows, err = book.Rows(tab); err == nil && len(s.Rows) == 0 {
		err = fmt.Errorf("the sheet %s is empty; %s: %s", quote(tab.Name), advice, listTabs(book.Tabs))
	}
	s.Name = tab.Name
	return s, err
}

func namedTab(tabs []xlsx.Tab, name, advice string) (xlsx.Tab, error) {
	loosely := func(text string) string { return fold(tidy([]byte(text))) }
	i := slices.IndexFunc(tabs, func(t xlsx.Tab) bool { return t.Name == name })
	if i < 0 {
		i = slices.IndexFunc(tabs, func(t xlsx.Tab) bool { return loosely(t.Name) == loosely(name) })
	}
	if number, err := strconv.Atoi(name); i < 0 && err == nil && number >= 1 && number <= len(tabs) {
		i = number - 1
	}
	if i < 0 {
		return xlsx.Tab{}, fmt.Errorf("there is no sheet %s; %s: %s", quote(name), advice, listTabs(tabs))
	}
	return tabs[i], nil
}

func (s *Sheet) onlyTab(book *xlsx.Book, advice string) (xlsx.Tab, error) {
	if len(book.Tabs) == 1 {
		return book.Tabs[0], nil
	}
	var filled, hidden []xlsx.Tab
	for _, tab := range book.Tabs {
		switch has, err := book.HasValues(tab); {
		case err != nil:
			return tab, err
		case has && tab.Hidden:
			hidden = append(hidden, tab)
		case has:
			filled = append(filled, tab)
		}
	}
	switch all := slices.Concat(filled, hidden); {
	case len(all) == 0:
		return xlsx.Tab{}, errors.New("every sheet of the workbook is empty")
	case len(all) == 1:
		return all[0], nil
	case len(filled) != 1:
		return xlsx.Tab{}, fmt.Errorf("the workbook has %d sheets with values; %s: %s", len(all), advice, listTabs(all))
	}
	s.Notices = append(s.Notices, fmt.Sprintf("%s: the sheet %s was read, as the others are hidden; to read one of those, %s: %s",
		Place(s.file, 0), quote(filled[0].Name), advice, listTabs(hidden)))
	return filled[0], nil
}

func listTabs(tabs []xlsx.Tab) string {
	var names []string
	for _, tab := range tabs {
		if tab.Hidden {
			names = append(names, quote(tab.Name)+" (hidden)")
		} else {
			names = append(names, quote(tab.Name))
		}
	}
	return listSome(names)
}

// listSome joins the start of a list, for a message.
func listSome(list []string) string {
	const most = 60
	if len(list) > most {
		return fmt.Sprintf("%s, and %d more", strings.Join(list[:most], ", "), len(list)-most)
	}
	return strings.Join(list, ", ")
}

// Place returns the start of a message about a row, or about the whole sheet if row is 0.
func (s *Sheet) Place(row int) string {
	place := fmt.Sprintf("%s, sheet %s", safetext.Terminal(s.file), quote(s.Name))
	if row == 0 {
		return place
	}
	return fmt.Sprintf("%s, row %d", place, row)
}

// CellPlace returns the start of a message about a cell. The row counts from 1 and the column from 0.
func (s *Sheet) CellPlace(row, column int) string {
	return fmt.Sprintf("%s, cell %s%d", s.Place(0), xlsx.ColumnName(column), row)
}

// RefuseUncached returns an error if a cell that matters is a formula whose result was not saved.
func (s *Sheet) RefuseUncached(matters func(row, column int) bool) error {
	for _, row := range s.Rows {
		for column, cell := range row.Cells {
			if cell.Kind == xlsx.Uncached && matters(row.Number, column) {
				return placedError{fmt.Errorf("%s: the result of this formula was not saved with it, and rbm computes no formulas; "+
					"open the workbook in Excel or LibreOffice, recalculate it and save it", s.CellPlace(row.Number, column))}
			}
		}
	}
	return nil
}
