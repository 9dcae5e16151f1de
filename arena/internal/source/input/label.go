package input

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"

	"github.com/rbm-arena/rbm/arena/internal/game"
)

// tidy returns a cell in the one spelling that stands for all its encodings.
func tidy(cell []byte) string {
	text := strings.TrimFunc(repair(cell), isPadding)
	// A full-width comma parts items, and is no decimal mark.
	if number := narrowAll(text); number != text && isNumber(number) && !strings.Contains(text, "，") {
		return number
	}
	return norm.NFC.String(strings.ReplaceAll(text, "\u00a0", " "))
}

// narrowDigits turns the full-width digits that East Asian keyboards type into ASCII.
func narrowDigits(text string) string { return narrow(text, '０', '９') }

// narrowAll does so with letters and signs too.
func narrowAll(text string) string { return narrow(text, '！', '～') }

func narrow(text string, first, last rune) string {
	return strings.Map(func(r rune) rune {
		if r >= first && r <= last {
			return r - '０' + '0'
		}
		return r
	}, text)
}

// labelKey returns the spelling that all labels of one color share.
func labelKey(label string, keepCase bool) string {
	if keepCase {
		return narrowDigits(label)
	}
	return fold(label)
}

// fold returns the spelling that all letter cases and widths of a tidy text share.
func fold(text string) string { return foldCase(narrowAll(text)) }

func foldCase(text string) string {
	if utf8.RuneCountInString(text) == len(text) {
		return strings.ToLower(text)
	}
	return norm.NFC.String(cases.Fold().String(text))
}

// isNumber reports whether text is a decimal number such as 3, -0.5 or 2,5.
func isNumber(text string) bool {
	text = strings.TrimPrefix(text, "-")
	whole := countDigits(text)
	if whole == 0 || whole == len(text) {
		return whole > 0
	}
	fraction := text[whole+1:]
	return (text[whole] == '.' || text[whole] == ',') && fraction != "" && countDigits(fraction) == len(fraction)
}

func countDigits(text string) int {
	n := 0
	for n < len(text) && text[n] >= '0' && text[n] <= '9' {
		n++
	}
	return n
}

// withoutZeroFraction turns 3.0 into 3. It leaves 1.10 alone, which may be a
// code, and 1,000, which may be a thousand.
func withoutZeroFraction(text string) string {
	point := strings.IndexAny(text, ".,")
	if point < 0 || !isNumber(text) || strings.Trim(text[point+1:], "0") != "" || text[point:] == ",000" {
		return text
	}
	return text[:point]
}

// A sortKey places a label in natural order: numbers by value, then text
// without regard to case, in which runs of digits go by value (E2 before E10).
type sortKey struct {
	label, folded string
	number        bool
	value         float64
}

func newSortKey(label string) sortKey {
	key := sortKey{label: label, folded: foldCase(narrowDigits(label)), number: isNumber(label)}
	if key.number {
		// The only possible error is overflow, for which ±Inf sorts well.
		key.value, _ = strconv.ParseFloat(strings.Replace(label, ",", ".", 1), 64)
	}
	return key
}

func (a *sortKey) compare(b *sortKey) int {
	switch {
	case a.number && !b.number:
		return -1
	case b.number && !a.number:
		return 1
	case a.value != b.value:
		return cmp.Compare(a.value, b.value)
	}
	// Long integers can share a float, and then their digits decide.
	order := compareNaturally(a.folded, b.folded)
	if a.value < 0 {
		order = -order
	}
	return cmp.Or(order, strings.Compare(a.folded, b.folded), strings.Compare(a.label, b.label))
}

func compareNaturally(a, b string) int {
	for a != "" && b != "" {
		i, j := countDigits(a), countDigits(b)
		if i == 0 || j == 0 {
			if a[0] != b[0] {
				return cmp.Compare(a[0], b[0])
			}
			a, b = a[1:], b[1:]
			continue
		}
		x, y := strings.TrimLeft(a[:i], "0"), strings.TrimLeft(b[:j], "0")
		if order := cmp.Or(cmp.Compare(len(x), len(y)), strings.Compare(x, y)); order != 0 {
			return order
		}
		a, b = a[i:], b[j:]
	}
	return cmp.Compare(len(a), len(b))
}

// FromLabels returns the instance of labels as they are, with the ids that a file would give them.
func FromLabels(labels []string) game.Instance {
	ids := map[string]int{}
	var keys []sortKey
	for _, label := range labels {
		if _, known := ids[label]; !known {
			ids[label], keys = 0, append(keys, newSortKey(label))
		}
	}
	slices.SortFunc(keys, func(a, b sortKey) int { return a.compare(&b) })
	in := game.Instance{Items: make([]int, len(labels))}
	for id, key := range keys {
		ids[key.label], in.Labels = id, append(in.Labels, key.label)
	}
	for i, label := range labels {
		in.Items[i] = ids[label]
	}
	return in
}
