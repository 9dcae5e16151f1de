package chart

import "fmt"

// whiskerRoom is how far an axis grows at each end for intervals, as a share of what its points span.
const whiskerRoom = 0.25

// whiskers draws intervals along an upright axis, and remembers what a reader must be told about them.
type whiskers struct {
	axis                axis
	drawn, cut, lacking bool
}

// draw ends an interval that runs off the axis in an arrow, and makes it pale, so that it does not drown the points.
func (w *whiskers) draw(c *canvas, color string, x, lower, upper float64) {
	end := func(y float64, cut bool, inward float64) []point {
		if !cut {
			inward = 0
		}
		w.cut = w.cut || cut
		return []point{{x, y}, {x - 2, y + inward}, {x, y}, {x + 2, y + inward}, {x, y}}
	}
	if w.drawn = true; lower < w.axis.low || upper > w.axis.high {
		r, g, b := rgb(color)
		color = fmt.Sprintf("#%02x%02x%02x", (r+255)/2, (g+255)/2, (b+255)/2)
	}
	c.line(color, hairline, append(end(w.axis.at(lower), lower < w.axis.low, -4), end(w.axis.at(upper), upper > w.axis.high, 4)[:4]...)...)
}

// key explains the whiskers, which are of this kind, and the lack of any.
func (w *whiskers) key(kind string) string {
	if !w.drawn {
		return "No intervals: the sequences are too few, or all agree."
	}
	key := "Whiskers are " + kind
	if w.cut {
		key += "; arrows run off the axis"
	}
	if key += "."; w.lacking {
		key += " A point without one has no interval."
	}
	return key
}
