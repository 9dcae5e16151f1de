package costs

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/rbm-arena/rbm/arena/internal/source/input"
)

// columns says where a list has what. For weights, first and second are the same.
type columns struct {
	first, second, cost int
	direction           direction
	notices             []string
}

const unknown = -1

// chooseColumns returns several choices if the list names its colors in several ways, such as by code and by name.
func (l list) chooseColumns() (choices []columns, err error) {
	given := map[string]int{}
	for _, word := range [][2]string{{"color", l.layout.color}, {"from", l.layout.from}, {"to", l.layout.to}, {"cost", l.layout.cost}} {
		c, err := l.find(word[0], word[1])
		if err != nil {
			return nil, err
		}
		for other, taken := range given {
			if c != unknown && c == taken {
				return nil, l.errorAt(0, "%s= and %s= name the same column", other, word[0])
			}
		}
		given[word[0]] = c
	}
	free := l.where(func(c int) bool { return c != given["cost"] })
	if l.layout.allows(pairs) {
		choices = l.pairColumns(free, given["from"], given["to"])
	}
	if len(choices) == 0 && l.layout.allows(weights) {
		choices = l.colorColumns(free, given["color"])
	}
	if len(choices) == 0 {
		return nil, l.errorAt(l.firstLine(), "the columns of colors are not clear; name them, as in %s", l.layout.flag("from=1,to=2"))
	}
	var colors []int
	for _, c := range choices {
		colors = append(colors, c.first, c.second)
	}
	cost, notices := given["cost"], []string(nil)
	if cost == unknown {
		if cost, notices, err = l.costColumn(colors); err != nil {
			return nil, err
		}
	}
	for i := range choices {
		choices[i].cost, choices[i].notices = cost, append(choices[i].notices, notices...)
	}
	return choices, nil
}

func (l list) firstLine() int { return cmp.Or(l.header, &l.rows[0]).Line }

func (l list) where(holds func(column int) bool) (found []int) {
	for c := range l.names {
		if holds(c) {
			found = append(found, c)
		}
	}
	return found
}

// find returns the column that the user gave by its number or its name.
func (l list) find(key, value string) (int, error) {
	if value == "" {
		return unknown, nil
	}
	named := l.where(func(c int) bool { return input.Key(l.names[c], false) == input.Key(value, false) })
	number, _ := strconv.Atoi(value)
	switch c := slices.Index(l.table.numbers, number); {
	case c >= 0:
		return c, nil
	case len(named) == 1:
		return named[0], nil
	case len(named) > 1:
		return 0, l.errorAt(l.firstLine(), "several columns are called %s; give %s= the number of one, such as %d", input.Quote(value), key, l.table.numbers[named[0]])
	}
	return 0, l.errorAt(l.firstLine(), "there is no column %s for %s=; choose %s", input.Quote(value), key, l.titles(l.where(func(int) bool { return true })))
}

func (l list) titles(columns []int) string {
	var titles []string
	for _, c := range columns[:min(len(columns), mostShown)] {
		titles = append(titles, l.title(c))
	}
	if len(columns) > mostShown {
		titles = append(titles, "another")
	}
	return oneOf(titles)
}

const mostShown = 8

// isRowNumbers reports whether a column only counts the rows, as pandas and R write one in front.
func (l list) isRowNumbers(c int) bool {
	cells := column(l.rows, c)
	if c > 0 || len(l.names) < 3 || !isIndex(cells) {
		return false
	}
	if n := nameOf(l.names[0]); len(n) > 0 && !n.isAllOf(keyWords+"x row ") {
		return false
	}
	counts := slices.Equal(cells, numbered(0, len(cells))) || slices.Equal(cells, numbered(1, len(cells)))
	return !holdsCosts(column(l.rows, 1)) || len(l.names) > 3 && (counts || l.header != nil) || l.header != nil && l.names[0] == "" && l.names[1] != "" && counts
}

// sideColumns returns the columns that are named for a side, and only the plainly named if there are any.
func (l list) sideColumns(free []int, s side, given int) []int {
	if given != unknown {
		return []int{given}
	}
	named := filter(free, func(c int) bool { return nameOf(l.names[c]).side() == s })
	if plain := filter(named, func(c int) bool { return nameOf(l.names[c]).isSide() }); len(plain) > 0 {
		return plain
	}
	return named
}

func (l list) pairColumns(free []int, givenFrom, givenTo int) (choices []columns) {
	pair := func(from, to int, b basis) columns {
		return columns{first: min(from, to), second: max(from, to), direction: l.layout.settle(direction{from > to, b})}
	}
	others := filter(free, func(c int) bool { return c != givenFrom && c != givenTo })
	from, to := l.sideColumns(others, fromSide, givenFrom), l.sideColumns(others, toSide, givenTo)
	for i := range min(len(from), len(to)) {
		choices = append(choices, pair(from[i], to[i], byStatement))
	}
	if len(choices) > 0 {
		return choices
	}
	free = filter(free, func(c int) bool { return nameOf(l.names[c]).claim() != plainClaim && !l.isRowNumbers(c) })
	free = free[:min(len(free), mostShown)]
	a, b, found := l.findPair(free, max(givenFrom, givenTo))
	switch {
	case !found:
		return nil
	case a == givenTo || b == givenFrom:
		return []columns{pair(b, a, byStatement)}
	case a == givenFrom || b == givenTo:
		return []columns{pair(a, b, byStatement)}
	case slices.Contains(to, a) || slices.Contains(from, b):
		return []columns{pair(b, a, byGuess)}
	case hasText(input.Row{Cells: []string{l.names[a], l.names[b]}}):
		return []columns{pair(a, b, byGuess)}
	}
	return []columns{pair(a, b, byConvention)}
}

// findPair returns two columns of colors by what they hold. One of them is the given one, unless that is unknown.
func (l list) findPair(free []int, given int) (a, b int, found bool) {
	var options [][2]int
	for i, a := range free {
		for _, b := range free[i+1:] {
			if given == unknown || a == given || b == given {
				options = append(options, [2]int{a, b})
			}
		}
	}
	if len(options) == 0 || len(l.names) < 3 {
		return 0, 0, false
	}
	// Without a header, three columns are pairs, however few.
	if l.header == nil && len(free) == 3 && len(l.rows[0].Cells) > 2 && holdsCosts(column(l.rows, free[2])) && !l.hasTwoCosts(free) {
		return options[0][0], options[0][1], true
	}
	numeric := l.where(func(c int) bool { return holdsCosts(column(l.rows, c)) })
	i := slices.IndexFunc(options, func(o [2]int) bool {
		leavesCosts := len(numeric) == 0 || !all(numeric, func(c int) bool { return c == o[0] || c == o[1] })
		return leavesCosts && l.isPair(o[0], o[1])
	})
	return options[max(0, i)][0], options[max(0, i)][1], i >= 0 || !l.layout.allows(weights)
}

// hasTwoCosts reports whether three columns are a color in words and two numbers.
func (l list) hasTwoCosts(three []int) bool {
	return !slices.ContainsFunc(column(l.rows, three[0]), isValue) && all(column(l.rows, three[1]), isValue)
}

// isPair reports whether two columns hold the same colors: a color recurs in one of them, or two rows mirror each other.
func (l list) isPair(a, b int) bool {
	first, second, seen, mirrored := map[string]bool{}, map[string]bool{}, map[[2]string]bool{}, false
	for _, row := range l.rows {
		x, y := l.key(row.Cell(a)), l.key(row.Cell(b))
		mirrored = mirrored || x != y && seen[[2]string{y, x}]
		first[x], second[y], seen[[2]string{x, y}] = true, true, true
	}
	shared := 0
	for key := range first {
		if second[key] && key != "" {
			shared++
		}
	}
	recurs := len(first) < len(l.rows) && len(seen) > len(first)
	isColor := func(c int) bool { return namesColors(l.names[c]) || nameOf(l.names[c]).side() != noSide }
	// Among numbers beside a column that is called color, a mirror alone is chance.
	return recurs && 2*shared >= min(len(first), len(second)) || mirrored && (isColor(a) == isColor(b) || !holdsCosts(column(l.rows, a)))
}

func (l list) colorColumns(free []int, given int) (choices []columns) {
	found := []int{given}
	if given == unknown {
		free = filter(free, func(c int) bool { return nameOf(l.names[c]).claim() != plainClaim })
		named := filter(free, func(c int) bool { return namesColors(l.names[c]) })
		texts := filter(free, func(c int) bool {
			cells := column(l.rows, c)
			return !holdsCosts(cells) && !slices.Contains(cells, "") && nameOf(l.names[c]).claim() < likelyClaim
		})
		unclaimed := filter(free, func(c int) bool { return nameOf(l.names[c]).claim() == noClaim && !l.isRowNumbers(c) })
		keys := filter(unclaimed, func(c int) bool { return nameOf(l.names[c]).mentions(keyWords) && holdsCosts(column(l.rows, c)) })
		nouns := filter(unclaimed, func(c int) bool {
			return isColorNoun(l.names[c]) && !slices.Contains(texts, c) && !slices.Contains(keys, c)
		})
		switch {
		case len(named) > 0:
			found = named
		case len(l.names) == 2 && len(unclaimed) == 1:
			found = unclaimed
		case len(texts)+len(nouns) > 0 && l.header != nil && len(l.names) > 2:
			found = slices.Concat(nouns, texts, keys)
		case len(texts) > 0 && (len(l.names) > 2 || holdsCosts(column(l.rows, 1-texts[0]))):
			found = texts[:1]
		case len(unclaimed) > 0:
			found = unclaimed[:1]
		default:
			found = free[:min(1, len(free))]
		}
	}
	for _, c := range found {
		choice := columns{first: c, second: c}
		if n := nameOf(l.names[c]); n.isSide() && n.side() == fromSide && given == unknown {
			choice.notices = []string{l.at(l.firstLine(), "a weight is the cost of a switch to its color, although the column is called %s; "+
				"if that is meant, pass %s", l.title(c), l.layout.flag("color="+l.value(c)))}
		}
		choices = append(choices, choice)
	}
	return choices
}

// costColumn takes the only column of numbers, or the one that is plainly the cost. Otherwise it asks.
func (l list) costColumn(colors []int) (cost int, notices []string, err error) {
	claim := func(c int) claim { return nameOf(l.names[c]).claim() }
	rest := l.where(func(c int) bool { return !slices.Contains(colors, c) && !l.isRowNumbers(c) })
	// Cells beyond the header or the first row are slips, which get their own error.
	if within := filter(rest, func(c int) bool { return l.names[c] != "" || c < len(cmp.Or(l.header, &l.rows[0]).Cells) }); len(within) > 0 {
		rest = within
	}
	candidates := filter(rest, func(c int) bool {
		cells := column(l.rows, c)
		return claim(c) == plainClaim || holdsCosts(cells) && !nameOf(l.names[c]).mentions(keyWords) ||
			claim(c) == likelyClaim && slices.ContainsFunc(cells, func(cell string) bool { return strings.ContainsAny(cell, "0123456789") })
	})
	if len(candidates) == 0 {
		candidates = rest
	}
	plain := filter(candidates, func(c int) bool { return claim(c) == plainClaim })
	if bare := filter(plain, func(c int) bool {
		return len(nameOf(l.names[c])) == 1 && !strings.ContainsAny(l.names[c], "0123456789")
	}); len(bare) == 1 {
		plain = bare
	}
	likely := filter(candidates, func(c int) bool { return claim(c) >= likelyClaim })
	flags := func(columns []int) string {
		var words []string
		for _, c := range columns[:min(len(columns), 3)] {
			words = append(words, "cost="+l.value(c))
		}
		return l.layout.flag(words...)
	}
	switch {
	case len(candidates) == 0:
		return 0, nil, l.errorAt(l.firstLine(), "no column is left for the costs; write rows such as red,2.5 or red,blue,2.5, "+
			"or name what parts the cells, as in %s", l.layout.flag("delimiter=semicolon"))
	case len(candidates) == 1:
		return candidates[0], nil, nil
	case len(plain) == 1:
		return plain[0], nil, nil
	case len(likely) == 1:
		others := filter(candidates, func(c int) bool { return c != likely[0] })
		return likely[0], []string{l.at(l.firstLine(), "%s was taken as the cost; if it is %s, pass %s", l.title(likely[0]), l.titles(others), flags(others))}, nil
	}
	advice := ""
	if len(likely) == 0 && len(candidates) >= len(l.rows)-2 && !l.table.isNamed && l.layout.allows(matrix) {
		advice = "; if it is a matrix, give it the same colors in its first row and column, or pass " + l.layout.flag(matrix)
	}
	return 0, nil, l.errorAt(l.firstLine(), "the cost may be in %s; pass %s%s", l.titles(candidates), flags(candidates), advice)
}
