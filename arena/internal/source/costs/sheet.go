package costs

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/rbm-arena/rbm/arena/internal/source/input"
	"github.com/rbm-arena/rbm/arena/internal/text/safetext"
	"github.com/rbm-arena/rbm/offline"
	"github.com/rbm-arena/rbm/sdk"
)

const maxFileBytes = 128 << 20

// A sheet holds the entries of a cost file.
type sheet struct {
	name     string // safe to print
	keepCase bool
	isTable  bool
	// labels are in the order in which they were met, and colors gives the index of each by its key.
	labels []string
	colors map[string]int
	// A weight is the entry from a color to itself.
	entries map[[2]int]entry
	notices []string
	// marked holds, for the point and the comma, a cost that has it as its decimal mark for certain, and doubtful one that may not.
	marked, doubtful [2]entry
}

type entry struct {
	decimal
	text string
	line int
}

func loadFile(path, folder string, sequences input.Options) (*Model, error) {
	if !filepath.IsAbs(path) && folder != "" {
		path = filepath.Join(folder, path)
	}
	content, err := readFile(path)
	if err != nil {
		return nil, fmt.Errorf("costs %s: %w; give a file, line, or one of %s", input.Place(path, 0), err, generatorNames)
	}
	grid, err := input.ReadGrid(content, path, sequences.Encoding)
	if err != nil {
		return nil, err
	}
	s := &sheet{name: input.Place(path, 0), keepCase: sequences.KeepCase, colors: map[string]int{}, entries: map[[2]int]entry{}}
	form, err := s.read(grid)
	if err == nil {
		err = s.checkMarks(grid.Semicolons)
	}
	if err != nil {
		return nil, err
	}
	if grid.Guessed {
		s.notices = append(s.notices, s.name+": the text is not UTF-8 and was read as Windows-1252; if that is wrong, pass --encoding")
	}
	// Cleaning the path may have left the name of a built-in model.
	if isBuiltin(path) {
		path = "./" + path
	}
	m := &Model{Argument: path, kind: sdk.WeightCosts, Notices: s.notices, sheet: s}
	if s.isTable {
		m.kind = sdk.TableCosts
	}
	m.Summary = fmt.Sprintf("%s: costs of %s (%s)", s.name, safetext.Count(len(s.labels), "color"), strings.Join(append(form, grid.Details...), ", "))
	return m, nil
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

func (s *sheet) at(line int, format string, args ...any) string {
	return fmt.Sprintf("%s, line %d: ", s.name, line) + fmt.Sprintf(format, args...)
}

func (s *sheet) errorAt(line int, format string, args ...any) error {
	return errors.New(s.at(line, format, args...))
}

func (s *sheet) key(label string) string { return input.Key(label, s.keepCase) }

func (s *sheet) color(label string) int {
	color, known := s.colors[s.key(label)]
	if !known {
		color = len(s.labels)
		s.colors[s.key(label)], s.labels = color, append(s.labels, label)
	}
	return color
}

// blank matches what stands for no cost.
var blank = regexp.MustCompile(`(?i)^([-–—−]*|x|n/?a|nan)$`)

// add takes one cell. In a table it may be blank, which matters only if an input has both colors.
func (s *sheet) add(line int, from, to, text string) error {
	if from == "" || to == "" {
		return s.errorAt(line, "a color is empty; fill it in or delete the row")
	}
	pair, what := [2]int{s.color(from), s.color(to)}, input.Quote(to)
	if s.isTable {
		what = input.Quote(from) + " to " + what
	}
	number, err := parseDecimal(text)
	switch earlier, twice := s.entries[pair]; {
	case twice:
		return s.errorAt(line, "a second cost for %s; line %d has the first", what, earlier.line)
	case s.isTable && blank.MatchString(text), s.isTable && pair[0] == pair[1] && (strings.EqualFold(text, "inf") || text == "∞"):
		text = ""
	case text == "":
		return s.errorAt(line, "the cost of %s is empty", what)
	case err != nil:
		return s.errorAt(line, "the cost of %s, %s, %v", what, input.Quote(text), err)
	case number.digits < 0:
		return s.errorAt(line, "the cost of %s is %s; a cost cannot be negative", what, text)
	case s.isTable && pair[0] == pair[1] && number.digits > 0 && !slices.ContainsFunc(s.notices, func(n string) bool { return strings.HasSuffix(n, "is free") }):
		s.notices = append(s.notices, s.at(line, "the cost of %s is ignored, as staying with a color is free", what))
	}
	e := entry{number, text, line}
	if s.entries[pair] = e; strings.ContainsAny(text, ".,") {
		examples := &s.marked
		if mayBeThousands(text) {
			examples = &s.doubtful
		}
		examples[strings.Count(text, ",")] = e
	}
	return nil
}

// checkMarks refuses to guess whether 1,500 is one and a half.
func (s *sheet) checkMarks(semicolons bool) error {
	const comma = 1
	for mark, e := range s.doubtful {
		switch {
		case e.line == 0 || s.marked[mark].line > 0:
		case s.marked[1-mark].line > 0 || mark == comma && !semicolons:
			return s.errorAt(e.line, "%s may have a decimal mark or a thousands separator; write no separators, and one kind of decimal mark", e.text)
		case semicolons:
			s.notices = append(s.notices, s.at(e.line, "%s was read as a number with three decimals; if it is in thousands, write it without the separator", e.text))
		}
	}
	return nil
}

// costsOf has as many decimals as these colors need, so that the file's other colors change nothing.
func (s *sheet) costsOf(labels []string) (*offline.Costs, error) {
	colors := make([]int, len(labels))
	for i, label := range labels {
		var known bool
		if colors[i], known = s.colors[s.key(label)]; !known {
			return nil, labelError{label, fmt.Errorf("%s has no cost in %s, whose first color is %s", input.Quote(label), s.name, input.Quote(s.labels[0]))}
		}
	}
	var numbers []decimal
	for _, from := range colors {
		if !s.isTable {
			numbers = append(numbers, s.entries[[2]int{from, from}].decimal)
			continue
		}
		for _, to := range colors {
			e := s.entries[[2]int{from, to}]
			if from == to {
				e.decimal = decimal{}
			} else if e.text == "" {
				return nil, fmt.Errorf("%s has no cost for %s to %s; each direction needs its own, with the colors spelled as in the input",
					s.place(e.line), input.Quote(s.labels[from]), input.Quote(s.labels[to]))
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
	if costs.Weights = units; s.isTable {
		costs.Weights, costs.Table = nil, slices.Collect(slices.Chunk(units, len(labels)))
	}
	return costs, nil
}

func (s *sheet) place(line int) string {
	if line == 0 {
		return s.name
	}
	return fmt.Sprintf("%s, line %d,", s.name, line)
}
