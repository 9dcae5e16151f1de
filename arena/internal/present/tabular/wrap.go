package tabular

import (
	"strings"

	"github.com/mattn/go-runewidth"

	"github.com/rbm-arena/rbm/arena/internal/text/safetext"
)

// Width is the number of columns that text for a terminal may take.
const Width = 80

// Paragraphs returns the texts as safe lines within Width. Each text starts a line, and an empty one is left out.
func Paragraphs(texts ...string) string {
	var out strings.Builder
	for _, text := range texts {
		for _, line := range Wrap(text, Width) {
			out.WriteString(line + "\n")
		}
	}
	return out.String()
}

// Wrap breaks text into safe lines: between words where it can, and inside a word where it must.
func Wrap(text string, width int) []string {
	var lines []string
	for text = safetext.Terminal(text); text != ""; {
		line := runewidth.Truncate(text, width, "")
		if line == "" { // one character wider than the column
			line = text
		}
		if line != text && text[len(line)] != ' ' {
			if end := strings.LastIndex(line, " "); end > 0 {
				line = line[:end]
			} else if end := strings.LastIndexAny(line, ":,"); end > 0 {
				line = line[:end+1]
			}
		}
		lines = append(lines, strings.TrimRight(line, " "))
		text = strings.TrimLeft(text[len(line):], " ")
	}
	return lines
}
