package paper

import (
	"math"
	"slices"
	"testing"
)

func echo(t *testing.T) *Comparison {
	cases, err := publishedCases()
	if err != nil {
		t.Fatal(err)
	}
	for i := range cases {
		cases[i].Ours = slices.Clone(cases[i].Paper)
	}
	return &Comparison{Cases: cases}
}

func TestTheRowsAddUpToThePapersHeadlines(t *testing.T) {
	cases := echo(t).Cases
	if s := summarize("all", cases).Paper[picky]; len(cases) != 432 || s.Best != 409 || math.Abs(s.ExcessRun-1.66) > 0.005 {
		t.Fatalf("%d cases, %+v", len(cases), s)
	}
}

func TestEachCriterionCanFail(t *testing.T) {
	for _, c := range []struct {
		strategy, rows int
		shift          float64
		unmet          []int
	}{
		{bw, 1, 0.009, nil},
		{bw, 1, 0.011, []int{0}},
		{rc, 1, 0.011, []int{1}},
		{picky, 32, -0.011, nil},
		{picky, 33, -0.011, []int{2}},
		{picky, 11, 1, []int{3}},
	} {
		comparison := echo(t)
		for i := range c.rows {
			comparison.Cases[i].Ours[c.strategy].SwitchRatio += c.shift
		}
		for i, criterion := range comparison.Criteria() {
			if criterion.Met == slices.Contains(c.unmet, i) {
				t.Errorf("%+v: %+v", c, criterion)
			}
		}
	}
}
