package terminal

import (
	"fmt"
	"io"

	"github.com/rbm-arena/rbm/arena/internal/present/tabular"
	"github.com/rbm-arena/rbm/arena/internal/study/paper"
)

// Paper writes the paper's summary table beside ours, and then the added strategies.
func Paper(w io.Writer, c *paper.Comparison) error {
	table := tabular.NewTable("", ">bw", "", ">rc", "", ">picky-published", "", ">best", "", ">excess", "")
	table.Add("division", "strict", "", "strict", "", "requeue")
	table.Add("distribution", "paper", "ours", "paper", "ours", "paper", "ours", "paper", "ours", "paper", "ours")
	summaries, picky := c.Summaries(), len(paper.Strategies)-1
	for _, s := range summaries {
		cells := []any{s.Name}
		for strategy, theirs := range s.Paper {
			cells = append(cells, fixed(theirs.SwitchRatio), fixed(s.Ours[strategy].SwitchRatio))
		}
		theirs, ours := s.Paper[picky], s.Ours[picky]
		table.Add(append(cells, theirs.Best, ours.Best, fmt.Sprintf("%.2f", theirs.ExcessRun), fmt.Sprintf("%.2f", ours.ExcessRun))...)
	}
	fmt.Fprint(w, "Mean output/input switch ratio, as published by Filiz and Külekci and as measured here.\n",
		"best = cases in which picky-published beats both others; excess = its excess run.\n\n")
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
