package standings

import (
	"encoding/json"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/rbm-arena/rbm/arena/internal/results/score"
)

func TestStudentMatchesTheTables(t *testing.T) {
	for freedom, want := range map[float64]float64{1: 12.7062, 2: 4.3027, 3: 3.1824, 4: 2.7764, 9: 2.2622, 29: 2.0452, 120: 1.9799} {
		if got := student(freedom); got < want-1e-4 || got > 1.003*want {
			t.Errorf("%v degrees of freedom: got %.4f, want %.4f or a little more", freedom, got, want)
		}
	}
}

func TestIntervalByHand(t *testing.T) {
	// The ratios are 2^4, 2^5 and 2^6, so in powers of two the standard error is 1/√3.
	e := Compute(contest([]int{160}, []int{320}, []int{640})).Entries()[0]
	reach := student(2) * (1 + 6.0/7) / math.Sqrt(3)
	if !near(e.Interval.Lower, math.Exp2(5-reach)) || !near(e.Interval.Upper, math.Exp2(5+reach)) {
		t.Errorf("got %v, want 2^(5 ± %.3f)", e.Interval, reach)
	}
}

func TestSpreadMatchesPlainJackknife(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 5))
	for range 50 {
		var values []float64
		sequences := make([][]int, 2+random.IntN(8))
		for i := range sequences {
			for range 1 + random.IntN(6) {
				sequences[i], values = append(sequences[i], len(values)), append(values, 1+random.Float64())
			}
		}
		logAt := func(row int) float64 { return math.Log(values[row]) }
		n, mean, variance := float64(len(sequences)), Mean(slices.Concat(sequences...), logAt), 0.0
		for i := range sequences {
			without := Mean(slices.Concat(slices.Delete(slices.Clone(sequences), i, i+1)...), logAt)
			variance += (n - 1) / n * (without - mean) * (without - mean)
		}
		got := spreadOf(sequences, func(row int) logarithm { return logOf(values[row]) })
		if math.Abs(got.mean-mean) > 1e-9 || math.Abs(got.standardError-math.Sqrt(variance)) > 1e-9 {
			t.Errorf("%v: got %+v, want %v ± %v", sequences, got, mean, math.Sqrt(variance))
		}
	}
}

func TestSequencesThatAgreeGiveNoInterval(t *testing.T) {
	r := contest([]int{14, 28}, []int{21, 42}, []int{77, 154})
	for i, optimum := range []int{6, 9, 33} {
		r.Rows[i].OptLower, r.Rows[i].OptUpper = optimum, optimum
	}
	s := Compute(r)
	if b := named(t, s, "b"); b.Interval != nil || b.NoInterval != NoSpread || b.VsFirstInterval != nil || b.NoVsFirstInterval != NoSpread {
		t.Errorf("b = %+v", b)
	}
	if p := s.Families()[0].Slices[0].Points[1]; p.IntervalLower != 0 || p.IntervalUpper != 0 {
		t.Errorf("b's point = %+v", p)
	}
	if a := named(t, s, "a"); *a.VsFirstInterval != (Range{1, 1}) {
		t.Errorf("a against itself = %v", a.VsFirstInterval)
	}
	if e := Compute(contest([]int{10}, []int{10})).Entries()[0]; e.Interval != nil || e.NoInterval != NoSpread {
		t.Errorf("optimal twice = %+v", e)
	}
	if e := Compute(contest([]int{10})).Entries()[0]; e.NoInterval != OneSequence || e.NoVsFirstInterval != OneSequence {
		t.Errorf("one sequence = %+v", e)
	}
}

func TestOnlyAStrictRatioStopsAtOne(t *testing.T) {
	r := contest([]int{10, 10}, []int{12, 12})
	r.Entrants[1].Division = score.Requeue
	s := Compute(r)
	points := s.Families()[0].Slices[0].Points
	if a := named(t, s, "a"); a.Interval.Lower != 1 || points[0].IntervalLower != 1 {
		t.Errorf("strict: %v and %+v", a.Interval, points[0])
	}
	if b := named(t, s, "b"); b.Interval.Lower >= 1 || points[1].IntervalLower >= 1 {
		t.Errorf("requeue: %v and %+v", b.Interval, points[1])
	}
}

func TestIntervalCoversBothEndsOfARange(t *testing.T) {
	between := func(lower, upper int) Range {
		r := contest([]int{80}, []int{82}, []int{85})
		for i := range r.Rows {
			r.Rows[i].OptLower, r.Rows[i].OptUpper = lower, upper
		}
		return *Compute(r).Entries()[0].Interval
	}
	if got, want := between(10, 20), (Range{between(20, 20).Lower, between(10, 10).Upper}); got != want {
		t.Errorf("got %v, want %v", got, want)
	}
	if got, want := between(10, 90), (Range{1, between(10, 10).Upper}); got != want {
		t.Errorf("with every lower end at 1: got %v, want %v", got, want)
	}
}

func TestWildIntervalsStayFinite(t *testing.T) {
	s := Compute(contest([]int{10, 1e18, 1e17, 10}, []int{1e18, 10, 11, 1e17}))
	if _, err := json.Marshal([]any{s, s.Families()}); err != nil { // refuses NaN and infinities
		t.Error(err)
	}
}
