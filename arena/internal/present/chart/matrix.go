package chart

import (
	"fmt"
	"math"
	"strings"

	"github.com/rbm-arena/rbm/arena/internal/results/standings"
)

// Tints of the palette's blue and vermilion, by the size of a difference.
var (
	fewerTints = []string{"#dcecf6", "#b0d3e9", "#7fb8d8"}
	moreTints  = []string{"#fae7d8", "#f4c9a8", "#eaa97a"}
)

func headToHead(s *standings.Standings, all []series) Chart {
	chart := Chart{columns: 1}
	for _, d := range s.Divisions {
		chart.Panels = append(chart.Panels, matrixPanel(d, all[:len(d.Entries)], s.Instances))
		all = all[len(d.Entries):]
	}
	return chart
}

func matrixPanel(d standings.Division, all []series, instances int) Panel {
	const cellWidth, cellHeight, narrowest = 60, 24, 250
	// Column labels rise at 30 degrees.
	left := labelWidth(all) + 8
	top := 50 + labelWidth(all)/2
	title := "Head to head, " + d.Name + " division"

	var c canvas
	if len(all) == 1 {
		c.heading(title)
		return c.panel(title, narrowest, c.footer(29, narrowest, all[0].label+" has no opponent"))
	}
	c.heading(title, all[0].measure.title+" of row against column; ≈ is a tie")
	for i, s := range all {
		y := top + float64(i*cellHeight)
		c.about(s, s.Name, func() {
			c.text(left-8, y+16, s.label, toTheEnd)
			c.add(label{at: point{left + float64(i*cellWidth) + 20, top - 5}, text: s.label, turn: -30})
		})
		for j, pair := range d.Pairs[i] {
			if i == j {
				continue
			}
			x := left + float64(j*cellWidth)
			c.group(s.class+" "+all[j].class, fmt.Sprintf("%s against %s: %d won, %d drawn, %d lost; adjusted p = %.2g",
				s.Name, all[j].Name, pair.Wins, instances-pair.Wins-pair.Losses, pair.Losses, pair.Holm), func() {
				c.rect(x, y, cellWidth-2, cellHeight-2, tint(pair))
				c.text(x+cellWidth/2-1, y+15, difference(pair), centered)
			})
		}
	}
	width := max(narrowest, left+float64(len(all)*cellWidth))
	for i, s := range all { // a long label reaches past the columns after its own
		width = max(width, left+float64(i*cellWidth)+cellWidth/2+textWidth(s.label))
	}
	return c.panel(title, width, top+float64(len(all)*cellHeight))
}

func tint(pair standings.Pair) string {
	if !pair.Significant() {
		return "#f1f2f4"
	}
	tints, size := moreTints, pair.Ratio
	if size < 1 {
		tints, size = fewerTints, 1/size
	}
	switch {
	case size < 1.05:
		return tints[0]
	case size < 1.25:
		return tints[1]
	}
	return tints[2]
}

func difference(pair standings.Pair) string {
	percent := 100 * (pair.Ratio - 1)
	text := fmt.Sprintf("%+.1f%%", percent)
	if math.Abs(percent) >= 99.95 {
		text = fmt.Sprintf("%+.0f%%", percent)
	}
	if !pair.Significant() {
		text = "≈ " + text
	}
	return strings.Replace(text, "-", "−", 1)
}
