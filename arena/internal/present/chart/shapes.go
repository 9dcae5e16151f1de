package chart

// A shape is one thing that is drawn. Each must know both forms, so neither can lose a part of a chart.
// Its text is raw, and its colors are the package's own, as #rgb or #rrggbb.
type shape interface {
	svg(out *svgWriter)
	pdf(page *pdfPage)
}

// A point is in pixels from the panel's top left corner.
type point struct{ x, y float64 }

// A label is one line of text, with its baseline at a point.
type label struct {
	at   point
	text string
	// share moves the point right by that part of the panel's width, which a page may change.
	share float64
	// turn is in degrees, clockwise around the point.
	turn float64
	font font
}

// A font is a set of the ways in which a label differs from plain text that starts at its point.
type font uint8

const (
	plain font = 0
	bold  font = 1 << iota
	italic
	large
	soft
	centered
	toTheEnd
)

func (f font) has(trait font) bool { return f&trait != 0 }

const plainSize, largeSize = 11, 13

// A box is a filled rectangle.
type box struct {
	corner        point
	width, height float64
	color         string
}

// A pin is a box whose left edge lies at a share of the panel's width.
type pin struct {
	share, y, width, height float64
	color                   string
}

// A polyline joins points.
type polyline struct {
	points []point
	color  string
	pen    pen
}

// A pen draws a solid line unless it has a dash and a gap.
type pen struct{ width, dash, gap float64 }

// An area is a filled polygon.
type area struct {
	corners []point
	color   string
}

// A mark is a symbol around a point.
type mark struct {
	at           point
	symbol       symbol
	fill, stroke string
}

// A symbol is a circle if it has a radius, and otherwise the polygon of these corners around its center.
type symbol struct {
	radius  float64
	corners []point
}

// A strip has a bar for each run of items. Its length in items is stretched to the panel's width.
type strip struct {
	y      float64
	length int
	colors []bars
}

// bars are the runs of one color.
type bars struct {
	color  string
	height float64
	runs   []run
}

// A run ends before the item end.
type run struct{ start, end int }

// A group is shapes that belong together. Only a screen can make use of that.
type group struct {
	// class lets a page hide the group, and tooltip shows on hovering. Either may be empty.
	class, tooltip string
	shapes         []shape
}
