package xlsx

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

func (t token) isDigit() bool { return t.code == "0" || t.code == "#" || t.code == "?" }

func countDigits(tokens []token) (n int) {
	for _, t := range tokens {
		if t.isDigit() {
			n++
		}
	}
	return n
}

// cutAt splits tokens around the first that has one of these codes.
func cutAt(tokens []token, codes ...string) (before []token, at token, after []token) {
	if i := slices.IndexFunc(tokens, func(t token) bool { return slices.Contains(codes, t.code) }); i >= 0 {
		return tokens[:i], tokens[i], tokens[i+1:]
	}
	return tokens, token{}, nil
}

// showNumber takes a number that is not negative.
func (s section) showNumber(x float64) string {
	if before, at, after := cutAt(s.tokens, "general", "@"); at.code != "" {
		return fillFraction(before, "") + general(x) + fillFraction(after, "")
	}
	if countDigits(s.tokens) == 0 {
		var text strings.Builder
		for _, t := range s.tokens {
			text.WriteString(t.text)
		}
		return text.String()
	}
	if before, slash, after := cutAt(s.tokens, "/"); slash.code != "" && len(before) > 0 && before[len(before)-1].code == "?" {
		return showRatio(x, before, after)
	}
	mantissa, e, exponent := cutAt(s.tokens, "e+", "e-")
	whole, point, fraction := cutAt(mantissa, ".")
	shift, grouped := s.scale()
	decimals, suffix := countDigits(fraction), ""
	if e.code != "" {
		power := exponentFor(x, max(1, countDigits(whole)), decimals)
		if shift, suffix = -power, e.text[:1]; power < 0 {
			suffix += "-"
		} else if e.code == "e+" {
			suffix += "+"
		}
		suffix += fillWhole(exponent, strconv.Itoa(max(power, -power)), false)
	}
	left, right := round(x, shift, decimals)
	if strings.Trim(right, "0") == "" && !(section{tokens: fraction}).has("0") {
		point.text = "" // Excel shows 7. for #.##, which is no other value than 7
	}
	return fillWhole(whole, left, grouped) + point.text + fillFraction(fraction, right) + suffix
}

// scale returns the power of ten by which % and commas after the digits multiply, and whether a comma groups digits.
func (s section) scale() (shift int, grouped bool) {
	for i, t := range s.tokens {
		switch {
		case t.code == "%":
			shift += 2
		case t.code != "," || countDigits(s.tokens[:i]) == 0:
		case i+1 < len(s.tokens) && s.tokens[i+1].isDigit():
			grouped = true
		default:
			shift -= 3
		}
	}
	return shift, grouped
}

// exponentFor returns the multiple of step that leaves at most step digits before the point.
func exponentFor(x float64, step, decimals int) int {
	_, power := significant(x)
	power = int(math.Floor(float64(power)/float64(step))) * step
	if whole, _ := round(x, -power, decimals); len(whole) > step {
		return power + step
	}
	return power
}

// significant returns the first 15 digits of x, and the power of ten of the first.
func significant(x float64) (digits string, power int) {
	mantissa, exponent, _ := strings.Cut(strconv.FormatFloat(x, 'e', 14, 64), "e")
	power, _ = strconv.Atoi(exponent)
	return mantissa[:1] + mantissa[2:], power
}

// round returns the digits of x × 10^shift before and after the point, without leading zeros.
// It rounds the decimal digits half up, as spreadsheets do: 2.675 becomes 2.68.
func round(x float64, shift, decimals int) (whole, fraction string) {
	digits, power := significant(x)
	switch keep := power + shift + 1 + decimals; {
	case keep < 0:
		digits = ""
	case keep < len(digits):
		kept, _ := strconv.ParseInt("0"+digits[:keep], 10, 64)
		if digits[keep] >= '5' {
			kept++
		}
		digits = strconv.FormatInt(kept, 10)
	default:
		digits += strings.Repeat("0", keep-len(digits))
	}
	digits = strings.Repeat("0", decimals) + digits
	return strings.TrimLeft(digits[:len(digits)-decimals], "0"), digits[len(digits)-decimals:]
}

// fillWhole puts digits into their places from the right. The first place takes all that are left over.
func fillWhole(tokens []token, digits string, grouped bool) string {
	var pieces []string
	written, places := 0, countDigits(tokens)
	write := func(digit string) {
		if grouped && written > 0 && written%3 == 0 {
			digit += ","
		}
		pieces, written = append(pieces, digit), written+1
	}
	writeUpTo := func(count int) {
		for ; count > 0 && digits != ""; count-- {
			write(digits[len(digits)-1:])
			digits = digits[:len(digits)-1]
		}
	}
	if places == 0 {
		writeUpTo(len(digits))
	}
	for _, t := range slices.Backward(tokens) {
		switch {
		case t.code == ",":
		case !t.isDigit():
			pieces = append(pieces, t.text)
		case digits == "" && t.code == "0":
			write("0")
		case places == 1:
			writeUpTo(len(digits))
		default:
			writeUpTo(1)
			places--
		}
	}
	slices.Reverse(pieces)
	return strings.Join(pieces, "")
}

// fillFraction puts digits into their places from the left. Zeros at the end show only in the places of a 0.
func fillFraction(tokens []token, digits string) string {
	var text strings.Builder
	digits = strings.TrimRight(digits, "0")
	for _, t := range tokens {
		switch {
		case t.isDigit() && digits != "":
			text.WriteByte(digits[0])
			digits = digits[1:]
		case t.code != "," && t.code != "#" && t.code != "?":
			text.WriteString(t.text)
		}
	}
	return text.String()
}

// showRatio shows a fraction such as 2 1/4.
func showRatio(x float64, before, after []token) string {
	if x >= 1e9 {
		return general(x)
	}
	numerator := len(before)
	for numerator > 0 && before[numerator-1].isDigit() {
		numerator--
	}
	whole := 0.0
	if countDigits(before[:numerator]) > 0 {
		whole, x = math.Modf(x)
	}
	under, err := strconv.Atoi(strings.TrimSpace(fillFraction(after, "")))
	if err != nil || under < 1 {
		under = 1
		miss := func(under int) float64 { return math.Abs(x - math.Round(x*float64(under))/float64(under)) }
		for tried := 2; tried < int(math.Pow10(min(3, countDigits(after)))); tried++ {
			if miss(tried) < miss(under)-1e-12 {
				under = tried
			}
		}
	}
	switch over := math.Round(x * float64(under)); {
	case countDigits(before[:numerator]) > 0 && (over == 0 || over == float64(under)):
		return general(whole + over/float64(under))
	case whole == 0:
		return fmt.Sprintf("%.0f/%d", over, under)
	default:
		return fmt.Sprintf("%.0f %.0f/%d", whole, over, under)
	}
}
