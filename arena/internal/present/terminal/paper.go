package terminal

import (
	"fmt"
	"io"

	"github.com/rbm-arena/rbm/arena/internal/present/tabular"
	"github.com/rbm-arena/rbm/arena/internal/study/paper"
)

// Paper writes the paper's summary table beside ours, and then the added strategies.
func Paper(w io.Writer, c *paper.Comparison) error {
	table := tabular.NewTable("distribution", ">bw", ">rc", ">picky-published", ">best", ">excess run")
	summaries, picky := c.Summaries(), len(paper.Strategies)-1
	for _, s := range summaries {
		cells := []any{s.Name}
		for strategy, theirs := range s.Paper {
			cells = append(cells, fixed(theirs.SwitchRatio)+"/"+fixed(s.Ours[strategy].SwitchRatio))
		}
		theirs, ours := s.Paper[picky], s.Ours[picky]
		table.Add(append(cells, fmt.Sprintf("%d/%d", theirs.Best, ours.Best), fmt.Sprintf("%.2f/%.2f", theirs.ExcessRun, ours.ExcessRun))...)
	}
	fmt.Fprintln(w, tabular.Paragraphs(
		"Each pair is the figure of Filiz and Külekci / the one measured here.",
		"The first three columns give output switches over input switches, as a mean.",
		`"best" counts the cases in which picky-published beats both others. It is in the requeue division, `+
			`and "excess run" is how often it sends an item around again.`))
	if err := table.Write(w); err != nil || len(c.Entrants) == len(paper.Strategies) {
		return err
	}
	fmt.Fprintln(w)
	table = tabular.NewTable("strategy", "division", ">switch ratio", ">against bw", ">beats bw and rc", ">excess run")
	for e := picky; e < len(c.Entrants); e++ {
		t := summaries[len(summaries)-1].Ours[e]
		table.Add(c.Entrants[e].Name, c.Entrants[e].Division, fixed(t.SwitchRatio), fixed(t.AgainstBW),
			fmt.Sprintf("%d of %d", t.Best, len(c.Cases)), fmt.Sprintf("%.2f", t.ExcessRun))
	}
	return table.Write(w)
}

func fixed(value float64) string { return fmt.Sprintf("%.3f", value) }

// Criteria says which conditions of agreement with the paper are met.
func Criteria(w io.Writer, criteria []paper.Criterion) {
	for _, criterion := range criteria {
		mark := "agrees:   "
		if !criterion.Met {
			mark = "DISAGREES:"
		}
		hanging(w, mark+" ", criterion.Text)
	}
}
