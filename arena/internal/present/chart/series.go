package chart

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/rbm-arena/rbm/arena/internal/results/score"
	"github.com/rbm-arena/rbm/arena/internal/results/standings"
)

// palette is Okabe and Ito's set for color-blind readers. Yellow, too pale for thin lines, is last.
var palette = []string{"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#222222", "#f0e442"}

var (
	circle   = symbol{radius: 3.4}
	square   = symbol{corners: []point{{-3, -3}, {3, -3}, {3, 3}, {-3, 3}}}
	triangle = symbol{corners: []point{{0, -4}, {4, 3}, {-4, 3}}}
	diamond  = symbol{corners: []point{{0, -4.3}, {4, 0}, {0, 4.3}, {-4, 0}}}
	wedge    = symbol{corners: []point{{0, 4}, {4, -3}, {-4, -3}}}
	dash     = symbol{corners: []point{{-4, -1}, {4, -1}, {4, 1}, {-4, 1}}}
	// symbols are those of strategies.
	symbols = []symbol{circle, square, triangle, diamond, wedge}
)

const (
	// Labels beyond usualLabel widen the panel, and those beyond longestLabel are clipped.
	usualLabel, longestLabel = 18, 28
	// requeueMark follows a label that stands among those of the strict division.
	requeueMark = " †"
	divisionKey = "Filled: strict division. Hollow, †: requeue division."
)

// series is how one strategy looks in every chart.
type series struct {
	standings.Entry
	label, color, class string
	symbol              symbol
	measure             measure
}

func newSeries(entries []standings.Entry, priced bool) []series {
	all := make([]series, len(entries))
	uses := map[string]int{}
	for i, e := range entries {
		all[i] = series{e, clip(e.Name, longestLabel), palette[i%(len(palette)-1)], Class(i), symbols[i%len(symbols)], measureOf(priced)}
		uses[all[i].label]++
	}
	for i := range all {
		if uses[all[i].label] > 1 { // clipping made two names equal
			all[i].label = fmt.Sprintf("%s (%d)", clip(all[i].Name, longestLabel-5), i+1)
		}
	}
	return all
}

// Class returns the CSS class of all that is drawn for the entry with this index in the standings.
func Class(entry int) string { return fmt.Sprint("s", entry) }

// about groups what draw adds for one strategy.
func (c *canvas) about(s series, tooltip string, draw func()) { c.group(s.class, tooltip, draw) }

func (s series) requeues() bool { return s.Division == score.Requeue }

func (s series) markedLabel() string {
	if s.requeues() {
		return s.label + requeueMark
	}
	return s.label
}

func labelWidth(all []series) float64 {
	width := 0.0
	for _, s := range all {
		width = max(width, textWidth(s.markedLabel()))
	}
	return width
}

// widthFor returns that of a panel with a column of labels.
func widthFor(all []series) float64 {
	return panelWidth + max(0, labelWidth(all)-usualLabel*characterWidth)
}

// keyFor explains the markers of the divisions that occur.
func keyFor(all []series) string {
	if slices.ContainsFunc(all, series.requeues) {
		return divisionKey
	}
	return "Strict division."
}

func (c *canvas) marker(s series, at point) {
	fill := s.color
	if s.requeues() {
		fill = "#fff"
	}
	c.add(mark{at, s.symbol, fill, s.color})
}

// callouts labels the point ends[i] of each series in a column at x, between
// top and bottom, so that no reader has to match colors against a legend.
// It returns the points at which the labels begin.
func (c *canvas) callouts(all []series, ends []point, x, top, bottom float64) []point {
	order := make([]int, len(all))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(ends[a].y, ends[b].y) })
	wanted := make([]float64, len(order))
	for place, i := range order {
		wanted[place] = ends[i].y
	}
	anchors := make([]point, len(all))
	for place, y := range spread(wanted, top, bottom) {
		s, end := all[order[place]], ends[order[place]]
		c.about(s, s.Name, func() {
			c.line(s.color, dotted, point{end.x + 5, end.y}, point{max(end.x+5, x-24), end.y}, point{x - 5, y}, point{x + 4, y})
			c.text(x+8, y+4, s.markedLabel(), plain)
		})
		anchors[order[place]] = point{x, y}
	}
	return anchors
}

// keyedCallouts is callouts with each series' marker before its label.
func (c *canvas) keyedCallouts(all []series, ends []point, x, top, bottom float64) {
	for i, at := range c.callouts(all, ends, x, top, bottom) {
		c.about(all[i], "", func() { c.marker(all[i], at) })
	}
}

// spread moves ascending positions at least a line apart, and as little as it can.
func spread(wanted []float64, top, bottom float64) []float64 {
	type block struct{ sum, count float64 } // of adjacent lines; sum is of where each wants the first
	start := func(b block) float64 { return max(top, min(b.sum/b.count, bottom-(b.count-1)*lineHeight)) }
	var blocks []block
	for _, y := range wanted {
		next := block{y, 1}
		for len(blocks) > 0 {
			last := blocks[len(blocks)-1]
			if start(last)+last.count*lineHeight <= start(next) {
				break
			}
			next = block{last.sum + next.sum - next.count*last.count*lineHeight, last.count + next.count}
			blocks = blocks[:len(blocks)-1]
		}
		blocks = append(blocks, next)
	}
	var placed []float64
	for _, b := range blocks {
		for i := range int(b.count) {
			placed = append(placed, start(b)+float64(i*lineHeight))
		}
	}
	return placed
}

// measure is what the ratios count, in the forms that titles need.
type measure struct{ name, title, singular string }

func measureOf(priced bool) measure {
	if priced {
		return measure{"cost", "Cost", "cost"}
	}
	return measure{"switches", "Switches", "switch"}
}
