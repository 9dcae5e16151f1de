package explain

import "testing"

func TestOnlyALeanBeyondChanceStandsOut(t *testing.T) {
	for _, c := range []struct {
		higher, lower, moves int
		want                 bool
	}{
		{3, 2, 5, false},
		{12, 8, 20, false},
		{9, 0, 20, false},
		{11, 2, 16, true},
		{0, FewestForPattern, FewestForPattern, true},
		{0, FewestForPattern - 1, FewestForPattern - 1, false},
	} {
		if got := (Trait{Higher: c.higher, Lower: c.lower}).StandsOut(c.moves); got != c.want {
			t.Errorf("%+v: got %v", c, got)
		}
	}
}
