package chart

import (
	"io"
	"strconv"
	"strings"
	"time"

	"codeberg.org/go-pdf/fpdf"
	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/gofont/goitalic"
	"golang.org/x/image/font/gofont/goregular"
)

// A pdfPage has a point for each pixel.
type pdfPage struct {
	*fpdf.Fpdf
	embedded map[string]bool
	// corner and width are those of the panel that is being drawn.
	corner point
	width  float64
}

// WritePDF saves the chart as one page of its own size, with its fonts embedded.
func (c Chart) WritePDF(w io.Writer) error {
	f := c.layOut()
	size := fpdf.SizeType{Wd: f.width, Ht: f.height}
	page := &pdfPage{Fpdf: fpdf.NewCustom(&fpdf.InitType{UnitStr: "pt", Size: size}), embedded: map[string]bool{}}
	// Equal charts make equal files.
	page.SetCatalogSort(true)
	page.SetCreationDate(time.Unix(0, 0).UTC())
	page.SetModificationDate(time.Unix(0, 0).UTC())
	page.AddPage()
	box{width: f.width, height: f.height, color: "#fff"}.pdf(page)
	page.shapes(f.notes)
	for i, p := range c.Panels {
		page.corner, page.width = f.corners[i], p.width
		page.shapes(p.shapes)
	}
	return page.Output(w)
}

func (page *pdfPage) shapes(all []shape) {
	for _, s := range all {
		s.pdf(page)
	}
}

func (l label) pdf(page *pdfPage) {
	style, face, size, color := "", goregular.TTF, float64(plainSize), ink
	if l.font.has(bold) {
		style, face = "B", gobold.TTF
	} else if l.font.has(italic) {
		style, face = "I", goitalic.TTF
	}
	if l.font.has(large) {
		size = largeSize
	}
	if l.font.has(soft) {
		color = softInk
	}
	if !page.embedded[style] {
		page.embedded[style] = true
		page.AddUTF8FontFromBytes("go", style, face)
	}
	page.SetFont("go", style, size)
	page.SetTextColor(rgb(color))

	text := printable(l.text)
	x, y := page.corner.x+l.share*page.width+l.at.x, page.corner.y+l.at.y
	if l.turn != 0 {
		page.TransformBegin()
		defer page.TransformEnd()
		page.TransformRotate(-l.turn, x, y)
	}
	if l.font.has(centered) {
		x -= page.GetStringWidth(text) / 2
	} else if l.font.has(toTheEnd) {
		x -= page.GetStringWidth(text)
	}
	page.Text(x, y, text)
}

func (b box) pdf(page *pdfPage) {
	page.SetFillColor(rgb(b.color))
	page.Rect(page.corner.x+b.corner.x, page.corner.y+b.corner.y, b.width, b.height, "F")
}

func (p pin) pdf(page *pdfPage) {
	box{point{p.share * page.width, p.y}, p.width, p.height, p.color}.pdf(page)
}

func (l polyline) pdf(page *pdfPage) {
	page.take(l.pen, l.color)
	page.trace(point{}, l.points)
	page.DrawPath("D")
}

func (a area) pdf(page *pdfPage) {
	page.SetFillColor(rgb(a.color))
	page.trace(point{}, a.corners)
	page.DrawPath("F")
}

func (m mark) pdf(page *pdfPage) {
	page.SetFillColor(rgb(m.fill))
	page.take(thin, m.stroke)
	if m.symbol.radius > 0 {
		page.Circle(page.corner.x+m.at.x, page.corner.y+m.at.y, m.symbol.radius, "FD")
		return
	}
	page.trace(m.at, m.symbol.corners)
	page.ClosePath()
	page.DrawPath("FD")
}

func (s strip) pdf(page *pdfPage) {
	item, bottom := page.width/float64(s.length), s.y+stripHeight
	for _, b := range s.colors {
		page.SetFillColor(rgb(b.color))
		for _, r := range b.runs {
			left, right, top := item*float64(r.start), item*float64(r.end), bottom-b.height
			page.trace(point{}, []point{{left, bottom}, {left, top}, {right, top}, {right, bottom}})
		}
		page.DrawPath("F")
	}
}

func (g group) pdf(page *pdfPage) { page.shapes(g.shapes) }

func (page *pdfPage) take(p pen, color string) {
	var dashes []float64
	if p.dash > 0 {
		dashes = []float64{p.dash, p.gap}
	}
	page.SetDrawColor(rgb(color))
	page.SetLineWidth(p.width)
	page.SetDashPattern(dashes, 0)
}

// trace adds a figure to the path, with its points counted from origin.
func (page *pdfPage) trace(origin point, points []point) {
	step := page.MoveTo
	for _, p := range points {
		step(page.corner.x+origin.x+p.x, page.corner.y+origin.y+p.y)
		step = page.LineTo
	}
}

func rgb(color string) (r, g, b int) {
	if len(color) == len("#fff") {
		color = string([]byte{'#', color[1], color[1], color[2], color[2], color[3], color[3]})
	}
	value, _ := strconv.ParseUint(strings.TrimPrefix(color, "#"), 16, 24) // the colors are the package's own
	return int(value >> 16), int(value >> 8 & 0xff), int(value & 0xff)
}
