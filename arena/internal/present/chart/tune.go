package chart

import (
	"slices"

	"github.com/rbm-arena/rbm/arena/internal/study/tune"
	"github.com/rbm-arena/rbm/arena/internal/text/safetext"
)

// Tuning draws a panel for each sweep: the change in cost against the parameter.
func Tuning(t *tune.Tuning) Chart {
	chart := Chart{columns: 3}
	for sweep := range t.Sweeps {
		chart.Panels = append(chart.Panels, profilePanel(t, sweep))
	}
	if slices.ContainsFunc(t.Variants, func(v *tune.Variant) bool { return v.Forfeits > 0 }) {
		chart.caveats = []string{"Forfeited games count with the cost of their input."}
	}
	return chart
}

func profilePanel(t *tune.Tuning, sweep int) Panel {
	const left, right, top, bottom = 54, panelWidth - 16, 56, 280
	name, values, variants := t.Sweeps[sweep].Name, t.Sweeps[sweep].Values, t.Profile(sweep)
	percent := func(ratio float64) float64 { return 100 * (ratio - 1) }
	x, y := axis{low: values[0], high: values[len(values)-1], start: left + 10, end: right - 10}, axis{start: bottom, end: top}
	for _, v := range variants {
		y.low, y.high = min(y.low, percent(v.Reach().Lower)), max(y.high, percent(v.Reach().Upper))
	}
	margin := max(0.05, (y.high-y.low)/20)
	y.low, y.high = y.low-margin, y.high+margin

	var c canvas
	m, detail := measureOf(t.Priced), safetext.Count(t.Chosen, "sequence")+"; whiskers are paired 95% intervals"
	title, others := m.title+" against "+name, ""
	if len(t.Sweeps) > 1 {
		others = "The other parameters are at their best values"
	}
	c.heading(title, detail, others)
	c.xAxis(x, x.spaced(values, 36), top, bottom, clip(name, 40))
	c.yAxis(y, left, right, "change against "+clip(t.Baseline.Name, longestLabel)+" (%)")
	c.line(softInk, thin, point{left, y.at(0)}, point{right, y.at(0)})
	line, points := series{color: palette[0], symbol: circle}, make([]point, len(variants))
	for i, v := range variants {
		points[i] = point{x.at(v.Values[sweep]), y.at(percent(v.VsFirst))}
		c.whisker(line.color, points[i].x, y.at(percent(v.Reach().Lower)), y.at(percent(v.Reach().Upper)))
	}
	c.curve(line, points, true)
	if i := slices.Index(variants, t.Winner); i >= 0 {
		c.marker(series{color: ink, symbol: diamond}, points[i])
		c.text(0, bottom+44, "The diamond is the best, which these sequences flatter.", soft)
	}
	return c.panel(title, panelWidth, bottom+48)
}
