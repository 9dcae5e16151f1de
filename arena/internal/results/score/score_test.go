package score

import "testing"

func TestScore(t *testing.T) {
	bracketed := Instance{Items: 100, InputSwitches: 80, OptLower: 20, OptUpper: 25, Lemma1Bound: 5}
	ok := func(switches, requeued int) Game { return Game{Status: OK, Switches: switches, Requeued: requeued} }
	priced := func(lower, upper, lemma1 int) Instance {
		return Instance{Items: 10, InputSwitches: 9, OptLower: lower, OptUpper: upper, Lemma1Bound: lemma1, Pricing: Pricing{"table", 1, 80, 20}}
	}
	paid := func(cost int) Game { return Game{Status: OK, Switches: 3, Cost: cost} }
	for name, c := range map[string]struct {
		in       Instance
		division string
		games    []Game
		want     Score
	}{
		"a bracket":                           {bracketed, Strict, []Game{ok(40, 0)}, Score{40, 40, 40, 0.5, 0, 1.6, 2, 8}},
		"below the schedule":                  {bracketed, Strict, []Game{ok(20, 0)}, Score{20, 20, 20, 0.25, 0, 1, 1, 4}},
		"requeue is not capped":               {bracketed, Requeue, []Game{ok(10, 50)}, Score{10, 10, 10, 0.125, 0.5, 0.4, 0.5, 2}},
		"a forfeit in a mean":                 {bracketed, Strict, []Game{ok(20, 0), {Status: "timeout"}}, Score{50, 50, 50, 0.625, 0, 2, 2.5, 10}},
		"one color":                           {Instance{Items: 3}, Strict, []Game{ok(0, 0)}, Score{0, 0, 0, 1, 0, 1, 1, 1}},
		"costs":                               {priced(20, 25, 5), Strict, []Game{paid(40)}, Score{3, 4, 40, 0.5, 0, 1.6, 2, 8}},
		"a forfeit costs what the input does": {priced(20, 20, 5), Strict, []Game{{Status: "crash"}}, Score{9, 8, 80, 1, 0, 4, 4, 16}},
		"but no less than the optimum":        {priced(160, 160, 5), Strict, []Game{{Status: "crash"}}, Score{9, 16, 160, 2, 0, 1, 1, 32}},
		"nothing against an optimum of 0":     {priced(0, 0, 0), Strict, []Game{paid(0)}, Score{3, 0, 0, 0.2, 0, 1, 1, 1}},
		"something against it":                {priced(0, 0, 0), Strict, []Game{paid(40)}, Score{3, 4, 40, 0.5, 0, 3, 3, 3}},
		"an optimum that may be 0":            {priced(0, 20, 0), Strict, []Game{paid(40)}, Score{3, 4, 40, 0.5, 0, 2, 3, 3}},
	} {
		if got := c.in.Score(c.division, c.games...); got != c.want {
			t.Errorf("%s: got %+v, want %+v", name, got, c.want)
		}
	}
}
