package chart

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/rbm-arena/rbm/arena/internal/game"
	"github.com/rbm-arena/rbm/arena/internal/results/score"
	"github.com/rbm-arena/rbm/arena/internal/results/standings"
	"github.com/rbm-arena/rbm/arena/internal/study/explain"
	"github.com/rbm-arena/rbm/arena/internal/study/tune"
)

// contest has a workload for each list of buffer sizes, with one sequence. The last strategy requeues.
func contest(buffers ...[]int) *score.Results {
	r := &score.Results{Entrants: []score.Entrant{
		{Name: "steady", Division: score.Strict}, {Name: "newcomer", Division: score.Strict}, {Name: "looper", Division: score.Requeue},
	}}
	for w, sizes := range buffers {
		for _, k := range sizes {
			row := score.Row{Instance: score.Instance{
				Key:   score.Key{Workload: fmt.Sprint("load-", w), Sequence: 1, Buffer: k},
				Items: 1000, Colors: 5, InputSwitches: 900, OptLower: 100, OptUpper: 100, Lemma1Bound: 4,
			}}
			for _, switches := range []int{110, 120, 95} {
				row.Games = append(row.Games, []score.Game{{Trial: 1, Status: score.OK, Switches: switches}})
			}
			r.Rows = append(r.Rows, row)
		}
	}
	r.Planned = len(r.Rows)
	return r
}

func charts(r *score.Results) map[string]Chart {
	set := Draw(standings.Compute(r))
	return map[string]Chart{
		"by k": set.ByBuffer, "by workload": set.ByWorkload, "head to head": set.HeadToHead, "Pareto": set.Pareto, "worst games": set.WorstGames,
	}
}

func (c Chart) file() string {
	var out strings.Builder
	_ = c.Write(&out)
	return out.String()
}

func mustSay(t *testing.T, name string, c Chart, parts ...string) {
	t.Helper()
	text := strings.Join(c.texts(), " ")
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%s does not say %q, but: %s", name, part, text)
		}
	}
}

func TestACollapseOnAnyInstanceChangesEveryChart(t *testing.T) {
	mixed := [][]int{{2, 4, 8}, {16}, {4, 32}, {4}}
	crowded := [][]int{{7}}
	for range mostPanels {
		crowded = append(crowded, []int{2, 4})
	}
	for _, test := range []struct {
		buffers [][]int
		rows    int
	}{{mixed, 7}, {crowded, 2}} {
		before := charts(contest(test.buffers...))
		for row := range test.rows {
			r := contest(test.buffers...)
			r.Rows[row].Games[1][0].Switches = 800
			for name, c := range charts(r) {
				if c.file() == before[name].file() {
					t.Errorf("%s does not show %v", name, r.Rows[row].Key)
				}
			}
		}
	}
}

func TestEveryStrategyHasAMarkerAtEveryK(t *testing.T) {
	r := contest([]int{2, 4, 8}, []int{16}, []int{4, 32})
	drawn, markers := charts(r)["by k"], map[string]int{}
	for _, p := range drawn.Panels {
		walk(p.shapes, "", func(s shape, class string) {
			if _, ok := s.(mark); ok {
				markers[class]++
			}
		})
	}
	for e := range r.Entrants {
		if got, want := markers[Class(e)], len(r.Rows)+len(drawn.Panels); got != want { // each label has one too
			t.Errorf("strategy %d has %d markers, want %d", e, got, want)
		}
	}
	mustSay(t, "by k", drawn, "Played only at k = 16", "No intervals")
}

func TestPanelsBeyondTheLimitAreAccountedFor(t *testing.T) {
	buffers := [][]int{{7}}
	for range mostPanels + 1 {
		buffers = append(buffers, []int{2, 4})
	}
	r := contest(buffers...)
	r.Rows[0].Games[1][0].Switches = 800
	for _, name := range []string{"by k", "by workload"} {
		c := charts(r)[name]
		if len(c.Panels) != mostPanels || !strings.HasSuffix(c.Panels[0].title, " load-1") {
			t.Errorf("%s has %d panels, from %s", name, len(c.Panels), c.Panels[0].title)
		}
		mustSay(t, name, c, "2 of 38 panels, with 3 instances: load-0, load-37.", "is 8.00, of newcomer on load-0")
	}
}

func TestEveryChartOwnsUpToForfeitsAndMissingGames(t *testing.T) {
	r := contest([]int{2, 4})
	r.Planned, r.Rows[0].Games[2][0].Status = 5, "crash"
	all := charts(r)
	for name, c := range all {
		mustSay(t, name, c, "Incomplete: 2 of 5", "looper forfeited 1 of 2 games", "cost of its input")
	}
	mustSay(t, "Pareto", all["Pareto"], "the front leaves out")
	mustSay(t, "worst games", all["worst games"], "Not drawn: the moves of this game were not kept.")
	mustSay(t, "cost by k", CostByBuffer(standings.SummarizeEachBuffer(r)), "looper forfeited 1 of 2 games")
}

func TestOnlyAProvenScheduleIsCalledOptimal(t *testing.T) {
	for lower, proven := range map[int]bool{100: true, 90: false} {
		r := contest([]int{2, 4})
		r.Rows[0].OptLower = lower
		items := make([]int, 200)
		r.Exhibits = map[string]score.Exhibit{"steady": {Key: r.Rows[0].Key, Input: items, Output: items, Best: items}}
		all := charts(r)
		all["cost by k"] = CostByBuffer(standings.SummarizeEachBuffer(r))
		mustSay(t, "worst games", all["worst games"], "items 1 to 200 of 1000")
		for _, name := range []string{"by k", "by workload", "worst games", "cost by k"} {
			claims, admits := false, false
			for _, text := range all[name].texts() {
				claims = claims || text == "optimum" || text == "optimal schedule" || strings.Contains(text, "÷ optimum")
				admits = admits || strings.Contains(text, bestFound)
			}
			if claims != proven || admits == proven {
				t.Errorf("%s, proven = %v: %q", name, proven, all[name].texts())
			}
		}
	}
}

func TestWideIntervalsEndInArrowsAndLeaveThePointsRoom(t *testing.T) {
	all := seriesOf([]standings.Entry{{Entrant: score.Entrant{Name: "a", Division: score.Strict}}})
	for upper, cut := range map[float64]bool{1.55: false, 1e6: true, math.Inf(1): true} {
		sweep := standings.Sweep{Paired: true, Slices: []standings.Slice{
			{Buffer: 2, Floor: 1, Points: []standings.Point{{VsOffline: 1.5, IntervalLower: 1.5 * 1.5 / upper, IntervalUpper: upper}}},
			{Buffer: 4, Floor: 1, Points: []standings.Point{{VsOffline: 1.4}}},
		}}
		if y := ratioAxis(sweep.Slices, 0, 1); y.at(1.5)-y.at(1) < 0.5 {
			t.Errorf("up to %v, the axis is %+v", upper, y)
		}
		c := Chart{Panels: []Panel{sweepPanel(sweep, all)}}
		mustSay(t, "by k", c, "without one has no interval")
		if strings.Contains(strings.Join(c.texts(), " "), "run off the axis") != cut {
			t.Errorf("up to %v: %q", upper, c.texts())
		}
		walk(c.Panels[0].shapes, "", func(s shape, _ string) {
			line, _ := s.(polyline)
			for _, p := range line.points {
				if !(p.y > 0 && p.y < c.Panels[0].height) {
					t.Errorf("up to %v, a line reaches %v", upper, p)
				}
			}
		})
	}
}

func TestTuningSaysWhatItsWhiskersLack(t *testing.T) {
	variant := func(value, vsFirst float64, interval *standings.Range) *tune.Variant {
		v := &tune.Variant{Values: []float64{value}}
		v.Name, v.Games, v.VsFirst, v.VsFirstInterval = fmt.Sprint("a:x=", value), 4, vsFirst, interval
		return v
	}
	for want, interval := range map[string]*standings.Range{
		"No intervals": nil, "intervals.": {Lower: 0.97, Upper: 0.99}, "run off the axis": {Lower: 0.1, Upper: 9},
	} {
		variants := []*tune.Variant{variant(1, 1, nil), variant(2, 0.98, interval)}
		variants[0].Forfeits = 1
		tuning := &tune.Tuning{
			Sweeps: []tune.Sweep{{Name: "x", Values: []float64{1, 2}}}, Variants: variants, Baseline: variants[0], Winner: variants[1],
		}
		mustSay(t, "tuning", Tuning(tuning), want, "a:x=1 forfeited 1 of 4 games")
	}
}

func TestALongReviewSaysWhichPartIsDrawn(t *testing.T) {
	const items = 2500
	r := &explain.Review{}
	r.Instance = game.Instance{Labels: []string{"a", "b"}}
	for i := range items {
		r.Items = append(r.Items, i%2)
		r.Moves = append(r.Moves, explain.Move{Place: i})
	}
	r.Output, r.BestOutput, r.Moves[7].Regret.Upper = r.Items, r.Items, 1
	mustSay(t, "review", Review(r), "Only items 1 to 1000 of 2500", "the regret of up to 3 moves", "regret of 1 move is only a range")
}
