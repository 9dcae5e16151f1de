// Package chart draws standings as SVG with real text. A chart is a list of
// panels, which a page lays out to fit the screen and a file holds in a grid.
// No chart relies on color alone, and each marks the division.
package chart

import (
	"fmt"
	"io"
	"slices"

	"github.com/rbm-arena/rbm/arena/internal/results/standings"
)

// Set holds the charts of a report. They have no panels if nothing was played.
type Set struct {
	ByBuffer, ByWorkload, HeadToHead, Pareto Chart
	// WorstGames has a panel for each of the standings' entries, in their order.
	WorstGames Chart
}

// Chart is one figure.
type Chart struct {
	Panels []Panel
	// Omitted says which panels were left out, if there were too many.
	Omitted string

	columns int
	// caveats repeat the page's warnings, as a file may travel without it.
	caveats []string
}

// Panel is a part of a chart that can be read alone.
type Panel struct {
	title         string
	width, height float64
	// elastic panels use percentages, to change width without scaling their text.
	elastic bool
	body    string
}

// Draw returns the charts.
func Draw(s *standings.Standings) Set {
	var set Set
	if s.Instances > 0 {
		all := newSeries(s.Entries(), len(s.Costs) > 0)
		set = Set{byBuffer(s.Families(), all), byWorkload(s.Groups, all), headToHead(s, all), pareto(all), worstGames(all)}
	}
	for _, c := range []*Chart{&set.ByBuffer, &set.ByWorkload, &set.HeadToHead, &set.Pareto, &set.WorstGames} {
		c.caveats = caveats(s)
	}
	return set
}

func caveats(s *standings.Standings) []string {
	var lines []string
	if !s.Complete() {
		lines = append(lines, fmt.Sprintf("Incomplete: %d of %d instances.", s.Instances, s.Planned))
	}
	for _, e := range s.Entries() {
		if e.Forfeits > 0 {
			lines = append(lines, fmt.Sprintf("%s forfeited %d of %d games.", clip(e.Name, longestLabel), e.Forfeits, e.Games))
		}
	}
	return lines
}

// Inline returns the panel as an element of an HTML page.
func (p Panel) Inline() string { return p.element(`role="img" ` + textStyle) }

func (p Panel) element(attributes string) string {
	if p.elastic {
		attributes += ` class="elastic"`
	} else {
		attributes += fmt.Sprintf(` viewBox="0 0 %.0f %.0f"`, p.width, p.height)
	}
	return fmt.Sprintf(`<svg width="%.0f" height="%.0f" aria-label="%s" %s>%s</svg>`,
		p.width, p.height, escape(p.title), attributes, p.body)
}

// Write saves the chart as an SVG file.
func (c Chart) Write(w io.Writer) error {
	const margin = 12
	var body canvas
	width, y := float64(panelWidth), float64(margin)
	for row := range slices.Chunk(c.Panels, max(1, c.columns)) {
		x, height := float64(margin), 0.0
		for _, p := range row {
			body.add("%s\n", p.element(fmt.Sprintf(`x="%.0f" y="%.0f"`, x, y)))
			x, height = x+p.width+margin, max(height, p.height)
		}
		width, y = max(width, x), y+height+2*margin
	}
	for _, note := range slices.Concat(c.caveats, []string{c.Omitted}) {
		if note != "" {
			body.text(margin, y+4, note, bold)
			y += lineHeight
		}
	}
	_, err := fmt.Fprintf(w, `<svg xmlns="http://www.w3.org/2000/svg" width="%.0f" height="%.0f" viewBox="0 0 %.0[1]f %.0[2]f" %s>`+
		"\n"+`<rect width="100%%" height="100%%" fill="#fff"/>`+"\n%s</svg>\n", width, y, textStyle, body.String())
	return err
}

// largest keeps the limit items with the most instances, in their order, and says how many it left out.
func largest[T any](items []T, limit int, instances func(T) int) (kept []T, omitted string) {
	kept = slices.Clone(items)
	if len(items) <= limit {
		return kept, ""
	}
	sizes := make([]int, len(items))
	for i, item := range items {
		sizes[i] = instances(item)
	}
	slices.Sort(sizes)
	smallest := sizes[len(sizes)-limit]
	kept = slices.DeleteFunc(kept, func(item T) bool { return instances(item) < smallest })
	for i := len(kept) - 1; len(kept) > limit; i-- {
		if instances(kept[i]) == smallest {
			kept = slices.Delete(kept, i, i+1)
		}
	}
	return kept, fmt.Sprintf("These are the %d largest of %d panels; standings.json has all; --workload selects.", limit, len(items))
}
