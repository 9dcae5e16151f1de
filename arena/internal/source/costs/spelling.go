package costs

import (
	"errors"
	"strings"

	"github.com/rbm-arena/rbm/arena/internal/source/input"
	"github.com/rbm-arena/rbm/arena/internal/text/safetext"
)

// spelling is what the costs of a file show together of how they are written. Each entry is an example.
type spelling struct {
	// marked holds, for the point and the comma, a cost that has it as its decimal mark for certain, and doubtful one that may not.
	marked, doubtful [2]entry
	unit             string
	// withUnit and bare are the first costs above 0 whose cells have a unit and have none.
	withUnit, bare entry
	// unitGiver is the first cell that gives the unit.
	unitGiver entry
	// time is the first cost that a workbook shows as a time.
	time      entry
	rounded   entry
	roundings int
	dearest   float64
}

// leastRounded is the smallest that the dearest cost may be if any is rounded. It keeps six digits.
const leastRounded = 1e-4

// parse reads a cost. Its errors continue a sentence about the text.
func (s *sheet) parse(text string, line int) (entry, error) {
	a, ok := splitAmount(text, s.layout.decimal)
	switch {
	case isInfinite(text):
		return entry{}, errors.New("is not finite; a switch cannot be forbidden, so give it a large cost")
	case !ok && s.layout.decimal != "" && isAmount(text):
		return entry{}, errors.New("is no number with decimal=" + s.layout.decimal)
	case !ok:
		return entry{}, errNoNumber
	}
	number, rounded, err := parseDecimal(a.number)
	e := entry{number, text, line}
	if s.dearest = max(s.dearest, number.float()); rounded {
		if s.roundings++; s.roundings == 1 {
			s.rounded = e
		}
	}
	s.noteMark(a, e)
	switch {
	case number.digits == 0: // is the same in any unit
	case a.unit != "":
		if s.noteUnit(e, a.unit); s.withUnit.line == 0 {
			s.withUnit = e
		}
	case s.bare.line == 0:
		s.bare = e
	}
	return e, err
}

func (s *sheet) noteMark(a amount, e entry) {
	if !strings.ContainsAny(a.number, ".,") || s.layout.decimal != "" {
		return
	}
	examples := &s.marked
	if mayBeThousands(a.number) {
		examples = &s.doubtful
	}
	examples[min(1, strings.Count(a.number, ","))] = e
}

// noteDiagonal reports whether a cell there is a cost above 0. Any other text is a way to say that there is none.
func (s *sheet) noteDiagonal(text string, line int) bool {
	a, _ := splitAmount(text, s.layout.decimal)
	number, _, err := parseDecimal(a.number)
	if err == nil && !mayBeThousands(a.number) {
		s.noteMark(a, entry{number, text, line})
	}
	return err == nil && number.digits > 0
}

// noteShown takes what a workbook shows for a cost, as a number's format may hold its unit.
func (s *sheet) noteShown(shown string, e entry) {
	e.text = shown
	if a, _ := splitAmount(shown, ""); a.unit != "" && a.unit != "%" {
		s.noteUnit(e, a.unit)
	} else if strings.Contains(shown, ":") && s.time.line == 0 {
		s.time = e
		s.notices = append(s.notices, s.at(e.line, "a workbook stores times in days, so %s counts as %v; for minutes, multiply by 1440 there", input.Quote(shown), e.decimal))
	}
}

func (s *sheet) noteUnit(e entry, unit string) {
	switch {
	case s.unit == "":
		s.unit, s.unitGiver = strings.Trim(unit, "()[]"), e
	case unit != s.unit && unitKey(unit) != unitKey(s.unit):
		s.fail(s.errorAt(e.line, "%s has another unit than %s on %s; write all costs in one unit",
			input.Quote(e.text), input.Quote(s.unitGiver.text), s.line(s.unitGiver.line)))
	}
}

// noteUnits takes a row of units. Without columns it looks at all its cells.
func (s *sheet) noteUnits(row input.Row, columns []int) {
	cells := row.Cells
	if columns != nil {
		cells = nil
		for _, c := range columns {
			cells = append(cells, row.Cell(c))
		}
	}
	for _, cell := range cells {
		if !isBlank(cell) && strings.Trim(cell, "-:=") != "" && !nameOf(cell).isAllOf(unitWords) {
			s.noteUnit(entry{text: cell, line: row.Line}, cell)
		}
	}
}

func (s *sheet) checkSpelling() {
	if s.withUnit.line > 0 && s.bare.line > 0 {
		s.fail(s.errorAt(s.bare.line, "%s has no unit, but %s on %s has one; write all costs in one way",
			input.Quote(s.bare.text), input.Quote(s.withUnit.text), s.line(s.withUnit.line)))
	}
	if e := s.rounded; s.roundings > 0 && s.dearest < leastRounded {
		s.fail(s.errorAt(e.line, "the costs are too small to be rounded to %d decimals, the limit, as %s would be; use a smaller unit",
			maxDecimals, input.Quote(e.text)))
	} else if s.roundings > 0 {
		s.notices = append(s.notices, s.at(e.line, "rounded %s to at most %d decimals, such as %s to %v",
			safetext.Count(s.roundings, "cost"), maxDecimals, safetext.Terminal(e.text), e.decimal))
	}
	s.checkMarks()
}

// checkMarks refuses to guess whether 1,500 is one and a half. Semicolons part the cells where the comma is the decimal mark.
func (s *sheet) checkMarks() {
	const comma = 1
	semicolons, words := s.grid.Delimiter == ';', [2]string{"decimal=point", "decimal=comma"}
	for mark, e := range s.doubtful {
		switch text := safetext.Terminal(e.text); {
		case e.line == 0 || s.marked[mark].line > 0:
		case s.marked[1-mark].line > 0 || mark == comma && !semicolons:
			s.fail(s.errorAt(e.line, "%s may have a decimal mark or a thousands separator; name the decimal mark with %s", text, s.layout.flag(words[:]...)))
		case semicolons:
			s.notices = append(s.notices, s.at(e.line, "%s was read as a number with three decimals; if it is in thousands, pass %s", text, s.layout.flag(words[1-mark])))
		}
	}
}
