package standings

import (
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/rbm-arena/rbm/arena/internal/results/score"
)

func TestFiguresOfAnEntry(t *testing.T) {
	r := contest([]int{10, 20}, []int{40, 20}, []int{20, 20})
	r.Rows[1].OptLower, r.Rows[1].Method = 5, "lemma1"
	s := Compute(r)
	a := named(t, s, "a")
	if a.Ratio.Lower != 2 || !near(a.Ratio.Upper, math.Cbrt(16)) || a.Lemma1Ratio != 4 || !near(a.SwitchRatio, 0.07/3) {
		t.Errorf("ratios of %+v", a)
	}
	if a.Wins != 2 || a.SoleWins != 1 || a.NanosPerDecision != 100 {
		t.Errorf("wins or time of %+v", a)
	}
	if a.Worst.Sequence != 2 || a.Worst.Ratio != (Range{4, 8}) || a.Worst.Lemma1Ratio != 8 {
		t.Errorf("worst = %+v", a.Worst)
	}
	if want := []Count{{"search", 2}, {"lemma1", 1}}; s.Exact != 2 || !slices.Equal(s.Methods, want) {
		t.Errorf("%d exact, methods %v", s.Exact, s.Methods)
	}
}

func TestTrialsAreAveragedBeforeTheLogarithm(t *testing.T) {
	r := contest([]int{10})
	r.Rows[0].Games[0] = append(r.Rows[0].Games[0], score.Game{Trial: 2, Status: score.OK, Switches: 40})
	if e := Compute(r).Entries()[0]; e.Ratio != (Range{2.5, 2.5}) || e.Games != 2 {
		t.Errorf("got %+v", e)
	}
}

func TestClampDoesNotChangeTheOrder(t *testing.T) {
	r := contest([]int{40, 12}, []int{40, 50})
	r.Rows[0].OptUpper = 40 // hides b's lead from the lower ends
	entries := Compute(r).Entries()
	if entries[0].Name != "b" || entries[0].Ratio.Lower <= entries[1].Ratio.Lower {
		t.Errorf("want b first despite its higher lower end, got %+v", entries)
	}
}

func TestInputOfOneColorCountsAsRatioOne(t *testing.T) {
	r := contest([]int{0, 0}, []int{40, 90})
	r.Rows[0].Instance = score.Instance{Key: r.Rows[0].Key, Items: 3, Colors: 1}
	s := Compute(r)
	if b := named(t, s, "b"); b.Ratio != (Range{3, 3}) || b.VsFirst != 1.5 || s.Groups[0].Points[1].VsOffline != 3 {
		t.Errorf("got %+v", s)
	}
}

func TestForfeitIsChargedAndNeverWins(t *testing.T) {
	s := Compute(contest([]int{1000, forfeit, forfeit}, []int{10, 10, forfeit}, []int{forfeit, forfeit, forfeit}))
	a, b, c := named(t, s, "a"), named(t, s, "b"), named(t, s, "c")
	if !near(b.Ratio.Lower, math.Cbrt(1e4)) || b.Forfeits != 2 || !slices.Equal(b.Causes, []Count{{"timeout", 2}}) || !b.Worst.Forfeit {
		t.Errorf("b = %+v", b)
	}
	if a.Wins != 2 || b.Wins != 1 || c.Wins != 0 || b.NanosPerDecision != 100 {
		t.Errorf("wins %d, %d, %d; time %v", a.Wins, b.Wins, c.Wins, b.NanosPerDecision)
	}
	if pair := s.Divisions[0].Pairs[0][1]; pair.Wins != 1 || pair.Losses != 0 {
		t.Errorf("a against b = %+v", pair)
	}
	if c.Rank != 0 || c.Ratio != (Range{100, 100}) {
		t.Errorf("c finished nothing, yet is %+v", c)
	}
}

func TestRequeueIsPlacedOnFrontsOnly(t *testing.T) {
	r := contest([]int{30, 8, 20, 20, 25, 20, forfeit}, []int{30, 8, 20, 20, 25, forfeit, forfeit})
	for i, requeued := range []int{900, 100, 100, 200, 0, 0} {
		r.Entrants[i+1].Division = score.Requeue
		for _, row := range r.Rows {
			row.Games[i+1][0].Requeued = requeued
		}
	}
	var got []string
	s := Compute(r)
	for _, e := range s.Entries() {
		got = append(got, fmt.Sprint(e.Name, " ", e.Rank, e.Front, e.Wins))
	}
	// f requeued least, but only by forfeiting.
	want := []string{"a 1 0 2", "b 0 1 2", "c 0 1 0", "d 0 1 0", "e 0 2 0", "f 0 3 0", "g 0 0 0"}
	if !slices.Equal(got, want) {
		t.Errorf("name, rank, front, wins = %q, want %q", got, want)
	}
	if b := named(t, s, "b"); b.Ratio != (Range{0.8, 0.8}) || b.ExcessRun != 0.45 {
		t.Errorf("b = %+v", b)
	}
}

func TestChainOfTiesIsNotOneRank(t *testing.T) {
	// b is too erratic to be told from a or c, but c always loses to a.
	var costs [][]int
	for i := range 20 {
		costs = append(costs, []int{100, 51 + 153*(i%2), 104, 300, 300})
	}
	s := Compute(contest(costs...))
	var ranks []int
	for _, e := range s.Entries() {
		ranks = append(ranks, e.Rank)
	}
	if !slices.Equal(ranks, []int{1, 1, 3, 4, 4}) || !slices.Equal(named(t, s, "b").TiedWith, []string{"a", "c"}) {
		t.Errorf("ranks %v, b tied with %v", ranks, named(t, s, "b").TiedWith)
	}
}

func TestSweepsKeepTheirSequences(t *testing.T) {
	r := contest([]int{0})
	r.Rows = nil
	for _, played := range []struct {
		workload     string
		buffer, cost int
	}{{"easy", 8, 10}, {"easy", 2, 20}, {"hard", 8, 90}, {"hard", 32, 80}, {"x", 3, 30}, {"y", 5, 50}} {
		r.Rows = append(r.Rows, newRow(score.Key{Workload: played.workload, Sequence: 1, Buffer: played.buffer}, played.cost))
	}
	var got []string
	for _, sweep := range Compute(r).Sweeps {
		line := fmt.Sprint(sweep.Groups, sweep.Paired)
		for _, slice := range sweep.Slices {
			line += fmt.Sprintf(" %d:%g", slice.Buffer, slice.Points[0].RatioUpper)
		}
		got = append(got, line)
	}
	if want := []string{"[easy] true 2:2 8:1", "[hard] true 8:9 32:8", "[x y] false 3:3 5:5"}; !slices.Equal(got, want) {
		t.Errorf("sweeps = %q, want %q", got, want)
	}
}

func TestAFamilyHasIntervalsAndJoinsInputsThatAreBuiltForK(t *testing.T) {
	r := contest([]int{0})
	r.Rows = nil
	play := func(name, group string, sequence, k, cost int) {
		r.Rows = append(r.Rows, newRow(score.Key{Workload: name, Sequence: sequence, Buffer: k}, cost))
		r.Rows[len(r.Rows)-1].Group = group
	}
	for _, k := range []int{4, 8} {
		play(fmt.Sprintf("planted:k=%d:n=80:blocks=5", k), "planted", 1, k, 5*k)
		play(fmt.Sprint("day", k), "days", 1, k, 10)
		play("file", "file", 1, k, 10)
		play("file", "file", 2, k, 40)
	}
	var got []string
	for _, f := range Compute(r).Families() {
		p := f.Slices[1].Points[0]
		got = append(got, fmt.Sprint(f.Groups, f.Paired, f.BuiltForK, p.IntervalLower, p.VsOffline, p.IntervalUpper > 4))
	}
	if want := []string{"[planted] false true 0 4 false", "[days] false false 0 1 false", "[file] true false 1 2 true"}; !slices.Equal(got, want) {
		t.Errorf("families = %q, want %q", got, want)
	}
}

func TestStaleExhibitIsDropped(t *testing.T) {
	r := contest([]int{20, 30}, []int{30, 20})
	r.Exhibits = map[string]score.Exhibit{"a": {Key: r.Rows[0].Key}, "b": {Key: r.Rows[0].Key}}
	if s := Compute(r); named(t, s, "a").Worst.Exhibit != nil || named(t, s, "b").Worst.Exhibit == nil {
		t.Error("want b's exhibit only")
	}
}

func TestTinyContests(t *testing.T) {
	unplayed := contest([]int{10, 10})
	unplayed.Rows = nil
	for name, r := range map[string]*score.Results{
		"empty": {}, "unplayed": unplayed, "one game": contest([]int{10}), "only forfeits": contest([]int{forfeit, forfeit}),
	} {
		s := Compute(r)
		if _, err := json.Marshal(s); err != nil { // refuses NaN and infinities
			t.Errorf("%s: %v", name, err)
		}
		for _, e := range s.Entries() {
			if e.Interval != nil || (e.Rank == 1) != (name == "one game") {
				t.Errorf("%s: %+v", name, e)
			}
		}
	}
}

func TestFiguresDoNotDependOnOtherEntrants(t *testing.T) {
	r := equals(rand.New(rand.NewPCG(1, 1)), 3, 40, 2)
	before := Compute(r)
	after := Compute(r)
	sameFamilies := reflect.DeepEqual(before.Families(), after.Families())
	if before.Families, after.Families = nil, nil; !sameFamilies || !reflect.DeepEqual(before, after) {
		t.Error("equal results gave different standings")
	}
	r.Entrants = r.Entrants[1:]
	for i := range r.Rows {
		r.Rows[i].Games = r.Rows[i].Games[1:]
	}
	if was, is := named(t, before, "c"), named(t, Compute(r), "c"); was.Ratio != is.Ratio || *was.Interval != *is.Interval {
		t.Errorf("c was %+v, and without a is %+v", was, is)
	}
}

func BenchmarkCompute(b *testing.B) {
	for _, buffers := range []int{3, 1} {
		r := equals(rand.New(rand.NewPCG(1, 1)), 12, 21600/buffers, buffers)
		b.Run(fmt.Sprintf("sequences=%d", 21600/buffers), func(b *testing.B) {
			for b.Loop() {
				Compute(r)
			}
		})
	}
}
