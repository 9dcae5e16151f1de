// Package safetext keeps text that came from users, such as labels, file names
// and plugin names, from acting as anything but text where rbm prints it.
// HTML and SVG are left to html/template and encoding/xml. It also counts nouns,
// the one other thing that every layer needs for its messages.
package safetext

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rbm-arena/rbm/arena/internal/text/lazy"
)

// Terminal returns s on one line, with control characters, invisible
// formatting such as bidirectional overrides, and invalid UTF-8 spelled out as
// Go escapes. Backslashes stay single, so Windows paths read as usual and
// applying Terminal twice changes nothing.
func Terminal(s string) string {
	if !strings.ContainsFunc(s, func(r rune) bool { return r == utf8.RuneError || hidden(r) }) {
		return s
	}
	var out strings.Builder
	for s != "" {
		r, size := utf8.DecodeRuneInString(s)
		switch {
		case r == utf8.RuneError && size == 1:
			fmt.Fprintf(&out, `\x%02x`, s[0])
		case hidden(r):
			out.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		default:
			out.WriteRune(r)
		}
		s = s[size:]
	}
	return out.String()
}

// hidden reports whether r acts on the display instead of appearing on it.
// The two joiners are spared: Persian, Indic scripts and emoji need them.
func hidden(r rune) bool {
	if r < utf8.RuneSelf {
		return unicode.IsControl(r)
	}
	return unicode.In(r, unicode.Cc, unicode.Cf, unicode.Zl, unicode.Zp) && !unicode.Is(unicode.Join_Control, r)
}

var plainNumber = lazy.Regexp(`^[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?$`)

// CSV returns the content of a cell that a spreadsheet will not run: s as
// Terminal shows it, after an apostrophe if it starts like a formula and is no
// plain number. Quoting the cell is left to encoding/csv.
func CSV(s string) string {
	shown := Terminal(s)
	if startsLikeFormula(shown) && !plainNumber().MatchString(s) {
		return "'" + shown
	}
	return shown
}

var withinLine = lazy.Regexp(`[^\t\r\n]+`)

// gap is a space of any kind that stands in an amount.
const gap = `[ \x{a0}\x{202f}]`

// signedValue matches a dash that stands for "none", and an amount as any country writes it.
// Neither has a name, a reference or an operator between two terms, so there is nothing to compute.
var signedValue = lazy.Regexp(`^(-+|\+|[+-]` + gap + `?(\p{Sc}` + gap + `?)?[.,]?\d+(([.,'’]|` + gap + `)\d+)*[.,]?([eE][+-]?\d+)?(` + gap + `?[%‰\p{Sc}])?)$`)

// CopiedCell is CSV for a cell of the user's own table, which keeps its line breaks, tabs and amounts such as -1.234,50.
func CopiedCell(s string) string {
	if Terminal(s) != s {
		s = withinLine().ReplaceAllStringFunc(s, Terminal)
	}
	if startsLikeFormula(s) && !signedValue().MatchString(s) {
		return "'" + s
	}
	return s
}

func startsLikeFormula(s string) bool {
	first, _ := utf8.DecodeRuneInString(strings.TrimSpace(s))
	return strings.ContainsRune("=+-@＝＋－＠", first)
}

var markdown = strings.NewReplacer(
	`\`, `\\`, "`", "\\`", `*`, `\*`, `_`, `\_`, `[`, `\[`, `]`, `\]`, `|`, `\|`, `~`, `\~`, `#`, `\#`, `$`, `\$`,
	`<`, `&lt;`, `>`, `&gt;`, `&`, `&amp;`,
)

// Markdown returns source that renders s, as Terminal shows it, inside a line
// or a table cell. It is not for code spans, which take no escapes.
func Markdown(s string) string {
	return markdown.Replace(Terminal(s))
}
