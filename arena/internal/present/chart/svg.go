package chart

import (
	"encoding/xml"
	"fmt"
	"io"
	"strings"

	"github.com/rbm-arena/rbm/arena/internal/text/safetext"
)

const svgText = `font-family="Helvetica, Arial, sans-serif" font-size="11" fill="` + ink + `"`

type svgWriter struct{ strings.Builder }

func (out *svgWriter) add(format string, args ...any) { fmt.Fprintf(out, format, args...) }

func (out *svgWriter) shapes(all []shape) {
	for _, s := range all {
		s.svg(out)
	}
}

// Inline returns the panel as an element of an HTML page.
func (p Panel) Inline() string {
	var out svgWriter
	out.panel(p, `role="img" `+svgText)
	return out.String()
}

// Write saves the chart as an SVG file.
func (c Chart) Write(w io.Writer) error {
	var out svgWriter
	f := c.layOut()
	out.add(`<svg xmlns="http://www.w3.org/2000/svg" width="%.0f" height="%.0f" viewBox="0 0 %.0[1]f %.0[2]f" %s>`, f.width, f.height, svgText)
	out.add("\n" + `<rect width="100%%" height="100%%" fill="#fff"/>` + "\n")
	for i, p := range c.Panels {
		out.panel(p, fmt.Sprintf(`x="%.0f" y="%.0f"`, f.corners[i].x, f.corners[i].y))
		out.add("\n")
	}
	out.shapes(f.notes)
	out.add("</svg>\n")
	_, err := io.WriteString(w, out.String())
	return err
}

func (out *svgWriter) panel(p Panel, attributes string) {
	out.add(`<svg width="%.0f" height="%.0f" aria-label="%s" %s`, p.width, p.height, escape(p.title), attributes)
	if p.elastic {
		out.add(` class="elastic">`)
	} else {
		out.add(` viewBox="0 0 %.0f %.0f">`, p.width, p.height)
	}
	out.shapes(p.shapes)
	out.add(`</svg>`)
}

func (l label) svg(out *svgWriter) {
	switch {
	case l.turn != 0:
		out.add(`<text transform="translate(%.1f %.1f) rotate(%g)"`, l.at.x, l.at.y, l.turn)
	case l.share != 0:
		out.add(`<text x="%.1f%%" dx="%g" y="%.1f"`, 100*l.share, l.at.x, l.at.y)
	default:
		out.add(`<text x="%.1f" y="%.1f"`, l.at.x, l.at.y)
	}
	for _, trait := range []struct {
		font      font
		attribute string
	}{
		{bold, `font-weight="bold"`}, {italic, `font-style="italic"`}, {large, `font-size="13"`},
		{soft, `fill="` + softInk + `"`}, {centered, `text-anchor="middle"`}, {toTheEnd, `text-anchor="end"`},
	} {
		if l.font.has(trait.font) {
			out.add(" %s", trait.attribute)
		}
	}
	out.add(`>%s</text>`, escape(l.text))
}

func (b box) svg(out *svgWriter) {
	out.add(`<rect x="%.1f" y="%.1f" width="%.1f" height="%.1f" fill="%s"/>`, b.corner.x, b.corner.y, b.width, b.height, b.color)
}

func (p pin) svg(out *svgWriter) {
	out.add(`<rect x="%.2f%%" y="%.1f" width="%g" height="%.1f" fill="%s"/>`, 100*p.share, p.y, p.width, p.height, p.color)
}

func (l polyline) svg(out *svgWriter) {
	out.add(`<polyline points="%s" fill="none" stroke="%s" stroke-width="%g"`, coordinates(l.points), l.color, l.pen.width)
	if l.pen.dash > 0 {
		out.add(` stroke-dasharray="%g %g"`, l.pen.dash, l.pen.gap)
	}
	out.add(`/>`)
}

func (a area) svg(out *svgWriter) {
	out.add(`<polygon points="%s" fill="%s"/>`, coordinates(a.corners), a.color)
}

func (m mark) svg(out *svgWriter) {
	out.add(`<path d="M%.1f %.1f`, m.at.x, m.at.y)
	if r := m.symbol.radius; r > 0 {
		out.add("m-%g 0a%[1]g %[1]g 0 1 0 %[2]g 0a%[1]g %[1]g 0 1 0-%[2]g 0", r, 2*r)
	}
	// After the first pair, an m draws lines.
	command, last := "m", point{}
	for _, corner := range m.symbol.corners {
		out.add("%s%.3g %.3g", command, corner.x-last.x, corner.y-last.y)
		command, last = " ", corner
	}
	out.add(`z" fill="%s" stroke="%s"/>`, m.fill, m.stroke)
}

func (s strip) svg(out *svgWriter) {
	out.add(`<svg y="%.0f" width="100%%" height="%d" viewBox="0 0 %d %[2]d" preserveAspectRatio="none">`, s.y, stripHeight, s.length)
	for _, b := range s.colors {
		out.add(`<path d="`)
		for _, r := range b.runs {
			out.add("M%d %dv-%.3gH%dV%[2]dz", r.start, stripHeight, b.height, r.end)
		}
		out.add(`" fill="%s"/>`, b.color)
	}
	out.add(`</svg>`)
}

func (g group) svg(out *svgWriter) {
	if g.class == "" {
		out.add(`<g>`)
	} else {
		out.add(`<g class="%s">`, g.class)
	}
	if g.tooltip != "" {
		out.add(`<title>%s</title>`, escape(g.tooltip))
	}
	out.shapes(g.shapes)
	out.add(`</g>`)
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
