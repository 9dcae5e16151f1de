package safetext

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/rbm-arena/rbm/arena/internal/text/lazy"
)

// LaTeXMacros defines the commands that LaTeX uses. They need only graphicx,
// and may follow \begin{document}.
const LaTeXMacros = `% \rbmtext{for the Unicode fonts of XeLaTeX and LuaLaTeX}{for others}
\def\rbmoldfonts{OT1}\edef\rbmfonts{\ifdefined\Umathcode\encodingdefault\else OT1\fi}
\ifx\rbmfonts\rbmoldfonts\providecommand{\rbmtext}[2]{#2}\else\providecommand{\rbmtext}[2]{#1}\fi
\providecommand{\rbmcode}[1]{{\setlength{\fboxsep}{1pt}\kern.5pt\fbox{\tiny U+#1}\kern.5pt}\hskip0pt plus1pt\relax}
\providecommand{\rbmextended}[1]{{\fontencoding{T1}\selectfont#1}}
\providecommand{\rbmabove}[2]{{\leavevmode\setbox2\hbox{#2}\rlap{\raise\dimexpr\ht2-1ex\relax\hbox to\wd2{\hss#1\hss}}\box2}}
\providecommand{\rbmhook}{\raisebox{1.15ex}{\scalebox{-.55}[.55]{c}}}
\providecommand{\rbmhorn}[1]{#1\llap{\smash{\raisebox{\dimexpr\fontcharht\font` + "`" + `#1-.1ex\relax}{\scalebox{.8}{,}}}\kern-.08em}}
`

// Brackets and stars are braced because, at the start of a table row, the \\
// before them would take them as its argument.
var latexASCII = strings.NewReplacer(
	`\`, `\textbackslash{}`, `{`, `\{`, `}`, `\}`, `$`, `\$`, `&`, `\&`, `#`, `\#`, `%`, `\%`, `_`, `\_`,
	`^`, `\textasciicircum{}`, `~`, `\textasciitilde{}`, `<`, `\textless{}`, `>`, `\textgreater{}`,
	`|`, `\textbar{}`, "`", `\textasciigrave{}`, `[`, `{[}`, `]`, `{]}`, `*`, `{*}`, `"`, `\textquotedbl{}`,
)

// TeX would join these into a dash or a double quote.
var ligature = lazy.Regexp(`--+|''+`)

// LaTeX returns source that typesets s, as Terminal shows it, in text mode
// after LaTeXMacros. Under pdfLaTeX, a character that the standard fonts lack
// shows as its code point in a box.
func LaTeX(s string) string {
	words := strings.Split(Terminal(s), " ")
	for i, word := range words {
		words[i] = latexASCII.Replace(word)
		if strings.ContainsFunc(word, func(r rune) bool { return r >= utf8.RuneSelf || r == '"' }) {
			words[i] = `\rbmtext{` + words[i] + `}{` + forPDFLaTeX(word) + `}`
		}
	}
	return ligature().ReplaceAllStringFunc(strings.Join(words, " "), func(run string) string {
		return strings.Join(strings.Split(run, ""), "{}")
	})
}

// HasCodePoints reports whether pdfLaTeX shows any character of the output of LaTeX as its code point.
func HasCodePoints(source string) bool { return strings.Contains(source, `\rbmcode{`) }

// forPDFLaTeX spells a word in ASCII, one letter with its marks at a time.
func forPDFLaTeX(word string) string {
	var out strings.Builder
	for word = norm.NFC.String(word); word != ""; {
		letter := word[:norm.NFC.NextBoundaryInString(word, true)]
		word = word[len(letter):]
		if source, ok := accented(letter); ok {
			out.WriteString(source)
			continue
		}
		for _, r := range letter {
			if source, ok := accented(string(r)); ok {
				out.WriteString(source)
			} else if source, ok := latexSymbols[r]; ok {
				out.WriteString(source)
			} else if r < utf8.RuneSelf {
				out.WriteString(latexASCII.Replace(string(r)))
			} else {
				fmt.Fprintf(&out, `\rbmcode{%04X}`, r)
			}
		}
	}
	return out.String()
}

const (
	hookAbove = '\u0309'
	caron     = '\u030c'
	horn      = '\u031b'
	ogonek    = '\u0328'
)

// accented builds a Latin letter from its base and marks.
func accented(letter string) (string, bool) {
	const mostMarks = 3
	parts := []rune(norm.NFD.String(letter))
	base, marks := parts[0], parts[1:]
	source, known := latexLetters[base]
	if ('a' <= base && base <= 'z') || ('A' <= base && base <= 'Z') {
		source, known = string(base), true
	}
	if !known || len(marks) > mostMarks {
		return "", false
	}
	var below []string
	for i, mark := range marks {
		above, isAbove := accentsAbove[mark]
		if (isAbove || mark == hookAbove) && (source == "i" || source == "j") {
			source = `\` + source + `{}` // the accent takes the place of the dot
		}
		switch {
		case accentsBelow[mark] != "":
			below = append(below, accentsBelow[mark])
		case mark == ogonek && i == 0:
			source = `\rbmextended{\k{` + source + `}}`
		case mark == caron && i == 0 && strings.ContainsRune("dtlL", base): // where it looks like an apostrophe
			source = `\rbmextended{\v{` + source + `}}`
		case mark == horn && i == 0 && base < utf8.RuneSelf:
			source = `\rbmhorn{` + source + `}`
		case mark == hookAbove:
			source = `\rbmabove{\rbmhook}{` + source + `}`
		case isAbove && i == len(below) && !strings.HasPrefix(source, `\rbm`):
			source = above + `{` + source + `}`
		case isAbove: // TeX's own accents cannot stack
			source = `\rbmabove{` + above + `{}}{` + source + `}`
		default:
			return "", false
		}
	}
	for _, accent := range below {
		source = accent + `{` + source + `}`
	}
	return source, true
}
