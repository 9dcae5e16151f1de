package chart

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"io"
	"maps"
	"regexp"
	"strconv"
	"strings"
	"time"

	"codeberg.org/go-pdf/fpdf"
	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/gofont/goitalic"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/sfnt"
)

// A chart is drawn once, as SVG. This file draws that again as PDF, and knows only the SVG that the package writes.

type element struct {
	XMLName    xml.Name
	Attributes []xml.Attr `xml:",any,attr"`
	Text       string     `xml:",chardata"`
	Children   []element  `xml:",any"`
}

// A frame maps the coordinates of an svg element onto the page.
type frame struct {
	origin, scale point
	// width is in its own coordinates, for percentages.
	width, height float64
	inherited     map[string]string
}

func (f frame) at(p point) fpdf.PointType {
	return fpdf.PointType{X: f.origin.x + f.scale.x*p.x, Y: f.origin.y + f.scale.y*p.y}
}

type pdfPage struct {
	*fpdf.Fpdf
	glyphs *sfnt.Font
	fonts  map[string]bool
}

// WritePDF saves the chart as one page of its own size, with its fonts embedded.
func (c Chart) WritePDF(w io.Writer) error {
	var svg bytes.Buffer
	var root element
	glyphs, err := sfnt.Parse(goregular.TTF)
	if err == nil {
		_ = c.Write(&svg) // a Buffer cannot fail
		err = xml.Unmarshal(svg.Bytes(), &root)
	}
	if err != nil {
		return err
	}
	a := root.attributes(nil)
	size := fpdf.SizeType{Wd: length(a["width"], 0), Ht: length(a["height"], 0)}
	p := pdfPage{fpdf.NewCustom(&fpdf.InitType{UnitStr: "pt", Size: size}), glyphs, map[string]bool{}}
	// Equal charts make equal files.
	p.SetCatalogSort(true)
	p.SetCreationDate(time.Unix(0, 0).UTC())
	p.SetModificationDate(time.Unix(0, 0).UTC())
	p.AddPage()
	p.draw(root, frame{scale: point{1, 1}})
	return p.Output(w)
}

func (e element) attributes(inherited map[string]string) map[string]string {
	all := map[string]string{}
	maps.Copy(all, inherited)
	for _, attribute := range e.Attributes {
		all[attribute.Name.Local] = attribute.Value
	}
	return all
}

var number = regexp.MustCompile(`-?(?:\d+\.?\d*|\.\d+)`)

func numbers(text string) (values []float64) {
	for _, match := range number.FindAllString(text, -1) {
		value, _ := strconv.ParseFloat(match, 64) // the pattern allows nothing else
		values = append(values, value)
	}
	return values
}

// length returns 0 for an attribute that is absent.
func length(text string, whole float64) float64 {
	text, percent := strings.CutSuffix(text, "%")
	value, _ := strconv.ParseFloat(text, 64)
	if percent {
		return value * whole / 100
	}
	return value
}

func (p pdfPage) draw(e element, f frame) {
	a := e.attributes(f.inherited)
	corner, size := point{length(a["x"], f.width), length(a["y"], f.height)}, point{length(a["width"], f.width), length(a["height"], f.height)}
	switch e.XMLName.Local {
	case "svg":
		origin := f.at(corner)
		f = frame{point{origin.X, origin.Y}, f.scale, size.x, size.y, map[string]string{"fill": a["fill"], "font-size": a["font-size"]}}
		if box := numbers(a["viewBox"]); box != nil {
			f.scale, f.width, f.height = point{f.scale.x * size.x / box[2], f.scale.y * size.y / box[3]}, box[2], box[3]
		}
	case "rect":
		p.shape(f, a, true, []point{corner, {corner.x + size.x, corner.y}, {corner.x + size.x, corner.y + size.y}, {corner.x, corner.y + size.y}})
	case "polyline", "polygon":
		p.shape(f, a, e.XMLName.Local == "polygon", pathOutlines("M"+a["points"])...)
	case "path":
		p.shape(f, a, true, pathOutlines(a["d"])...)
	case "text":
		p.text(f, a, point{corner.x + length(a["dx"], 0), corner.y}, e.Text)
	}
	for _, child := range e.Children {
		p.draw(child, f)
	}
}

func rgb(color string) (r, g, b int) {
	if len(color) == len("#fff") {
		color = string([]byte{'#', color[1], color[1], color[2], color[2], color[3], color[3]})
	}
	value, _ := strconv.ParseUint(strings.TrimPrefix(color, "#"), 16, 24)
	return int(value >> 16), int(value >> 8 & 0xff), int(value & 0xff)
}

func (p pdfPage) shape(f frame, a map[string]string, closed bool, outlines ...[]point) {
	style := ""
	if a["fill"] != "none" {
		p.SetFillColor(rgb(a["fill"]))
		style = "F"
	}
	if a["stroke"] != "" {
		p.SetDrawColor(rgb(a["stroke"]))
		p.SetLineWidth(append(numbers(a["stroke-width"]), 1)[0])
		p.SetDashPattern(numbers(a["stroke-dasharray"]), 0)
		style += "D"
	}
	for _, outline := range outlines {
		for i, corner := range outline {
			if at := f.at(corner); i == 0 {
				p.MoveTo(at.X, at.Y)
			} else {
				p.LineTo(at.X, at.Y)
			}
		}
		if closed {
			p.ClosePath()
		}
	}
	if len(outlines) > 0 {
		p.DrawPath(style)
	}
}

func (p pdfPage) text(f frame, a map[string]string, at point, text string) {
	style, font := "", goregular.TTF
	if a["font-weight"] == "bold" {
		style, font = "B", gobold.TTF
	} else if a["font-style"] == "italic" {
		style, font = "I", goitalic.TTF
	}
	if !p.fonts[style] {
		p.fonts[style] = true
		p.AddUTF8FontFromBytes("go", style, font)
	}
	p.SetFont("go", style, length(a["font-size"], 0))
	p.SetTextColor(rgb(a["fill"]))
	text = p.printable(text)
	at.x -= map[string]float64{"middle": 0.5, "end": 1}[a["text-anchor"]] * p.GetStringWidth(text)
	// A transform is a rotation, after an optional translation.
	var pivot point
	transform := numbers(a["transform"])
	if len(transform) == 3 {
		pivot = point{transform[0], transform[1]}
	}
	if len(transform) > 0 {
		p.TransformBegin()
		defer p.TransformEnd()
		p.TransformRotate(-transform[len(transform)-1], f.at(pivot).X, f.at(pivot).Y)
	}
	start := f.at(point{pivot.x + at.x, pivot.y + at.y})
	p.Text(start.X, start.Y, text)
}

// printable spells out the characters that the fonts lack.
func (p pdfPage) printable(text string) string {
	var out strings.Builder
	for _, r := range text {
		if glyph, err := p.glyphs.GlyphIndex(nil, r); err != nil || glyph == 0 {
			fmt.Fprintf(&out, "[%X]", r)
		} else {
			out.WriteRune(r)
		}
	}
	return out.String()
}
