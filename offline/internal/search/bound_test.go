package search

import (
	"testing"

	"github.com/rbm-arena/rbm/offline/internal/problem"
	"github.com/rbm-arena/rbm/offline/internal/testkit"
)

func TestBoundOffAgainstOn(t *testing.T) { testRule(t, Bound, Memo) }

func TestDelayRowsEqualTheCheapestLaterPlan(t *testing.T) {
	for seed := range uint64(40) {
		input, k := testkit.Mixed(seed, 150, 10, 12)
		f := newFixture(t, input, k, 1)
		p, d := f.problem, &f.delays
		for item := range int32(len(p.Pos)) {
			if p.Pos[item] == problem.Never {
				continue
			}
			d.build(f.prices, item, min(p.Pos[item]+p.K, p.N))
			row := d.rows[item]
			for slot := p.Earliest(item); slot <= row.end && row.due < row.end; slot++ {
				cost, _, _ := f.prices.Cheapest(item, slot)
				if got, want := int64(d.values[row.offset+max(slot-row.due, 0)]), min(cost-f.prices.Rest[item], maxDelay); got != want {
					t.Fatalf("seed %d, item %d, slot %d: the delay is %d, want %d", seed, item, slot, got, want)
				}
			}
		}
	}
}

func TestRefundsOffAgainstOn(t *testing.T) {
	var with, without int64
	for seed := range testkit.Sized[uint64](10, 100) {
		input := testkit.Zipf(seed, 120, 10, 0.5)
		f := newFixture(t, input, 4+int(seed%5), 1)
		optimum := f.run(t, Pass{Upper: len(input) + 1, Width: unlimited, Off: Bound | Order}).Lower
		on := f.run(t, Pass{Upper: optimum + 1, Width: unlimited})
		off := f.run(t, Pass{Upper: optimum + 1, Width: unlimited, Off: Refunds})
		if len(on.Schedule) != optimum || len(off.Schedule) != optimum {
			t.Fatalf("seed %d: got %d blocks with refunds and %d without, want %d", seed, len(on.Schedule), len(off.Schedule), optimum)
		}
		with, without = with+on.States, without+off.States
	}
	if with >= without {
		t.Errorf("%d states with refunds, %d without", with, without)
	}
}

func TestAProofFarBelowItsLimitFindsTheSameOptimum(t *testing.T) {
	for seed := range uint64(10) {
		input, k := testkit.Mixed(seed, 150, 8, 6)
		f := newFixture(t, input, k, 1)
		loose := f.run(t, Pass{Upper: len(input) + looseSlack + 2, Width: unlimited, Prove: true})
		wasLoose := f.loose
		if tight := f.run(t, Pass{Upper: loose.Lower + 1, Width: unlimited, Prove: true}); !wasLoose || f.loose || len(tight.Schedule) != loose.Lower {
			t.Fatalf("seed %d: got %d blocks far below the limit, and %d at it", seed, loose.Lower, len(tight.Schedule))
		}
	}
}
