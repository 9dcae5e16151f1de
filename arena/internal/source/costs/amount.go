package costs

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/rbm-arena/rbm/arena/internal/source/input"
)

// An amount is a cell taken apart, such as "$1,200.50" or "12 min".
type amount struct {
	// number has no unit and no thousands separators.
	number string
	unit   string
}

// splitAmount removes the thousands separators that can be nothing else. mark is "point", "comma" or "" for either.
func splitAmount(cell, mark string) (a amount, ok bool) {
	first := strings.IndexAny(cell, "0123456789")
	if first < 0 {
		return amount{}, false
	}
	last := strings.LastIndexAny(cell, "0123456789") + 1
	prefix, number, suffix := cell[:first], cell[first:last], cell[last:]
	if strings.HasSuffix(prefix, ".") || strings.HasSuffix(prefix, ",") {
		prefix, number = prefix[:first-1], cell[first-1:last]
	}
	if suffix == "." || suffix == "," {
		number, suffix = number+suffix, ""
	}
	prefix, negative := cutSign(prefix)
	if unsigned := strings.TrimRight(prefix, "-−"); unsigned != prefix && !negative {
		prefix, negative = unsigned, true // as in $-4
	}
	switch a.unit = strings.TrimSpace(prefix + suffix); {
	case a.unit == "":
	case prefix != "" && suffix != "":
		return amount{}, false
	case prefix != "" && !isCurrency(a.unit) && (!isUnit(a.unit) || len(a.unit) < 3 || a.unit == prefix):
		return amount{}, false // a code such as M3
	case suffix != "" && !isUnit(a.unit) && (suffix[0] != ' ' || strings.TrimFunc(a.unit, isOfUnit) != ""):
		return amount{}, false
	}
	if a.number, ok = withoutGrouping(number, mark); negative {
		a.number = "-" + a.number
	}
	_, _, err := parseDecimal(a.number)
	return a, ok && err != errNoNumber //nolint:errorlint // it is never wrapped
}

func isOfUnit(r rune) bool { return unicode.IsLetter(r) || r == '.' || r == '/' }

func isCurrency(text string) bool {
	sign := []rune(strings.TrimLeft(text, "ACRSU")) // as in US$ and R$
	return len(sign) == 1 && unicode.Is(unicode.Sc, sign[0])
}

func isUnit(text string) bool {
	return isCurrency(text) || isCurrency(unitKey(text)) || units.has(unitKey(text))
}

// unitKey returns the spelling that "min", "[Min.]" and "minutes" share.
func unitKey(unit string) string {
	unit = strings.TrimPrefix(strings.ToLower(strings.Trim(unit, "()[]. ")), "in ")
	if len(unit) > 2 {
		unit = strings.TrimSuffix(unit, "s")
	}
	return cmp.Or(unitSpellings[unit], unit)
}

//nolint:misspell // users write both
var unitSpellings = map[string]string{
	"second": "s", "sec": "s", "minute": "min", "minuten": "min", "hour": "h", "hr": "h", "liter": "l", "litre": "l", "euro": "€", "eur": "€",
}

// withoutGrouping reports false if the separators do not part groups of three, or the decimal mark is not the given one.
func withoutGrouping(number, mark string) (string, bool) {
	separators := " \u202f\u2009'’"
	switch point, comma := strings.LastIndex(number, "."), strings.LastIndex(number, ","); {
	case mark == "point", mark == "" && (comma >= 0 && comma < point || strings.Count(number, ",") > 1):
		separators += ","
	case mark == "comma", point >= 0 && point < comma:
		separators += "."
	}
	if !strings.ContainsAny(number, separators) {
		return number, true
	}
	isSeparator := func(r rune) bool { return strings.ContainsRune(separators, r) }
	whole, fraction := number, ""
	if end := strings.IndexFunc(number, func(r rune) bool { return !unicode.IsDigit(r) && !isSeparator(r) }); end >= 0 {
		whole, fraction = number[:end], number[end:]
	}
	groups := strings.FieldsFunc(whole, isSeparator)
	ok := len(groups) > 1 && len(groups[0]) <= 3 && groups[0][0] != '0' && !strings.ContainsAny(fraction, separators) &&
		all(groups[1:], func(group string) bool { return len(group) == 3 })
	return strings.Join(groups, "") + fraction, ok
}

func isAmount(cell string) bool {
	if isDigits(cell) {
		return cell != ""
	}
	_, ok := splitAmount(cell, "")
	return ok
}

// isBlank reports whether a cell stands for no cost, as people, spreadsheets, databases and numeric libraries write it.
func isBlank(cell string) bool {
	const marks = " x na n/a n.a. <na> nan null none nil missing . ? \\n #n/a #nv #value! #ref! #num! #div/0! #name? #null! "
	rest := strings.TrimFunc(cell, func(r rune) bool { return strings.ContainsRune("-–—− ", r) || unicode.Is(unicode.Sc, r) })
	return rest == "" && !isCurrency(cell) || rest == cell && strings.Contains(marks, " "+strings.ToLower(cell)+" ")
}

func isInfinite(cell string) bool {
	cell, _ = cutSign(cell)
	return cell == "∞" || strings.EqualFold(cell, "inf") || strings.EqualFold(cell, "infinity")
}

// isValue reports whether a cell that is not empty can stand where costs do.
func isValue(cell string) bool {
	return cell != "" && (isAmount(cell) || isBlank(cell) || isInfinite(cell))
}

func hasValue(row input.Row) bool { return slices.ContainsFunc(row.Cells, isValue) }

func hasAmount(row input.Row) bool { return slices.ContainsFunc(row.Cells, isAmount) }
