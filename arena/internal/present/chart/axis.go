package chart

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/rbm-arena/rbm/arena/internal/present/tabular"
	"github.com/rbm-arena/rbm/arena/internal/results/standings"
)

// axis maps the values from low to high onto the coordinates from start to end.
type axis struct {
	low, high   float64
	start, end  float64
	logarithmic bool
}

// at returns the coordinate of a value, or of the nearer end if the value lies off the axis.
func (a axis) at(value float64) float64 {
	value, share := min(max(value, a.low), a.high), 0.5
	switch {
	case a.low == a.high:
	case a.logarithmic:
		share = math.Log(value/a.low) / math.Log(a.high/a.low)
	default:
		share = (value - a.low) / (a.high - a.low)
	}
	return a.start + share*(a.end-a.start)
}

// ratioAxis holds 1 and every point of the slices. It holds their intervals and
// the optimum's band too, as far as these do not squeeze the points together.
func ratioAxis(all []standings.Slice, start, end float64) axis {
	low, high := 1.0, 1.1
	lowestEnd, highestEnd := low, high
	for _, slice := range all {
		for _, p := range slice.Points {
			if low, high = min(low, p.VsOffline), max(high, p.VsOffline); hasInterval(p) {
				lowestEnd, highestEnd = min(lowestEnd, p.IntervalLower), max(highestEnd, p.IntervalUpper)
			}
		}
	}
	room := math.Pow(high/low, whiskerRoom)
	low, high = min(low, max(lowestEnd, low/room)), max(high, min(highestEnd, high*room))
	if floor := lowestFloor(all); floor >= low*low/high {
		low = min(low, floor)
	} else {
		low /= math.Pow(high/low, 0.2)
	}
	margin := math.Pow(high/low, 0.04)
	return axis{low / margin, high * margin, start, end, true}
}

func lowestFloor(all []standings.Slice) float64 {
	floor := 1.0
	for _, slice := range all {
		floor = min(floor, slice.Floor)
	}
	return floor
}

// bandKey explains the optimum's band, which may be too thin to see or too deep for the axis.
func bandKey(a axis, all ...standings.Slice) string {
	floor := lowestFloor(all)
	if floor == 1 {
		return "The optimum is proven."
	}
	key := "The optimum is in the gray band, " + tabular.Bracket(floor, 1, 3)
	if floor < a.low {
		key += " (cut off)"
	}
	return key + "."
}

// bestFound names the solver's schedule where it is not proven to be optimal.
const bestFound = "best schedule found"

// ratioTitle names the unit of a ratioAxis.
func ratioTitle(m measure, all ...standings.Slice) string {
	if lowestFloor(all) < 1 {
		return m.name + " ÷ " + bestFound + " (log)"
	}
	return m.name + " ÷ optimum (log scale)"
}

// ticks returns round values that lie at least gap apart.
func (a axis) ticks(gap float64) []float64 {
	if !a.logarithmic {
		return a.evenTicks(gap)
	}
	candidates := []float64{1}
	for _, mantissa := range []float64{1, 2, 5, 3, 1.5, 4, 8, 6, 1.2, 2.5, 9, 7, 1.1, 1.8, 1.4, 1.3, 1.7, 1.05, 9.5} {
		for exponent := -8; exponent <= 8; exponent++ {
			candidates = append(candidates, mantissa*math.Pow10(exponent))
		}
	}
	return a.spaced(candidates, gap)
}

func (a axis) evenTicks(gap float64) []float64 {
	if a.low == a.high {
		return []float64{a.low}
	}
	least := gap * (a.high - a.low) / math.Abs(a.end-a.start)
	step := math.Pow10(int(math.Floor(math.Log10(least))))
	for _, factor := range []float64{2, 2.5, 2} { // through 2, 5 and 10
		if step < least {
			step *= factor
		}
	}
	var ticks []float64
	for i := int(math.Ceil(a.low / step)); float64(i)*step <= a.high; i++ {
		ticks = append(ticks, float64(i)*step)
	}
	return ticks
}

// spaced keeps each candidate that is in range and at least gap from those kept before it.
func (a axis) spaced(candidates []float64, gap float64) []float64 {
	var kept []float64
	for _, value := range candidates {
		near := func(other float64) bool { return math.Abs(a.at(other)-a.at(value)) < gap }
		if a.low <= value && value <= a.high && !slices.ContainsFunc(kept, near) {
			kept = append(kept, value)
		}
	}
	return kept
}

// tickLabel goes through float32 to drop the noise of products such as 3 × 0.1.
func tickLabel(value float64) string {
	if size := math.Abs(value); size > 1e6 || size > 0 && size < 1e-4 {
		return strings.NewReplacer("e+0", "e", "e+", "e", "e-0", "e-").Replace(strconv.FormatFloat(value, 'e', -1, 32))
	}
	return strconv.FormatFloat(value, 'f', -1, 32)
}

// xAxis draws grid lines from top to bottom, with their values and a title below.
func (c *canvas) xAxis(a axis, ticks []float64, top, bottom float64, title string) {
	for _, tick := range ticks {
		c.rect(a.at(tick)-0.5, top, 1, bottom-top, gridColor)
		c.text(a.at(tick), bottom+13, tickLabel(tick), centered|soft)
	}
	c.text((a.start+a.end)/2, bottom+27, title, centered)
}

// yAxis draws grid lines from left to right, with their values and a title at the panel's edge.
func (c *canvas) yAxis(a axis, left, right float64, title string) {
	for _, tick := range a.ticks(22) {
		c.rect(left, a.at(tick)-0.5, right-left, 1, gridColor)
		c.text(left-4, a.at(tick)+4, tickLabel(tick), toTheEnd|soft)
	}
	c.add(label{at: point{10, (a.start + a.end) / 2}, text: title, turn: -90, font: centered})
}
