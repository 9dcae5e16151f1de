package chart

import (
	"fmt"
	"slices"
	"strings"
	"sync"

	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/sfnt"

	"github.com/rbm-arena/rbm/arena/internal/text/safetext"
)

// glyphs stands for all the PDF's fonts, which have the same characters.
var glyphs = sync.OnceValue(func() *sfnt.Font {
	parsed, err := sfnt.Parse(goregular.TTF)
	if err != nil {
		panic(err) // the font is part of the program
	}
	return parsed
})

// printable spells out the characters that the PDF's fonts lack.
func printable(text string) string {
	var out strings.Builder
	var scratch sfnt.Buffer
	for _, r := range safetext.Terminal(text) {
		if glyph, err := glyphs().GlyphIndex(&scratch, r); err != nil || glyph == 0 {
			fmt.Fprintf(&out, "[%X]", r)
		} else {
			out.WriteRune(r)
		}
	}
	return out.String()
}

// PDFNotice says which words the charts' PDFs cannot show as they are. It is empty if there are none.
func PDFNotice(charts ...Chart) string {
	var words []string
	for _, c := range charts {
		for _, text := range c.texts() {
			for word := range strings.FieldsSeq(safetext.Terminal(text)) {
				if !slices.Contains(words, word) && printable(word) != word {
					words = append(words, word)
				}
			}
		}
	}
	if words == nil {
		return ""
	}
	return fmt.Sprintf("the PDF's fonts lack characters of %s. They appear as code points, as in %s; an .svg or .html file keeps them",
		quoted(words), printable(words[0]))
}

// texts returns all that is written on the chart, without tooltips.
func (c Chart) texts() []string {
	var texts []string
	for _, p := range c.Panels {
		walk(p.shapes, "", func(s shape, _ string) {
			if l, ok := s.(label); ok {
				texts = append(texts, l.text)
			}
		})
	}
	return append(texts, c.Notes...)
}

// walk visits each shape that is no group, with the class of the group around it.
func walk(shapes []shape, class string, visit func(s shape, class string)) {
	for _, s := range shapes {
		if g, ok := s.(group); ok {
			walk(g.shapes, g.class, visit)
		} else {
			visit(s, class)
		}
	}
}

// quoted lists the first few words.
func quoted(words []string) string {
	const most = 3
	list := `"` + strings.Join(words[:min(most, len(words))], `", "`) + `"`
	if len(words) > most {
		list += fmt.Sprintf(" and %d more", len(words)-most)
	}
	return list
}
