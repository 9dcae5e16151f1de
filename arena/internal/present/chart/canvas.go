package chart

import (
	"encoding/xml"
	"fmt"
	"slices"
	"strings"

	"github.com/mattn/go-runewidth"

	"github.com/rbm-arena/rbm/arena/internal/text/safetext"
)

const (
	// panelWidth suits a phone, or one column of a paper.
	panelWidth = 372
	lineHeight = 13
	// characterWidth is a generous mean for textStyle's font.
	characterWidth = 6

	ink       = "#1c2430"
	softInk   = "#566070"
	gridColor = "#e6e9ed"
	bandColor = "#d3d7de"

	textStyle = `font-family="Helvetica, Arial, sans-serif" font-size="11" fill="` + ink + `"`
)

// Attributes of text.
const (
	bold     = `font-weight="bold"`
	soft     = `fill="` + softInk + `"`
	centered = `text-anchor="middle"`
	toTheEnd = `text-anchor="end"`
)

// canvas collects SVG elements. Text is escaped; colors and attributes must be the package's own.
type canvas struct{ strings.Builder }

type point struct{ x, y float64 }

func (c *canvas) add(format string, args ...any) { fmt.Fprintf(c, format, args...) }

func (c *canvas) text(x, y float64, text string, attributes ...string) {
	c.add(`<text x="%.1f" y="%.1f" %s>%s</text>`, x, y, strings.Join(attributes, " "), escape(text))
}

// heading writes a panel's title, and lines of detail below it.
func (c *canvas) heading(title string, details ...string) {
	c.text(0, 13, clip(title, 46), bold, `font-size="13"`)
	for i, detail := range details {
		c.text(0, float64(29+i*lineHeight), clip(detail, 64), soft)
	}
}

func (c *canvas) rect(x, y, width, height float64, color string) {
	c.add(`<rect x="%.1f" y="%.1f" width="%.1f" height="%.1f" fill="%s"/>`, x, y, width, height, color)
}

func (c *canvas) line(color, attributes string, points ...point) {
	c.add(`<polyline points="%s" fill="none" stroke="%s" %s/>`, coordinates(points), color, attributes)
}

// band shades the area between two lines that run the same way.
func (c *canvas) band(one, other []point) {
	outline := slices.Concat(one, other)
	slices.Reverse(outline[len(one):])
	c.add(`<polygon points="%s" fill="%s"/>`, coordinates(outline), bandColor)
}

// tooltip groups what draw adds under a text that shows on hovering.
func (c *canvas) tooltip(text string, draw func()) {
	c.add(`<g><title>%s</title>`, escape(text))
	draw()
	c.add(`</g>`)
}

func (c *canvas) panel(title string, width, height float64) Panel {
	return Panel{title: title, width: width, height: height, body: c.String()}
}

func coordinates(points []point) string {
	pairs := make([]string, len(points))
	for i, p := range points {
		pairs[i] = fmt.Sprintf("%.1f,%.1f", p.x, p.y)
	}
	return strings.Join(pairs, " ")
}

func escape(text string) string {
	var escaped strings.Builder
	_ = xml.EscapeText(&escaped, []byte(safetext.Terminal(text))) // a Builder cannot fail
	return escaped.String()
}

// cells measures text the same way in every locale.
var cells = &runewidth.Condition{}

func textWidth(text string) float64 { return float64(characterWidth * cells.StringWidth(text)) }

// clip shortens text in the middle, as names tend to differ at their ends.
func clip(text string, width int) string {
	text = safetext.Terminal(text)
	if cells.StringWidth(text) <= width {
		return text
	}
	return cells.Truncate(text, width/2, "") + cells.TruncateLeft(text, cells.StringWidth(text)-(width-1)/2, "…")
}
