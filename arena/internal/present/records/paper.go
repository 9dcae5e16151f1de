package records

import (
	"io"

	"github.com/rbm-arena/rbm/arena/internal/present/tabular"
	"github.com/rbm-arena/rbm/arena/internal/study/paper"
)

// PaperRows writes every case and strategy with its difference from the paper, in any format.
func PaperRows(w io.Writer, format string, c *paper.Comparison) error {
	records := tabular.NewRecords(w, format, "distribution", "items", "colors", "buffer", "strategy", "division",
		"switch_ratio", "paper_switch_ratio", "difference", "excess_run", "paper_excess_run")
	for _, one := range c.Cases {
		for e, ours := range one.Ours {
			values := []any{one.Distribution, one.N, one.Colors, one.K, c.Entrants[e].Name, c.Entrants[e].Division,
				ours.SwitchRatio, nil, nil, ours.ExcessRun, nil}
			if e < len(one.Paper) {
				theirs := one.Paper[e]
				values[7], values[8], values[10] = theirs.SwitchRatio, one.Difference(e), theirs.ExcessRun
			}
			records.Write(values...)
		}
	}
	return records.Flush()
}
