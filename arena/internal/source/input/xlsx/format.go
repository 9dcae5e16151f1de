package xlsx

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// A Format says how a cell shows its number. It is not safe for concurrent use.
type Format struct {
	// Code is as in Excel's dialog, such as #,##0.00 or dd.mm.yyyy.
	Code string
	// Builtin is the number of a format that every program knows, or 0. Some look different in each country,
	// and Code then has a neutral form.
	Builtin int

	sections []section
}

func builtinFormat(id int) *Format {
	code := ""
	switch {
	case id >= 1 && id <= 22:
		code = [...]string{
			"0", "0.00", "#,##0", "#,##0.00", "#,##0", "#,##0", "#,##0.00", "#,##0.00", "0%", "0.00%", "0.00E+00", "# ?/?", "# ??/??",
			"yyyy-mm-dd", "d-mmm-yy", "d-mmm", "mmm-yy", "h:mm AM/PM", "h:mm:ss AM/PM", "h:mm", "h:mm:ss", "yyyy-mm-dd hh:mm",
		}[id-1]
	case id >= 37 && id <= 49:
		code = [...]string{
			"#,##0;(#,##0)", "#,##0;(#,##0)", "#,##0.00;(#,##0.00)", "#,##0.00;(#,##0.00)",
			"#,##0;(#,##0)", "#,##0;(#,##0)", "#,##0.00;(#,##0.00)", "#,##0.00;(#,##0.00)", "mm:ss", "[h]:mm:ss", "mm:ss.0", "##0.0E+0", "@",
		}[id-37]
	case id >= 32 && id <= 35:
		code = "h:mm:ss" // East Asian times
	case id >= 27 && id <= 36, id >= 50 && id <= 58:
		code = "yyyy-mm-dd" // and dates
	default:
		return nil
	}
	return &Format{Code: code, Builtin: id}
}

// A token is a piece of a format's code: text to copy, or a code such as 0, %, yyyy or [h], in lowercase.
type token struct {
	code, text string
}

// A section is the part of a code, between semicolons, for one range of numbers.
type section struct {
	tokens   []token
	relation string // of a condition such as [>=100], or ""
	bound    float64
	isDate   bool
}

func (s section) has(code string) bool {
	return slices.ContainsFunc(s.tokens, func(t token) bool { return t.code == code })
}

// Show returns a number as a cell in this format shows it, with English names and a decimal point.
func (f *Format) Show(x float64, from1904 bool) string {
	const longestCode = 255 // Excel's limit
	if f == nil || f.Code == "" || utf8.RuneCountInString(f.Code) > longestCode {
		return general(x)
	}
	if f.sections == nil {
		f.sections = parseSections(f.Code)
	}
	s, signed := f.sectionFor(x)
	if s.isDate {
		return s.showDate(x, from1904)
	}
	text := strings.TrimSpace(s.showNumber(math.Abs(x)))
	if signed && x < 0 && text != strings.TrimSpace(s.showNumber(0)) {
		return "-" + text
	}
	return text
}

// sectionFor also reports whether the section leaves it to its caller to show a minus sign.
func (f *Format) sectionFor(x float64) (_ section, signed bool) {
	for i, s := range f.sections[:min(3, len(f.sections))] {
		switch {
		case s.relation != "":
			if x < s.bound && strings.Contains(s.relation, "<") || x > s.bound && strings.Contains(s.relation, ">") ||
				x == s.bound && strings.Contains(s.relation, "=") {
				return s, s.bound > 0 || strings.Contains(s.relation, ">")
			}
		case i == len(f.sections)-1 || i == 2:
			return s, i != 1 || f.sections[0].relation != ""
		case i == 0 && (x > 0 || x == 0 && len(f.sections) == 2), i == 1 && x < 0:
			return s, false
		}
	}
	return section{tokens: []token{{code: "general"}}}, true
}

// general keeps the 15 digits that a spreadsheet computes with, so 0.1+0.2 is 0.3 and long ids stay apart.
func general(x float64) string {
	size := math.Abs(x)
	switch {
	case x == math.Trunc(x) && size < 1e18:
		return strconv.FormatInt(int64(x), 10)
	case size < 1e-9 || size >= 1e18:
		return strconv.FormatFloat(x, 'G', 15, 64)
	}
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'e', 14, 64), 64)
	return strconv.FormatFloat(rounded, 'f', -1, 64)
}

func parseSections(code string) []section {
	sections := []section{{}}
	for code != "" {
		if code[0] == ';' {
			sections, code = append(sections, section{}), code[1:]
		} else {
			code = sections[len(sections)-1].take(code)
		}
	}
	if last := len(sections) - 1; last > 0 && sections[last].has("@") {
		return sections[:last] // that one is for text
	}
	return sections
}

// take adds the token at the start of code, and returns the rest.
func (s *section) take(code string) (rest string) {
	add := func(t token, length int) string {
		s.tokens = append(s.tokens, t)
		return code[length:]
	}
	for _, word := range []string{"general", "am/pm", "a/p", "e+", "e-"} {
		if len(code) >= len(word) && strings.EqualFold(code[:len(word)], word) {
			return add(token{word, code[:len(word)]}, len(word))
		}
	}
	_, size := utf8.DecodeRuneInString(code)
	_, nextSize := utf8.DecodeRuneInString(code[size:])
	switch first := strings.ToLower(code[:1]); first {
	case `"`:
		text, rest, _ := strings.Cut(code[1:], `"`)
		return add(token{text: text}, len(code)-len(rest))
	case `\`:
		return add(token{text: code[1 : 1+nextSize]}, 1+nextSize)
	case "_": // a gap as wide as the next character
		return add(token{text: " "}, 1+nextSize)
	case "*": // the next character fills the cell
		return code[1+nextSize:]
	case "[":
		inside, rest, _ := strings.Cut(code[1:], "]")
		s.takeBracket(inside)
		return rest
	case "y", "m", "d", "h", "s", "e", "a":
		length := len(code) - len(strings.TrimLeft(code, first+strings.ToUpper(first)))
		if first == "a" && length < 3 {
			return add(token{text: code[:length]}, length)
		}
		s.isDate = true
		return add(token{code: strings.Repeat(first, length)}, length)
	case "0", "#", "?", ".", ",", "%", "/", "@":
		return add(token{first, first}, 1)
	}
	return add(token{text: code[:size]}, size)
}

// takeBracket reads a currency, a condition or a duration. Colors and languages change no value.
func (s *section) takeBracket(inside string) {
	lower := strings.ToLower(inside)
	switch number := strings.TrimLeft(inside, "<=>"); {
	case inside == "":
	case inside[0] == '$':
		currency, _, _ := strings.Cut(inside[1:], "-")
		s.tokens = append(s.tokens, token{text: currency})
	case number != inside:
		s.relation = inside[:len(inside)-len(number)]
		s.bound, _ = strconv.ParseFloat(strings.TrimSpace(number), 64)
	case strings.Contains("hms", lower[:1]) && strings.Trim(lower, lower[:1]) == "":
		s.tokens, s.isDate = append(s.tokens, token{code: "[" + lower}), true
	}
}
