package records

import (
	"io"
	"math/big"
	"slices"

	"github.com/rbm-arena/rbm/arena/internal/present/tabular"
	"github.com/rbm-arena/rbm/arena/internal/study/adversary"
	"github.com/rbm-arena/rbm/arena/internal/study/ratio"
)

// Ratio writes the one record of a competitive ratio.
func Ratio(w io.Writer, format string, r *ratio.Report) error {
	var colors, upper, fraction, basis, refusal, witness, solvedColors, solvedRatio any
	if r.Colors > 0 {
		colors = r.Colors
	}
	if r.Upper != nil {
		upper, basis = nearest(r.Upper), r.UpperBasis
	}
	if r.Periodic {
		fraction = r.Ratio.String()
	}
	if r.Refusal != nil {
		refusal = r.Refusal.Reason
	}
	if r.Fewer != nil {
		solvedColors, solvedRatio = r.Fewer.Colors, nearest(r.Fewer.Ratio)
	}
	if r.File != "" {
		witness = r.File
	}
	out := tabular.NewRecords(w, format, "strategy", "division", "buffer", "colors", "ratio_lower", "ratio_upper", "exact", "fraction",
		"method", "upper_rests_on", "not_exact_because", "states", "nodes", "tried",
		"replay_items", "replay_cost", "schedule_cost", "trials", "standard_error", "witness",
		"lower_rests_on", "left_waiting", "solved_colors", "solved_ratio")
	out.Write(r.Strategy.Name, r.Strategy.Division, r.K, colors, nearest(r.Ratio), upper, r.Exact(), fraction,
		r.Method, basis, refusal, r.Graph.States, r.Graph.Nodes, r.Tried,
		r.Items, r.Amount(r.Cost), r.Amount(float64(r.Schedule)), r.Trials, r.StandardError, witness,
		r.LowerBasis, r.Waiting, solvedColors, solvedRatio)
	return out.Flush()
}

func nearest(r *big.Rat) float64 {
	f, _ := r.Float64()
	return f
}

// Adversary writes the one record of the worst input that a search has found.
func Adversary(w io.Writer, format string, r *adversary.Report) error {
	in := r.Row.Instance
	fields := slices.Concat(InstanceFields, []string{
		"strategy", "division", "trials", "switches", "standard_error", "ratio_lower", "ratio_upper", "lemma1_ratio", "tried", "witness",
	})
	values := append(InstanceValues(in), r.Strategy.Name, r.Strategy.Division, r.Trials(), r.Score.Switches, r.StandardError(),
		r.Score.RatioLower, r.Score.RatioUpper, r.Score.Lemma1Ratio, r.Tried, r.File)
	if in.Priced() {
		fields, values = append(fields, "cost", "input_cost"), append(values, r.Score.Cost, in.Amount(in.InputCost))
	}
	out := tabular.NewRecords(w, format, fields...)
	out.Write(values...)
	return out.Flush()
}
