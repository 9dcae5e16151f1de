package costs

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/rbm-arena/rbm/arena/internal/game"
	"github.com/rbm-arena/rbm/arena/internal/source/input"
	"github.com/rbm-arena/rbm/arena/internal/source/input/xlsx"
	"github.com/rbm-arena/rbm/arena/internal/text/safetext"
	"github.com/rbm-arena/rbm/offline"
)

// A sheet holds the entries of a cost file under one reading.
type sheet struct {
	*source
	reading
	// err is the first fault. Reading goes on, as the colors show which reading was meant.
	err       error
	symmetric bool
	// labels are in the order in which they were met, and colors gives the index of each by its key.
	labels []string
	colors map[string]int
	// A weight is the entry from a color to itself.
	entries map[[2]int]entry
	// strays says, for each label without a counterpart in a matrix, what it heads.
	strays map[string]string
	spelling
	// diagonal is the first cost there that was ignored.
	diagonal string
}

// An entry has no text if it is blank.
type entry struct {
	decimal
	text string
	line int
}

func (f *source) read(r reading) *sheet {
	s := &sheet{source: f, reading: r, symmetric: f.layout.symmetric != "", colors: map[string]int{}, entries: map[[2]int]entry{}, strays: map[string]string{}}
	r.fill(s)
	if s.fill = nil; s.symmetric {
		s.checkSymmetry()
	}
	if len(s.labels) == 0 {
		s.fail(f.errorAt(0, "no costs were found"))
	}
	if s.diagonal != "" {
		s.notices = append(s.notices, s.diagonal)
	}
	s.checkNotes()
	s.checkSpelling()
	return s
}

func (s *sheet) fail(err error) { s.err = cmp.Or(s.err, err) }

func (s *sheet) isTable() bool { return s.form != weights }

func (s *sheet) kind() game.CostKind {
	if s.isTable() {
		return game.TableCosts
	}
	return game.WeightCosts
}

func (s *sheet) color(label string) int {
	key := s.key(label)
	color, known := s.colors[key]
	if !known {
		color = len(s.labels)
		s.colors[key], s.labels = color, append(s.labels, label)
	}
	return color
}

func (s *sheet) describe(pair [2]int) string { return s.spell(s.labels[pair[0]], s.labels[pair[1]]) }

func (s *sheet) spell(from, to string) string {
	if !s.isTable() {
		return input.Quote(to)
	}
	return input.Quote(from) + " to " + input.Quote(to)
}

// add takes one cell, with its colors in the order of the file. In a table it may be blank, which matters only if an input has both.
func (s *sheet) add(from, to string, row input.Row, column int) {
	line, text := row.Line, row.Cell(column)
	if s.direction.reversed {
		from, to = to, from
	}
	if from == "" || to == "" {
		if s.err == nil {
			s.fail(s.errorAt(line, "a color is empty; fill it in, or %s", s.endBefore(line)))
		}
		return
	}
	pair := [2]int{s.color(from), s.color(to)}
	earlier, twice := s.entries[pair]
	switch {
	case s.err != nil:
	case twice:
		s.fail(s.errorAt(line, "a second cost for %s; %s has the first, so delete one, or %s", s.spell(from, to), s.line(earlier.line), s.endBefore(line)))
	case s.isTable() && pair[0] == pair[1]:
		if s.entries[pair] = (entry{line: line}); s.noteDiagonal(text, line) && s.diagonal == "" {
			s.diagonal = s.at(line, "the cost of %s is ignored, as staying with a color is free", s.describe(pair))
		}
	case column < len(row.Typed) && row.Typed[column].Kind == xlsx.Uncached:
		s.fail(s.grid.Sheet.RefuseUncached(func(number, c int) bool { return number == line && c >= column }))
	case s.isTable() && !isDigits(text) && isBlank(text), s.isTable() && text == "":
		s.entries[pair] = entry{line: line}
	case text == "":
		s.fail(s.errorAt(line, "the cost of %s is empty", s.describe(pair)))
	default:
		e, err := s.parse(text, line)
		if row.Typed != nil && e.digits != 0 {
			s.noteShown(row.Label(column), e)
		}
		if s.entries[pair] = e; err != nil {
			s.fail(s.errorAt(line, "the cost of %s, %s, %v", s.describe(pair), input.Quote(text), err))
		} else if e.digits < 0 {
			s.fail(s.errorAt(line, "the cost of %s is %s; a cost cannot be negative", s.describe(pair), safetext.Terminal(text)))
		}
	}
}

func (s *sheet) endBefore(line int) string {
	first, _ := s.layout.lineRange()
	return "if the table ends above, pass " + s.layout.flag(fmt.Sprintf("lines=%d-%d", first, max(first, line-1)))
}

func (s *sheet) checkSymmetry() {
	if pair, found := s.unevenPair(); found {
		there, back := s.entry(pair[0], pair[1]), s.entry(pair[1], pair[0])
		s.fail(s.errorAt(there.line, "%s costs %v, but the way back %v, so the costs are not symmetric; leave one of them empty",
			s.describe(pair), there.decimal, back.decimal))
	}
}

// entry returns the cost of a switch, which in a symmetric table may be given for the way back.
func (s *sheet) entry(from, to int) entry {
	e := s.entries[[2]int{from, to}]
	if back := s.entries[[2]int{to, from}]; e.text == "" && s.symmetric && back.text != "" {
		return back
	}
	return e
}

// costsOf has as many decimals as these colors need, so that the file's other colors change nothing.
func (s *sheet) costsOf(labels []string) (*offline.Costs, error) {
	if s.err != nil {
		return nil, s.err
	}
	colors := make([]int, len(labels))
	for i, label := range labels {
		var known bool
		if colors[i], known = s.colors[s.key(label)]; !known {
			return nil, labelError{label, fmt.Errorf("%s has no cost in %s, %s", input.Quote(label), s.name, s.whyMissing(label))}
		}
	}
	var numbers []decimal
	for _, from := range colors {
		if !s.isTable() {
			numbers = append(numbers, s.entry(from, from).decimal)
			continue
		}
		for _, to := range colors {
			e := s.entry(from, to)
			if from != to && e.text == "" {
				return nil, s.missingPair(from, to)
			}
			numbers = append(numbers, e.decimal)
		}
	}
	costs, units := &offline.Costs{Decimals: mostDecimals(numbers)}, make([]int64, len(numbers))
	for i, number := range numbers {
		var err error
		if units[i], err = number.scaled(costs.Decimals); err != nil {
			return nil, fmt.Errorf("a cost in %s %w", s.name, err)
		}
	}
	if costs.Weights = units; s.isTable() {
		costs.Weights, costs.Table = nil, slices.Collect(slices.Chunk(units, len(labels)))
	}
	return costs, nil
}

func (s *sheet) whyMissing(label string) string {
	isLabel := func(cell string) bool { return s.key(cell) == s.key(label) }
	switch header := s.table.header; {
	case s.strays[s.key(label)] != "":
		return fmt.Sprintf("where it heads %s; spell both alike, or if they are in the same order pass %s",
			s.strays[s.key(label)], s.layout.flag("labels=left", "labels=top"))
	case s.form != matrix && header != nil && s.layout.header == "" && slices.ContainsFunc(header.Cells, isLabel):
		return fmt.Sprintf("whose %s was taken as the header; if it is none, pass %s", s.line(header.Line), s.layout.flag("header=no", "matrix"))
	case strings.Contains(s.words, "first=") && isDigits(label):
		first := "first=0"
		if s.labels[0] == "0" {
			first = "first=1"
		}
		return fmt.Sprintf("whose colors are numbered %s to %s; to count from another number, pass one as in %s", s.labels[0], s.labels[len(s.labels)-1], s.layout.flag(first))
	}
	first := "whose first color is " + input.Quote(s.labels[0])
	switch {
	case s.form == matrix && all(s.labels, isAmount) && isDigits(label):
		return first + "; if its first row and column are costs too, pass " + s.layout.flag("labels=none")
	case s.form == weights && len(s.table.numbers) == 2 && len(s.table.rows) == 2 && s.table.header == nil && isAmount(s.labels[0]):
		return first + "; if the colors are in its first row, pass " + s.layout.flag("sideways")
	case s.form == weights && len(s.table.numbers) > 2 && strings.HasPrefix(s.words, "color="):
		return first + "; if the colors are in another column, give its number as in " + s.layout.flag("color=1")
	}
	return first
}

func (s *sheet) missingPair(from, to int) error {
	place, advice := s.name, "each direction needs its own, with the colors spelled as in the input"
	if line := s.entry(from, to).line; line > 0 {
		place, advice = s.place(line)+",", "a switch cannot be forbidden, so give it a large cost"
	}
	if s.entry(to, from).text != "" {
		advice += ", or if it is that of the way back, pass " + s.layout.flag("symmetric")
	}
	return fmt.Errorf("%s has no cost for %s; %s", place, s.describe([2]int{from, to}), advice)
}

// unevenPair returns the first switch in the file whose cost differs from that of the way back.
func (s *sheet) unevenPair() (first [2]int, found bool) {
	line := 0
	for pair, e := range s.entries {
		if found && cmp.Or(cmp.Compare(e.line, line), slices.Compare(pair[:], first[:])) > 0 {
			continue
		}
		if back := s.entries[[2]int{pair[1], pair[0]}]; e.text != "" && back.text != "" && e.decimal != back.decimal {
			first, line, found = pair, e.line, true
		}
	}
	return first, found
}

// report returns how the file was read, and what the user should know besides.
func (s *sheet) report() (summary string, notices []string) {
	details := slices.Clone(s.details)
	if s.symmetric {
		details = append(details, "symmetric")
	}
	if s.unit != "" {
		details = append(details, "in "+input.Quote(s.unit))
	}
	summary = s.at(0, "costs of %s (%s)", safetext.Count(len(s.labels), "color"), strings.Join(append(details, s.grid.Details...), ", "))
	notices = slices.Clone(s.notices)
	if s.grid.Sheet != nil {
		notices = append(notices, s.grid.Sheet.Notices...)
	}
	if s.grid.Guessed {
		notices = append(notices, s.at(0, "the text is not UTF-8 and was read as Windows-1252; if that is wrong, pass --encoding"))
	}
	if s.direction.basis == byStatement {
		return summary, notices
	}
	pair, matters := s.unevenPair()
	if !matters {
		return summary, notices
	}
	there, back := s.entry(pair[0], pair[1]), s.entry(pair[1], pair[0])
	doubt := fmt.Sprintf("%s was read as %v, and the way back as %v; if it is the reverse, pass %s",
		s.describe(pair), there.decimal, back.decimal, s.layout.flag(direction{reversed: !s.direction.reversed}.word()))
	if s.direction.basis == byConvention {
		return summary + "\ncosts: " + doubt, notices
	}
	return summary, append(notices, s.at(there.line, "the direction is in doubt: %s", doubt))
}
