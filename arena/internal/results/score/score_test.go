package score

import "testing"

func TestScore(t *testing.T) {
	bracketed := Instance{Items: 100, InputSwitches: 80, OptLower: 20, OptUpper: 25, Lemma1Bound: 5}
	ok := func(switches, requeued int) Game { return Game{Status: OK, Switches: switches, Requeued: requeued} }
	for name, c := range map[string]struct {
		in       Instance
		division string
		games    []Game
		want     Score
	}{
		"a bracket":             {bracketed, Strict, []Game{ok(40, 0)}, Score{40, 0.5, 0, 1.6, 2, 8}},
		"below the schedule":    {bracketed, Strict, []Game{ok(20, 0)}, Score{20, 0.25, 0, 1, 1, 4}},
		"requeue is not capped": {bracketed, Requeue, []Game{ok(10, 50)}, Score{10, 0.125, 0.5, 0.4, 0.5, 2}},
		"a forfeit in a mean":   {bracketed, Strict, []Game{ok(20, 0), {Status: "timeout"}}, Score{50, 0.625, 0, 2, 2.5, 10}},
		"one color":             {Instance{Items: 3}, Strict, []Game{ok(0, 0)}, Score{0, 1, 0, 1, 1, 1}},
	} {
		if got := c.in.Score(c.division, c.games...); got != c.want {
			t.Errorf("%s: got %+v, want %+v", name, got, c.want)
		}
	}
}
