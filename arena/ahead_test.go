package arena_test

import (
	"strings"
	"testing"

	"github.com/rbm-arena/rbm/arena"
)

func TestAPeekerEndsUpWithItsLockstepResults(t *testing.T) {
	t.Parallel()
	peeker := only(executable(t, "peeks") + ":as=x")
	opts := arena.TournamentOptions{Players: peeker, Out: t.TempDir()}
	tournament(t, smallSuite, opts).expect(t, 0, `"x" failed an audit`, "x failed an audit and was played in lockstep")
	honest := played(t, arena.TournamentOptions{Players: only(executable(t, "could-peek") + ":as=x")})
	assertSameGames(t, opts.Out, honest)
	if got, want := readCSV(t, opts.Out, "standings.csv")[0]["played"], readCSV(t, honest, "standings.csv")[0]["played"]; got != "lockstep" || want != "ahead" {
		t.Errorf("the peeker was played %q and the honest plugin %q", got, want)
	}
	if again := tournament(t, smallSuite, opts).expect(t, 0, "already done", "was played in lockstep"); strings.Contains(again.stderr, "audit") {
		t.Errorf("the folder forgot the audit:\n%s", again.stderr)
	}
}

func TestLockstepReplacesGamesThatWerePlayedAhead(t *testing.T) {
	t.Parallel()
	opts := arena.TournamentOptions{Players: strategies("bw")}
	opts.Out = played(t, opts)
	opts.Players.Lockstep = true
	tournament(t, smallSuite, opts).expect(t, 0, "Played in lockstep.")
	report(opts.Out, "").expect(t, 0, "Played in lockstep.")
}

func TestPythonShowsTheSameViewAheadAndInLockstep(t *testing.T) {
	if !slow {
		t.Skip("it starts many processes; set RBM_SLOW_TESTS=1")
	}
	t.Parallel()
	python(t)
	// The long run crosses stretches, and the many colors need two bytes each.
	input := strings.Repeat("1,2,3,", 9) + strings.Repeat("1,", 140_000) + "2,1\n" + generate(t, "uniform:n=500:colors=600", 2)
	var outputs [2]string
	for i, lockstep := range []bool{false, true} {
		players := only("../testdata/plugins/whole_view.py")
		players.Lockstep = lockstep
		got := run(input, arena.RunOptions{Input: arena.Input{Layout: "rows"}, K: 6, Players: players, Reference: "lemma1", ShowOutput: true, Format: "jsonl"})
		way := `"played":"` + []string{"ahead", "lockstep"}[i] + `"`
		outputs[i] = strings.ReplaceAll(got.expect(t, 0, way).stdout, way, "")
	}
	if outputs[0] != outputs[1] {
		t.Fatal("the games differ")
	}
}
