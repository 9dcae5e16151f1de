package terminal

import (
	"slices"
	"strconv"
	"strings"

	"github.com/rbm-arena/rbm/arena/internal/study/ratio"
	endless "github.com/rbm-arena/rbm/arena/internal/study/ratio/pattern"
	"github.com/rbm-arena/rbm/arena/internal/text/safetext"
)

// patternPart is a line of the description of an endless input.
type patternPart struct{ heading, text string }

// patternParts spell the witness. A color in brackets is a switch of the schedule.
func patternParts(r *ratio.Report) []patternPart {
	p := r.Pattern
	names := func(colors []int) string {
		var words []string
		for _, c := range colors {
			words = append(words, patternColor(r, c))
		}
		return strings.Join(words, " ")
	}
	var word, renaming []string
	for _, step := range p.Word {
		name := patternColor(r, int(step.Color))
		if step.Switch {
			name = "[" + name + "]"
		}
		word = append(word, name)
	}
	for _, c := range renamedColors(p) {
		renaming = append(renaming, patternColor(r, c)+">"+patternColor(r, p.Next[c]))
	}
	parts := []patternPart{
		{"prefix:", names(p.Prefix)}, {"repeat:", strings.Join(word, " ")}, {"rename:", strings.Join(renaming, " ")}, {"end:", names(p.Coda)},
	}
	return slices.DeleteFunc(parts, func(part patternPart) bool { return part.text == "" })
}

// patternLegend says how to read patternParts.
func patternLegend(r *ratio.Report) string {
	p, text := r.Pattern, "The input is the repeat over and over."
	if len(p.Prefix) > 0 {
		text = "The input is the prefix, and then the repeat over and over."
	}
	first := patternColor(r, int(p.Word[0].Color))
	text += " [" + first + "] is not an item: there the schedule switches to color " + first + "."
	if renamed := renamedColors(p); len(renamed) > 0 {
		from, to := patternColor(r, renamed[0]), patternColor(r, p.Next[renamed[0]])
		text += " " + from + ">" + to + " means that the next repeat has "
		if p.Next[renamed[0]] == endless.Fresh {
			to = "a new color"
		}
		text += to + " in place of " + from + "."
	}
	return text
}

func renamedColors(p *endless.Pattern) (colors []int) {
	for c, repeated := range p.Repeated() {
		if repeated && p.Next[c] != c {
			colors = append(colors, c)
		}
	}
	return colors
}

func patternColor(r *ratio.Report, c int) string {
	switch {
	case c == endless.Fresh:
		return "new"
	case r.Palette == nil:
		return strconv.Itoa(c)
	}
	label := r.Palette.All.Labels[c]
	if strings.ContainsAny(label, ` []>"`) || safetext.Terminal(label) != label {
		return strconv.Quote(label)
	}
	return label
}
