package offline_test

import (
	"bytes"
	"cmp"
	"runtime"
	"slices"
	"testing"
	"time"

	"github.com/rbm-arena/rbm/offline"
	"github.com/rbm-arena/rbm/offline/internal/work"
)

// BenchmarkProofs takes the reference rows that the solver closes in time. A proof uses one core, so it then finds
// and checks several at once.
func BenchmarkProofs(b *testing.B) {
	sets := map[string][]costRow{"costs": costRows(b)}
	for _, row := range referenceRows(b) {
		if row.isTrace() {
			sets["traces"] = append(sets["traces"], costRow{referenceRow: row, items: row.input(b)})
		} else if row.items == 1000 {
			sets["thousand"] = append(sets["thousand"], costRow{referenceRow: row, items: row.input(b)})
		}
	}
	for name, rows := range sets {
		b.Run(name, func(b *testing.B) {
			var t tally
			results := make([]offline.Result, len(rows))
			for i, row := range rows {
				opts := untilProven(10 * time.Second)
				if opts.Costs = row.costs; len(row.items) > 3000 {
					opts.TimeLimit *= 3
				}
				results[i] = t.solve(b, row.items, row.k, opts)
			}
			t.report(b)
			proofs := make([]proofFigures, len(rows))
			work.NewMeter(b.Context(), 0, runtime.GOMAXPROCS(0)).Each(len(rows), func(_, i int) {
				if results[i].Exact() {
					proofs[i] = measureProof(b, rows[i], results[i])
				}
			})
			reportProofs(b, slices.DeleteFunc(proofs, func(f proofFigures) bool { return f.megabytes == 0 }))
		})
	}
}

type proofFigures struct{ find, check, megabytes, states float64 }

func measureProof(b *testing.B, row costRow, r offline.Result) (f proofFigures) {
	var file bytes.Buffer
	began := time.Now()
	r, err := offline.Prove(b.Context(), row.items, row.k, r, 0)
	if err = cmp.Or(err, offline.WriteCertificate(&file, row.items, nil, row.k, r)); err != nil {
		b.Log(row, err)
		return f
	}
	f.find, f.megabytes, began = time.Since(began).Seconds(), float64(file.Len())/1e6, time.Now()
	verdicts, err := offline.Verify(&file)
	if err != nil || verdicts[0].Certified != r.Upper {
		b.Error(row, verdicts, err)
		return proofFigures{}
	}
	f.check, f.states = time.Since(began).Seconds(), float64(verdicts[0].States)
	if testing.Verbose() {
		b.Logf("%v: %+v", row, f)
	}
	return f
}

func reportProofs(b *testing.B, proofs []proofFigures) {
	figures, count := map[string]float64{}, float64(len(proofs))
	for _, f := range proofs {
		figures["mean-find-s"] += f.find / count
		figures["mean-check-s"] += f.check / count
		figures["mean-MB"] += f.megabytes / count
		figures["most-MB"], figures["most-states"] = max(figures["most-MB"], f.megabytes), max(figures["most-states"], f.states)
	}
	b.ReportMetric(count, "verified")
	for unit, figure := range figures {
		b.ReportMetric(figure, unit)
	}
}
