package report

import (
	"fmt"
	"io"
	"strings"

	"github.com/rbm-arena/rbm/arena/internal/results/standings"
	"github.com/rbm-arena/rbm/arena/internal/text/safetext"
)

// The file is a document only when no class has been loaded before it.
// \rbmtable shrinks a table that is wider than the line.
const (
	latexOpening = `% Standings written by rbm. Compile this file alone, or \input it in a
% document that loads graphicx.
\ifdefined\section\else
  \documentclass{article}\usepackage{graphicx}\def\rbmalone{}
\fi
\ifdefined\rbmalone\begin{document}\fi
\providecommand{\rbmtable}[1]{\sbox0{#1}\ifdim\wd0>\linewidth\resizebox{\linewidth}{!}{\usebox0}\else\usebox0\fi}
` + safetext.LaTeXMacros
	latexClosing = `
\csname\ifdefined\rbmalone end\else @gobble\fi\endcsname{document}
`
)

// latexNumber sets the dash of a range and the micro sign, which only rbm's own cells hold. It spares a minus sign.
var latexNumber = strings.NewReplacer("$-$", "$-$", "-", "--", " us", `\,$\mu$s`)

func writeLaTeX(w io.Writer, s *standings.Standings, columns []string) error {
	var out strings.Builder
	out.WriteString(latexOpening)
	all := paperTables(s, columns)
	if len(all) == 0 {
		fmt.Fprintf(&out, "\n%s\n", latexText(append(scope(s), warning(s))))
	}
	for _, t := range all {
		// A table may be copied alone, so each carries the warning.
		latexTable(&out, t, latexText([]string{t.Title + ".", warning(s)}), latexText(t.Notes))
	}
	out.WriteString(latexClosing)
	_, err := io.WriteString(w, out.String())
	return err
}

func latexText(sentences []string) string {
	return safetext.LaTeX(strings.TrimSpace(strings.Join(sentences, " ")))
}

// latexShortened keeps both ends of a cell that could make the table wider
// than the 5.7 m that TeX can measure.
func latexShortened(cell string) string {
	const end = 75
	if runes := []rune(cell); len(runes) > 2*end {
		return string(runes[:end]) + "..." + string(runes[len(runes)-end:])
	}
	return cell
}

func latexTable(out *strings.Builder, t table, caption, notes string) {
	row := func(cell func(column) string) {
		fmt.Fprintf(out, "    %s \\\\\n", strings.Join(t.each(cell), " & "))
	}
	rule := func() { out.WriteString("    \\hline\n") }

	fmt.Fprintf(out, "\n\\begin{table}[htbp]\n  \\centering\\small\\renewcommand{\\arraystretch}{1.15}\n  \\caption{%s}\\smallskip\n", caption)
	fmt.Fprintf(out, "  \\rbmtable{\\begin{tabular}{%s}\n", strings.Join(t.each(func(c column) string { return c.aligned("l", "r") }), ""))
	rule()
	row(func(c column) string { upper, _ := c.headingLines(); return safetext.LaTeX(upper) })
	row(func(c column) string { _, lower := c.headingLines(); return safetext.LaTeX(lower) })
	rule()
	for _, e := range t.Entries {
		row(func(c column) string {
			if c.Text {
				return safetext.LaTeX(latexShortened(c.Cell(e)))
			}
			return latexNumber.Replace(safetext.LaTeX(c.Cell(e)))
		})
	}
	rule()
	out.WriteString("  \\end{tabular}}\n")
	if notes != "" {
		fmt.Fprintf(out, "  \\par\\smallskip\\parbox{\\linewidth}{\\footnotesize %s}\n", notes)
	}
	out.WriteString("\\end{table}\n")
}
