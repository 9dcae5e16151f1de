package paper

import (
	"fmt"
	"io"
	"math"

	"github.com/rbm-arena/rbm/arena/internal/present/tabular"
)

// WriteSummary writes the paper's summary table beside ours, and then the added strategies.
func (c *Comparison) WriteSummary(w io.Writer) error {
	table := tabular.NewTable("", ">bw", "", ">rc", "", ">picky-published", "", ">best", "", ">excess", "")
	table.Add("division", "strict", "", "strict", "", "requeue")
	table.Add("distribution", "paper", "ours", "paper", "ours", "paper", "ours", "paper", "ours", "paper", "ours")
	add := func(name string, cases []Case) {
		cells := []any{name}
		for strategy := range Strategies {
			cells = append(cells, fixed(total(cases, paperMeasures, strategy).SwitchRatio), fixed(total(cases, ourMeasures, strategy).SwitchRatio))
		}
		theirs, ours := total(cases, paperMeasures, picky), total(cases, ourMeasures, picky)
		table.Add(append(cells, theirs.best, ours.best, fmt.Sprintf("%.2f", theirs.ExcessRun), fmt.Sprintf("%.2f", ours.ExcessRun))...)
	}
	for start, end := 0, 1; end <= len(c.Cases); end++ {
		if end == len(c.Cases) || c.Cases[end].Distribution != c.Cases[start].Distribution {
			add(c.Cases[start].Distribution, c.Cases[start:end])
			start = end
		}
	}
	add("all", c.Cases)
	fmt.Fprint(w, "Mean output/input switch ratio, as published by Filiz and Külekci and as measured here.\n",
		"best = cases in which picky-published beats both others; excess = its excess run.\n\n")
	if err := table.Write(w); err != nil || len(c.Entrants) == len(Strategies) {
		return err
	}
	fmt.Fprintln(w)
	return c.writeOthers(w)
}

func (c *Comparison) writeOthers(w io.Writer) error {
	table := tabular.NewTable("strategy", "division", ">switch ratio", ">against bw", ">beats bw and rc", ">excess run")
	for e := picky; e < len(c.Entrants); e++ {
		logs := 0.0
		for _, one := range c.Cases {
			logs += math.Log(one.Ours[e].SwitchRatio / one.Ours[bw].SwitchRatio)
		}
		s := total(c.Cases, ourMeasures, e)
		table.Add(c.Entrants[e].Name, c.Entrants[e].Division, fixed(s.SwitchRatio), fixed(math.Exp(logs/float64(len(c.Cases)))),
			fmt.Sprintf("%d of %d", s.best, len(c.Cases)), fmt.Sprintf("%.2f", s.ExcessRun))
	}
	return table.Write(w)
}

// WriteRows writes every case and strategy with its difference from the paper, in any format.
func (c *Comparison) WriteRows(w io.Writer, format string) error {
	records := tabular.NewRecords(w, format, "distribution", "items", "colors", "buffer", "strategy", "division",
		"switch_ratio", "paper_switch_ratio", "difference", "excess_run", "paper_excess_run")
	for _, one := range c.Cases {
		for e, ours := range one.Ours {
			values := []any{one.Distribution, one.N, one.Colors, one.K, c.Entrants[e].Name, c.Entrants[e].Division,
				ours.SwitchRatio, nil, nil, ours.ExcessRun, nil}
			if e < len(one.Paper) {
				theirs := one.Paper[e]
				values[7], values[8], values[10] = theirs.SwitchRatio, ours.SwitchRatio-theirs.SwitchRatio, theirs.ExcessRun
			}
			records.Write(values...)
		}
	}
	return records.Flush()
}

func fixed(value float64) string { return fmt.Sprintf("%.3f", value) }
