package records

import (
	"io"

	"github.com/rbm-arena/rbm/arena/internal/present/tabular"
	"github.com/rbm-arena/rbm/arena/internal/results/score"
	"github.com/rbm-arena/rbm/offline"
)

// Verdicts writes the records of `rbm verify`.
func Verdicts(w io.Writer, format string, verdicts []offline.Verdict) error {
	records := tabular.NewRecords(w, format, "certificate", "items", "colors", "buffer", "certified_lower", "opt_lower", "opt_upper")
	for i, v := range verdicts {
		p := score.Pricing{Decimals: v.Decimals}
		records.Write(i+1, v.Items, v.Colors, v.Buffer, p.Amount(v.Certified), p.Amount(v.Lower), p.Amount(v.Upper))
	}
	return records.Flush()
}
