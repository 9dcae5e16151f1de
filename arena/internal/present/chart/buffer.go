package chart

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rbm-arena/rbm/arena/internal/results/standings"
	"github.com/rbm-arena/rbm/arena/internal/text/safetext"
)

const (
	mostSweeps = 16
	// mostMarkers is the number of buffer sizes beyond which a line has no markers.
	mostMarkers = 12
)

func byBuffer(sweeps []standings.Sweep, all []series) Chart {
	chart := Chart{columns: 3}
	// A single k shows nothing that the chart by workload does not.
	if curves := slices.DeleteFunc(slices.Clone(sweeps), func(s standings.Sweep) bool { return len(s.Slices) == 1 }); len(curves) > 0 {
		sweeps = curves
	}
	sweeps, chart.Omitted = largest(sweeps, mostSweeps, func(s standings.Sweep) int { return s.Sequences })
	for _, sweep := range sweeps {
		chart.Panels = append(chart.Panels, sweepPanel(sweep, all))
	}
	return chart
}

func sweepPanel(sweep standings.Sweep, all []series) Panel {
	const left, top = 44, 56
	bottom := top + max(230, float64(len(all)*lineHeight))
	labels := panelWidth - labelWidth(all) - 8
	right := labels - 26
	buffers := make([]float64, len(sweep.Slices))
	for i, slice := range sweep.Slices {
		buffers[i] = float64(slice.Buffer)
	}
	x := axis{buffers[0], buffers[len(buffers)-1], left + 8, right - 4, true}
	y := ratioAxis(sweep.Slices, bottom, top)

	var c canvas
	title := strings.Join(sweep.Groups, ", ")
	c.heading(title, sweepSize(sweep), sweepKind(sweep))
	c.xAxis(x, x.spaced(buffers, textWidth(tickLabel(x.high))+6), top, bottom, "buffer size k (log scale)")
	c.yAxis(y, left, right, ratioTitle(all[0].measure, sweep.Slices...))
	c.sweepBand(sweep, x, y)
	ends := make([]point, len(all))
	for i, s := range slices.Backward(all) { // the leaders are drawn on top
		points := make([]point, len(buffers))
		for j, slice := range sweep.Slices {
			points[j] = point{x.at(buffers[j]), y.at(slice.Points[i].VsOffline)}
			if p := slice.Points[i]; p.IntervalUpper > p.IntervalLower {
				c.whisker(s.color, points[j].x, y.at(p.IntervalLower), y.at(p.IntervalUpper))
			}
		}
		c.curve(s, points, joined(sweep))
		ends[i] = points[len(points)-1]
	}
	for i, at := range c.callouts(all, ends, labels, top, bottom) {
		c.marker(all[i], at)
	}
	c.text(0, bottom+44, bandKey(y, sweep.Slices...), soft)
	c.text(0, bottom+44+lineHeight, keyFor(all), soft)
	return c.panel("Ratio against k: "+title, panelWidth, bottom+48+lineHeight)
}

func sweepSize(sweep standings.Sweep) string {
	title := fmt.Sprintf("%s of %d", safetext.Count(sweep.Sequences, "sequence"), sweep.MinItems)
	if sweep.MaxItems > sweep.MinItems {
		title += fmt.Sprintf(" to %d", sweep.MaxItems)
	}
	if slices.ContainsFunc(sweep.Slices[0].Points, func(p standings.Point) bool { return p.IntervalUpper > 0 }) {
		return title + " items; 95% intervals"
	}
	return title + " items"
}

func joined(sweep standings.Sweep) bool { return sweep.Paired || sweep.BuiltForK }

func sweepKind(sweep standings.Sweep) string {
	switch {
	case len(sweep.Slices) == 1:
		return ""
	case sweep.Paired:
		return "The same sequences at every k"
	case sweep.BuiltForK:
		return "Each k has inputs that are built for it"
	}
	return "Different sequences at each k, so no lines are drawn"
}

func (c *canvas) whisker(color string, x, from, to float64) {
	c.line(color, hairline, point{x - 2, from}, point{x + 2, from}, point{x, from}, point{x, to}, point{x - 2, to}, point{x + 2, to})
}

// sweepBand shades where the optimum lies: all along its lines, and otherwise at each k.
func (c *canvas) sweepBand(sweep standings.Sweep, x, y axis) {
	one := y.at(1)
	var outline []point
	for _, slice := range sweep.Slices {
		floor := point{x.at(float64(slice.Buffer)), y.at(slice.Floor)}
		if outline = append(outline, floor); !joined(sweep) {
			c.rect(floor.x-6, one, 12, floor.y-one, bandColor)
		}
	}
	if joined(sweep) {
		c.band(outline, []point{{x.start, one}, {x.end, one}})
	}
	c.line(softInk, thin, point{x.start - 8, one}, point{x.end + 4, one})
}

func (c *canvas) curve(s series, points []point, joined bool) {
	if joined {
		style := pen{width: 1.4}
		if s.requeues() {
			style.dash, style.gap = 5, 3
		}
		c.line(s.color, style, points...)
	}
	if !joined || len(points) <= mostMarkers {
		for _, p := range points {
			c.marker(s, p)
		}
	}
}
