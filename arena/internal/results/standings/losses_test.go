package standings

import (
	"fmt"
	"slices"
	"testing"

	"github.com/rbm-arena/rbm/arena/internal/results/score"
)

func TestLossesAreAgainstTheBestOfTheDivisionInEachSetting(t *testing.T) {
	r := &score.Results{Entrants: []score.Entrant{
		{Name: "a", Division: score.Strict}, {Name: "b", Division: score.Strict}, {Name: "c", Division: score.Requeue},
	}}
	for _, played := range []struct {
		key  score.Key
		a, b int
	}{
		{score.Key{Workload: "w", Sequence: 1, Buffer: 2}, 20, 20},
		{score.Key{Workload: "w", Sequence: 2, Buffer: 2}, 80, 20},
		{score.Key{Workload: "w", Sequence: 1, Buffer: 4}, 20, 30},
		{score.Key{Workload: "even", Sequence: 1, Buffer: 2}, 14, 21}, // the products are equal
		{score.Key{Workload: "even", Sequence: 2, Buffer: 2}, 33, 22},
		{score.Key{Workload: "x", Sequence: 1, Buffer: 2}, 60, 20},
	} {
		row := score.Row{Instance: score.Instance{Key: played.key, Items: 100, InputSwitches: 90, OptLower: 10, OptUpper: 10, Lemma1Bound: 2}}
		for _, switches := range []int{played.a, played.b, 5} {
			row.Games = append(row.Games, []score.Game{{Status: score.OK, Switches: switches}})
		}
		r.Rows = append(r.Rows, row)
	}
	losses, settings := Losses(r)
	for name, want := range map[string][]string{
		"a": {"3.000 of b in 1: {x 1 2} 60 20", "2.000 of b in 2: {w 2 2} 80 20"}, "b": {"1.500 of a in 1: {w 1 4} 30 20"}, "c": nil,
	} {
		var got []string
		for _, l := range losses[name] {
			got = append(got, fmt.Sprintf("%.3f of %s in %d: %v %v %v", l.VsRival, l.Rival, l.Sequences, l.Row.Key, l.Cost, l.RivalCost))
		}
		if !slices.Equal(got, want) || settings != 4 {
			t.Errorf("%s: %q in %d settings, want %q", name, got, settings, want)
		}
	}
}
