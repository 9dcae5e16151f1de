package chart

import (
	"cmp"
	"slices"
)

func pareto(all []series) Chart {
	const left, top = 48, 44
	bottom := top + max(280, float64(len(all)*lineHeight))
	width := widthFor(all)
	labels := width - labelWidth(all) - 8
	right := labels - 26

	x := axis{low: 0, high: 0.1, start: left + 8, end: right - 4}
	y := axis{low: all[0].SwitchRatio, high: all[0].SwitchRatio, start: bottom, end: top}
	for _, s := range all {
		x.high = max(x.high, 1.1*s.ExcessRun)
		y.low, y.high = min(y.low, s.SwitchRatio), max(y.high, s.SwitchRatio)
	}
	margin := max(0.01, (y.high-y.low)/20)
	y.low, y.high = y.low-margin, y.high+margin

	points := make([]point, len(all))
	var front []point
	for i, s := range all {
		points[i] = point{x.at(s.ExcessRun), y.at(s.SwitchRatio)}
		// After a forfeit, the excess run drawn is less than the true one.
		if s.Front == 1 && s.Forfeits == 0 {
			front = append(front, points[i])
		}
	}

	var c canvas
	title := all[0].measure.title + " against excess run"
	detail := "Means over all instances"
	if len(front) > 0 {
		detail = "Means; the gray step line is the requeue Pareto front"
	}
	c.heading(title, detail)
	c.xAxis(x, x.ticks(32), top, bottom, "excess run (items requeued ÷ n)")
	c.yAxis(y, left, right, all[0].measure.singular+" ratio (output ÷ input)")
	if len(front) > 0 {
		c.line(bandColor, pen{width: 3}, staircase(front, top, right)...)
	}
	c.callouts(all, points, labels, top, bottom)
	for i, s := range slices.Backward(all) {
		c.about(s, s.Name, func() { c.marker(s, points[i]) })
	}
	notes := []string{keyFor(all)}
	if slices.ContainsFunc(all, func(s series) bool { return s.requeues() && s.Forfeits > 0 }) {
		notes = append(notes, "A forfeit adds no excess run here, so the front leaves out strategies that have one.")
	}
	height := c.footer(bottom+44, width, notes...)
	return Chart{Panels: []Panel{c.panel(title, width, height)}, columns: 1}
}

// staircase outlines the region that the front dominates, up to top and right.
func staircase(front []point, top, right float64) []point {
	slices.SortFunc(front, func(a, b point) int { return cmp.Compare(a.x, b.x) })
	var steps []point
	y := top
	for _, p := range front {
		steps = append(steps, point{p.x, y}, p)
		y = p.y
	}
	return append(steps, point{right, y})
}
