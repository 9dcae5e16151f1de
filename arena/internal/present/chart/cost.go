package chart

import (
	"slices"

	"github.com/rbm-arena/rbm/arena/internal/results/score"
	"github.com/rbm-arena/rbm/arena/internal/results/standings"
)

// CostByBuffer draws each strategy's mean cost and the optimum against the summaries' values of k.
func CostByBuffer(summaries []standings.Summary) Chart {
	const left, top = 54, 44
	last := summaries[len(summaries)-1]
	optimum := standings.Entry{Entrant: score.Entrant{Name: "optimum"}}
	all := newSeries(append(slices.Clone(last.Entries), optimum), last.First.Priced())
	strategies, reference := all[:len(all)-1], &all[len(all)-1]
	bottom := top + max(260, float64(len(all)*lineHeight))
	labels := panelWidth - labelWidth(all) - 8
	right := labels - 26
	x := axis{low: float64(summaries[0].First.Buffer), high: float64(last.First.Buffer), start: left + 8, end: right - 4}
	y := axis{high: 1e-3, start: bottom, end: top}
	var buffers []float64
	var chart Chart
	detail := "The optimum is proven."
	for _, s := range summaries {
		buffers, y.high = append(buffers, float64(s.First.Buffer)), max(y.high, 1.04*s.Optimum.Upper)
		for _, e := range s.Entries {
			if y.high = max(y.high, 1.04*e.Cost); e.Forfeits > 0 {
				chart.caveats = []string{"Forfeited games count with the cost of their input."}
			}
		}
		if s.Exact < s.Instances {
			detail = "The optimum is in the gray band, below its line."
		}
	}
	curve := func(value func(standings.Summary) float64) (points []point) {
		for i, s := range summaries {
			points = append(points, point{x.at(buffers[i]), y.at(value(s))})
		}
		return points
	}

	var c canvas
	title := reference.measure.title + " against k"
	c.heading(title, detail)
	c.xAxis(x, x.spaced(buffers, textWidth(tickLabel(x.high))+6), top, bottom, "buffer size k")
	c.yAxis(y, left, right, reference.measure.name)
	upper, ends := curve(func(s standings.Summary) float64 { return s.Optimum.Upper }), make([]point, len(all))
	c.band(upper, curve(func(s standings.Summary) float64 { return s.Optimum.Lower }))
	for i, line := range slices.Backward(strategies) {
		points := curve(func(s standings.Summary) float64 { return s.Entry(line.Name).Cost })
		c.curve(line, points, true)
		ends[i] = points[len(points)-1]
	}
	reference.color, reference.symbol, ends[len(all)-1] = ink, dash, upper[len(upper)-1]
	c.line(ink, pen{width: 2.4}, upper...)
	c.marker(*reference, ends[len(all)-1])
	for i, at := range c.callouts(all, ends, labels, top, bottom) {
		c.marker(all[i], at)
	}
	c.text(0, bottom+44, keyFor(all), soft)
	chart.Panels = []Panel{c.panel(title, panelWidth, bottom+48)}
	return chart
}
