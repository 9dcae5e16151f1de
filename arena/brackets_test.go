package arena_test

import (
	"context"
	"fmt"
	"path/filepath"
	"testing"

	"github.com/rbm-arena/rbm/arena"
)

func TestBothEndsOfASweepFall(t *testing.T) {
	t.Parallel()
	input := generate(t, "zipf:a=1.1:n=3000:colors=100", 1)
	solve := func(opts arena.SolveOptions) []record {
		opts.Input.Path, opts.Effort, opts.Format = "-", "quick", "jsonl"
		return command(input, func(a *arena.Arena) error { return a.Solve(context.Background(), opts) }).expect(t, 0).records(t)
	}
	buffers, certificates := []int{160, 161, 162, 163, 164}, filepath.Join(t.TempDir(), "proofs")
	sweep, tightened := solve(arena.SolveOptions{Buffers: buffers, ShowOutput: true, Certificate: certificates}), 0
	for i, r := range sweep {
		alone := solve(arena.SolveOptions{Buffers: buffers[i : i+1]})[0]
		if r.OptLower < alone.OptLower || r.OptUpper > alone.OptUpper || r.OptLower > r.OptUpper {
			t.Errorf("k = %d: %d-%d in the sweep, %d-%d alone", r.Buffer, r.OptLower, r.OptUpper, alone.OptLower, alone.OptUpper)
		}
		if r.OptUpper < alone.OptUpper || r.OptLower > alone.OptLower {
			tightened++
		}
		if before := sweep[max(0, i-1)]; r.OptLower > before.OptLower || r.OptUpper > before.OptUpper {
			t.Errorf("k = %d: %d-%d after %d-%d", r.Buffer, r.OptLower, r.OptUpper, before.OptLower, before.OptUpper)
		}
		switches := 0
		for j := 1; j < len(r.Output); j++ {
			if r.Output[j] != r.Output[j-1] {
				switches++
			}
		}
		if switches != r.OptUpper {
			t.Errorf("k = %d: the output has %d switches, not %d", r.Buffer, switches, r.OptUpper)
		}
	}
	if tightened == 0 {
		t.Error("the sizes taught each other nothing, so this input shows nothing")
	}
	command("", func(a *arena.Arena) error { return a.Verify(arena.VerifyOptions{Path: certificates}) }).expect(t, 0)
}

func TestTheTableUsesTheBestGameAndRecordsDoNot(t *testing.T) {
	t.Parallel()
	opts := arena.RunOptions{Workload: "poisson:n=2000:colors=30", K: 100, Reference: "lemma1", Players: strategies("adaptive", "fifo"), Format: "jsonl"}
	best := run("", opts).expect(t, 0).records(t)[0]
	if best.Switches >= float64(best.OptUpper) {
		t.Fatalf("the record must keep the solver's bound, and the game must beat that: %+v", best)
	}
	opts.Format = "table"
	run("", opts).expect(t, 0, fmt.Sprintf("between %d and %v ", best.OptLower, best.Switches), "1.000 or more", "a higher --effort")
}

func TestOneSwitch(t *testing.T) {
	t.Parallel()
	run("a,b", arena.RunOptions{K: 1, Players: strategies("bw")}).expect(t, 0, "1 input switch,")
}
