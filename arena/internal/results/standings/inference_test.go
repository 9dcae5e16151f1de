package standings

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// plainSignFlip tries every way to give the differences signs.
func plainSignFlip(differences []float64) float64 {
	totals := []float64{0}
	for _, d := range differences {
		var next []float64
		for _, total := range totals {
			next = append(next, total+d, total-d)
		}
		totals = next
	}
	extreme := 0
	for _, total := range totals {
		if math.Abs(total) >= math.Abs(totals[0])-1e-12 {
			extreme++
		}
	}
	return float64(extreme) / float64(len(totals))
}

func TestSignFlipMatchesPlainTwin(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for trial := range 54 {
		costs := make([][]int, 1+trial%18)
		var differences []float64
		for i := range costs {
			costs[i] = []int{10 + random.IntN(8), 11 + random.IntN(8)} // small, so that many gaps are equal
			differences = append(differences, math.Log(float64(costs[i][0])/float64(costs[i][1])))
		}
		got, want := Compute(contest(costs...)).Divisions[0].Pairs[0][1].P, plainSignFlip(differences)
		tolerance := 0.0
		if len(costs) > roundBits {
			tolerance = 4*math.Sqrt(want*(1-want)/roundSize) + 1.0/roundSize
		}
		if math.Abs(got-want) > tolerance {
			t.Errorf("costs %v: p = %v, want %v", costs, got, want)
		}
	}
}

func TestHolm(t *testing.T) {
	got := holm([]float64{0.01, 0.04, 0.03, 0.005, 0.6, 0.7})
	if want := []float64{0.05, 0.12, 0.12, 0.03, 1, 1}; !slices.EqualFunc(got, want, near) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestSequencesNeededIsExact(t *testing.T) {
	for entrants := 2; entrants <= 9; entrants++ {
		row := make([]int, entrants)
		for i := range row {
			row[i] = 10 + i
		}
		needed := Compute(contest(row)).Divisions[0].SequencesNeeded
		for _, n := range []int{needed - 1, needed} {
			if apart := Compute(contest(slices.Repeat([][]int{row}, n)...)).Divisions[0].Pairs[0][1].Significant(); apart != (n == needed) {
				t.Errorf("%d entrants need %d sequences, but with %d apart is %v", entrants, needed, n, apart)
			}
		}
	}
}

func TestManyEntrantsCanStillBeToldApart(t *testing.T) {
	row := make([]int, 42) // more pairs than one round of patterns could separate
	for i := range row {
		row[i] = 10 + i
	}
	if last := Compute(contest(slices.Repeat([][]int{row}, 30)...)).Entries()[41]; last.Rank != 42 {
		t.Errorf("the last has rank %d", last.Rank)
	}
}

func TestRepeatingASequenceAtMoreBuffersAddsNoEvidence(t *testing.T) {
	once := Compute(equals(rand.New(rand.NewPCG(3, 3)), 2, 12, 1)).Divisions[0]
	often := Compute(equals(rand.New(rand.NewPCG(3, 3)), 2, 12, 6)).Divisions[0]
	if once.Pairs[0][1].P != often.Pairs[0][1].P || *once.Entries[0].Interval != *often.Entries[0].Interval {
		t.Errorf("one k gives %+v, six give %+v", once, often)
	}
}

func TestFalseAlarms(t *testing.T) {
	const entrants = 4
	sizes, contests := []int{30}, 60
	if slow() {
		sizes, contests = []int{5, 10, 30, 100}, 4000
	}
	for _, sequences := range sizes {
		random := rand.New(rand.NewPCG(4, uint64(sequences)))
		var alarms tally
		for range contests {
			s := Compute(equals(random, entrants, sequences, 3))
			alarms.add(slices.ContainsFunc(s.Entries(), func(e Entry) bool { return len(e.TiedWith) < entrants-1 }))
		}
		t.Logf("%d sequences: false alarms %.1f%%", sequences, 100*alarms.share())
		if alarms.share() > Alpha+alarms.noise() || (alarms.hits == 0 && sequences >= 30) {
			t.Error("the rate of false alarms is off")
		}
	}
}
