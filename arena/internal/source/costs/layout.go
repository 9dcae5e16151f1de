package costs

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/rbm-arena/rbm/arena/internal/source/input"
	"github.com/rbm-arena/rbm/arena/internal/text/safetext"
)

// The forms of a cost file, and the two directions: the rows, or the first column of colors, hold the color before or after.
const (
	weights = "weights"
	pairs   = "pairs"
	matrix  = "matrix"

	fromTo = "from-to"
	toFrom = "to-from"
)

// A layout is a value of --costs-layout. What it leaves empty is detected.
type layout struct {
	form, direction       string
	symmetric, sideways   string
	labels, first, header string
	color, from, to, cost string
	lines                 string
	decimal, delimiter    string

	given string // as the user wrote it
}

// A setting is a word of the flag: one of its values, or key=value if it has a key.
type setting struct {
	key    string
	values []string // nil for any
	field  *string
	forms  []string // that it applies to; nil for all
}

func (l *layout) settings() []setting {
	tables, lists := []string{pairs, matrix}, []string{weights, pairs}
	return []setting{
		{"", []string{weights, pairs, matrix}, &l.form, nil},
		{"", []string{fromTo, toFrom}, &l.direction, tables},
		{"", []string{"symmetric"}, &l.symmetric, tables},
		{"", []string{"sideways"}, &l.sideways, []string{weights}},
		{"labels", []string{"both", "top", "left", "none"}, &l.labels, []string{weights, matrix}},
		{"first", nil, &l.first, []string{weights, matrix}},
		{"header", []string{"yes", "no"}, &l.header, nil},
		{"color", nil, &l.color, []string{weights}},
		{"from", nil, &l.from, []string{pairs}},
		{"to", nil, &l.to, []string{pairs}},
		{"cost", nil, &l.cost, lists},
		{"lines", nil, &l.lines, nil},
		{"decimal", []string{"point", "comma"}, &l.decimal, nil},
		{"delimiter", nil, &l.delimiter, nil},
	}
}

// LayoutWords returns the words of --costs-layout. Those that end in = take a value of the user's.
func LayoutWords() (words []string) {
	for _, s := range new(layout).settings() {
		if s.values == nil {
			words = append(words, s.key+"=")
		}
		for _, value := range s.values {
			words = append(words, s.word(value))
		}
	}
	return words
}

func (s setting) word(value string) string { return strings.TrimPrefix(s.key+"="+value, "=") }

// parseLayout takes words between commas. Of two words for one setting the later counts.
func parseLayout(text string) (l layout, err error) {
	text = strings.ReplaceAll(text, LayoutMark, ",")
	for word := range strings.SplitSeq(text, ",") {
		if err := l.set(strings.TrimSpace(word)); err != nil {
			return l, fmt.Errorf("--costs-layout: %w", err)
		}
	}
	l.given = l.String()
	if err := l.check(); err != nil {
		return l, fmt.Errorf("--costs-layout: %w", err)
	}
	return l, nil
}

func (l *layout) set(word string) error {
	key, value, keyed := strings.Cut(word, "=")
	if key, value = strings.ToLower(strings.TrimSpace(key)), strings.TrimSpace(value); !keyed {
		key, value = "", key
	}
	var keys []string
	for _, s := range l.settings() {
		switch {
		case word == "":
			return nil
		case s.key == "" && (key != "" || !slices.Contains(s.values, value)):
			keys = append(keys, s.values...)
		case s.key != key:
			keys = append(keys, s.key+"=")
		case value == "":
			return fmt.Errorf("%s= needs a value", key)
		case s.values == nil:
			*s.field = value
			return nil
		case slices.Contains(s.values, strings.ToLower(value)):
			*s.field = strings.ToLower(value)
			return nil
		default:
			return fmt.Errorf("%s= takes %s, not %s", key, oneOf(s.values), input.Quote(value))
		}
	}
	return fmt.Errorf("%s is not one of its words, which go between commas: %s", input.Quote(word), strings.Join(keys, ", "))
}

func (l *layout) check() error {
	if _, err := strconv.ParseInt(cmp.Or(l.first, "0"), 10, 32); err != nil {
		return fmt.Errorf("first= takes the number of the first color, such as 0 or 1, not %s", input.Quote(l.first))
	}
	if first, last := l.lineRange(); first < 1 || last < first {
		return fmt.Errorf("lines= takes a range such as 4-9, or 4- for all from line 4, not %s", input.Quote(l.lines))
	}
	if (input.Options{Delimiter: l.delimiter}).Check() != nil {
		return fmt.Errorf("delimiter= takes comma, semicolon, tab, space, pipe or one character, not %s", input.Quote(l.delimiter))
	}
	switch {
	case !l.allows(weights) && !l.allows(pairs) && !l.allows(matrix),
		l.first != "" && cmp.Or(l.labels, "none") != "none",
		l.form == weights && cmp.Or(l.labels, "none") != "none":
		return fmt.Errorf("the words of %s do not go together", input.Quote(l.given))
	case l.direction != "" && l.from+l.to != "":
		return fmt.Errorf("from= and to= already give the direction; drop %s", l.direction)
	}
	return nil
}

// allows reports whether all that is set applies to a form.
func (l *layout) allows(form string) bool {
	return cmp.Or(l.form, form) == form &&
		!slices.ContainsFunc(l.settings(), func(s setting) bool { return *s.field != "" && s.forms != nil && !slices.Contains(s.forms, form) })
}

// allowsLabels reports whether the colors may be named in this place. Those of a list count as "both".
func (l *layout) allowsLabels(place string) bool {
	return cmp.Or(l.labels, place) == place && (l.first == "" || place == "none")
}

// lineRange returns a first line of 0 if lines is no range.
func (l *layout) lineRange() (first, last int) {
	from, to, isRange := strings.Cut(cmp.Or(l.lines, "1-"), "-")
	first, _ = strconv.Atoi(cmp.Or(from, "1"))
	if last, _ = strconv.Atoi(to); to == "" {
		last = math.MaxInt
	}
	if !isRange {
		return 0, 0
	}
	return first, last
}

func (l *layout) String() string {
	var words []string
	for _, s := range l.settings() {
		if *s.field != "" {
			words = append(words, s.word(*s.field))
		}
	}
	return strings.Join(words, ",")
}

// with returns the layout's words and some more.
func (l layout) with(words string) string {
	for word := range strings.SplitSeq(words, ",") {
		_ = l.set(word) // they are the package's own
	}
	return l.String()
}

// flag returns the flag to pass for any one of some more words. It keeps the words that were given, so that it can be pasted.
func (l *layout) flag(choices ...string) string {
	flags := make([]string, len(choices))
	for i, words := range choices {
		flags[i] = "--costs-layout " + safetext.Shell(l.with(words))
	}
	return oneOf(flags)
}

func oneOf(choices []string) string {
	last := len(choices) - 1
	if last < 1 {
		return strings.Join(choices, "")
	}
	return strings.Join(choices[:last], ", ") + " or " + choices[last]
}
