package input

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// The signs that tell sequences from tables and from labels of several words.
// All rest on one fact: in a sequence, colors repeat and can stand anywhere.

// isWord tells a word from the numbers and single letters that people type as
// the colors of an example.
func isWord(cell string) bool {
	return utf8.RuneCountInString(cell) > 1 && !isNumber(cell)
}

func (r record) hasWord() bool { return slices.ContainsFunc(r.cells, isWord) }

const longestPhrase = 6 // words

// looksLikePhrases reports whether each line is one label, such as "Pearl
// White", that the delimiter would cut up.
func (s sample) looksLikePhrases() bool {
	distinct := s.distinctRecords()
	recur := distinct < len(s.records) && (len(s.records) < 20 || 2*distinct <= len(s.records))
	switch {
	case distinct < 2 || 3*s.countUnlikePhrases(recur) >= len(s.records) || s.hasTrueHeader():
		return false
	case s.delimiter == spaces:
		return recur || !s.hasOwnColumns()
	}
	// Punctuation usually is a delimiter, so it takes more to overrule it.
	firstSplit := s.firstSplit().line
	return recur && slices.ContainsFunc(s.records, func(r record) bool { return r.width() == 1 && r.line > firstSplit })
}

// countUnlikePhrases counts the records that have no word, repeat one, or
// reverse two words of another record. Long ones count unless records recur.
func (s sample) countUnlikePhrases(recur bool) int {
	follows := map[[2]string]bool{}
	return countFunc(s.records, func(r record) bool {
		reversed := false
		for i := 1; i < min(r.width(), longestPhrase); i++ {
			follows[[2]string{r.keys[i-1], r.keys[i]}] = true
			reversed = reversed || follows[[2]string{r.keys[i], r.keys[i-1]}]
		}
		return reversed || r.repeatsCell() || (r.width() > 1 && !r.hasWord()) || (r.width() > longestPhrase && !recur)
	})
}

func (s sample) distinctRecords() int {
	seen := map[string]bool{}
	for _, r := range s.records {
		seen[strings.Join(r.keys, "\x00")] = true
	}
	return len(seen)
}

// looksLikeList reports whether the file opens a bracket that its first cell
// does not close, as [1, 2, 1] does.
func (s sample) looksLikeList() bool {
	first := s.records[0].cell(0)
	if strings.IndexAny(first, "[{(") != 0 || strings.ContainsAny(first, "]})") {
		return false
	}
	closes := func(r record) bool {
		last := r.cells[r.width()-1]
		return strings.ContainsAny(last[len(last)-1:], "]})")
	}
	endUnseen := s.records[0].width() == sampleCells || (first == "[" && len(s.records) >= sampleRecords-1)
	return endUnseen || closes(s.records[0]) || closes(s.records[len(s.records)-1])
}

// looksLikeTable takes what the options say of the header.
func (s sample) looksLikeTable(header string) bool {
	rows := s.records[s.top():]
	head, body := rows[0], rows[1:]
	if len(body) == 0 {
		return header != headerNo && !head.repeatsCell() && countFunc(head.keys, namesColors) == 1 && head.width() <= widestGuessedTable
	}
	underHead := len(body) >= 3 && !slices.ContainsFunc(body, func(r record) bool { return r.width() > head.width() })
	switch {
	case header == headerYes && s.isRegular():
		return true
	case header != headerNo && (s.isRegular() || underHead || head.namesColors()) && s.hasHeaderOfNames():
		return true
	}
	return s.hasOwnColumns()
}

// isRegular reports whether most records below the titles have one width.
func (s sample) isRegular() bool {
	_, usual := s.usualWidth()
	return usual >= 2 && 5*usual >= 3*(len(s.records)-s.top())
}

// hasOwnColumns reports whether a cell's position tells what it holds.
func (s sample) hasOwnColumns() bool {
	width, _ := s.usualWidth()
	rows := slices.DeleteFunc(slices.Clone(s.records), func(r record) bool { return r.width() != width })
	tall := len(rows) >= 5 && len(rows) > width
	return s.isRegular() && (hasTypedColumns(rows, width) || (tall && (hasPrivateColumn(rows, width) || hasCounterColumn(rows, width))))
}

// widestGuessedTable bounds the weaker signs of a table, which long sequences
// would show by chance.
const widestGuessedTable = 30

// hasTypedColumns reports whether some columns hold numbers, all others text,
// and the rows are not all the same.
func hasTypedColumns(rows []record, width int) bool {
	numeric := 0
	for column := range width {
		numbers := countFunc(rows, func(r record) bool { return isNumber(r.cell(column)) })
		texts := countFunc(rows, func(r record) bool { return r.cell(column) != "" }) - numbers
		if 9*min(numbers, texts) > max(numbers, texts) {
			return false
		}
		if numbers > texts {
			numeric++
		}
	}
	differs := func(r record) bool { return !slices.Equal(r.keys, rows[0].keys) }
	return numeric > 0 && numeric < width && slices.ContainsFunc(rows, differs)
}

// hasPrivateColumn reports whether some column varies and nearly all its values
// occur in no other.
func hasPrivateColumn(rows []record, width int) bool {
	const several = -1
	home := map[string]int{}
	for _, r := range rows {
		for column, key := range r.keys {
			if known, ok := home[key]; ok && known != column {
				column = several
			}
			home[key] = column
		}
	}
	for column := range width {
		private := countFunc(rows, func(r record) bool { return r.key(column) != "" && home[r.key(column)] == column })
		varies := slices.ContainsFunc(rows, func(r record) bool { return r.key(column) != rows[0].key(column) })
		if varies && 5*private >= 4*len(rows) {
			return true
		}
	}
	return false
}

// hasCounterColumn reports whether some column counts up by one.
func hasCounterColumn(rows []record, width int) bool {
	for column := range width {
		first, err := strconv.Atoi(rows[0].key(column))
		counts := err == nil
		for i := 1; counts && i < len(rows); i++ {
			counts = rows[i].key(column) == strconv.Itoa(first+i)
		}
		if counts {
			return true
		}
	}
	return false
}
