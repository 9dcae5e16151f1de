package chart

import (
	"fmt"
	"slices"

	"github.com/rbm-arena/rbm/arena/internal/results/standings"
	"github.com/rbm-arena/rbm/arena/internal/study/tune"
	"github.com/rbm-arena/rbm/arena/internal/text/safetext"
)

// Tuning draws a panel for each sweep: the change in cost against the parameter.
func Tuning(t *tune.Tuning) Chart {
	chart := Chart{columns: 3}
	for sweep := range t.Sweeps {
		chart.Panels = append(chart.Panels, profilePanel(t, sweep))
	}
	entries := make([]standings.Entry, len(t.Variants))
	for i, v := range t.Variants {
		entries[i] = v.Entry
	}
	chart.Notes = forfeitNotes(entries)
	return chart
}

func profilePanel(t *tune.Tuning, sweep int) Panel {
	const left, right, top, bottom = 54, panelWidth - 16, 56, 280
	name, values, variants := t.Sweeps[sweep].Name, t.Sweeps[sweep].Values, t.Profile(sweep)
	percent := func(ratio float64) float64 { return 100 * (ratio - 1) }
	x, y := axis{low: values[0], high: values[len(values)-1], start: left + 10, end: right - 10}, axis{start: bottom, end: top}
	var lowestEnd, highestEnd float64
	for _, v := range variants {
		y.low, y.high = min(y.low, percent(v.VsFirst)), max(y.high, percent(v.VsFirst))
		lowestEnd, highestEnd = min(lowestEnd, percent(v.Reach().Lower)), max(highestEnd, percent(v.Reach().Upper))
	}
	// Here the whiskers are the finding, so they get more room than in other charts.
	room := max(1, 2*(y.high-y.low))
	y.low, y.high = max(lowestEnd, y.low-room), min(highestEnd, y.high+room)
	margin := max(0.05, (y.high-y.low)/20)
	y.low, y.high = y.low-margin, y.high+margin

	var c canvas
	m, detail := measureOf(t.Priced), safetext.Count(t.Chosen, "sequence")
	title, others := m.title+" against "+name, ""
	if len(t.Sweeps) > 1 {
		others = "The other parameters are as in the cheapest combination"
	}
	c.heading(title, detail, others)
	c.xAxis(x, x.spaced(values, 36), top, bottom, clip(name, 40))
	c.yAxis(y, left, right, "change against "+clip(t.Baseline.Name, usualLabel)+" (%)")
	c.line(softInk, thin, point{left, y.at(0)}, point{right, y.at(0)})
	line, points := series{color: palette[0], symbol: circle}, make([]point, len(variants))
	intervals := whiskers{axis: y}
	for i, v := range variants {
		points[i] = point{x.at(v.Values[sweep]), y.at(percent(v.VsFirst))}
		switch {
		case v == t.Baseline: // it does not differ from itself
		case v.VsFirstInterval == nil:
			intervals.lacking = true
		default:
			intervals.draw(&c, line.color, points[i].x, percent(v.Reach().Lower), percent(v.Reach().Upper))
		}
	}
	c.curve(line, points, true)
	var notes []string
	if intervals.drawn || intervals.lacking {
		notes = append(notes, intervals.key("paired 95% intervals"))
	}
	if i := slices.Index(variants, t.Recommended()); i >= 0 {
		c.marker(series{color: ink, symbol: diamond}, points[i])
		notes = append(notes, "The diamond is the setting to use.")
	}
	notes = append(notes, verdictNote(t))
	return c.panel(title, panelWidth, c.footer(bottom+44, panelWidth, notes...))
}

// verdictNote keeps a chart that is seen alone from recommending its lowest point.
func verdictNote(t *tune.Tuning) string {
	switch t.Verdict() {
	case tune.Unbeaten:
		return "No gain over the strategy as entered was found."
	case tune.Gain:
		return fmt.Sprintf("Its gain is confirmed on other sequences, at %+.2f%%.", 100*(t.Confirmed.VsFirst-1))
	}
	return "Other sequences confirmed no gain over the strategy as entered."
}
