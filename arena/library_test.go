package arena_test

import (
	"context"
	"fmt"
	"reflect"
	"strings"
	"testing"

	"github.com/rbm-arena/rbm/arena"
	"github.com/rbm-arena/rbm/plugins"
	"github.com/rbm-arena/rbm/sdk"
)

func TestValuesInProcessAreWhatTheCommandPrints(t *testing.T) {
	t.Parallel()
	out := played(t, arena.TournamentOptions{Players: trio})
	a := arena.Arena{Builtins: plugins.All()}
	results, err := a.Hold(context.Background(), arena.TournamentOptions{Suite: writeFile(t, "s.toml", smallSuite, 0o644), Players: trio})
	if err != nil {
		t.Fatal(err)
	}
	games, records := readCSV(t, out, "games.csv"), results.Records()
	if len(games) != len(records) {
		t.Fatalf("%d records for %d games", len(records), len(games))
	}
	for i, r := range records {
		for field, value := range map[string]any{
			"workload": r.Workload, "sequence": r.Sequence, "buffer": r.Buffer, "strategy": r.Strategy, "trial": r.Trial, "status": r.Status,
			"switches": r.Switches, "opt_lower": r.Optimum.Lower, "ratio_upper": r.Ratio.Upper, "excess_run": r.ExcessRun,
			"family": strings.Split(r.Workload, ":")[0], "param_n": r.Items, "param_colors": 6, "param_p": "",
		} {
			if games[i][field] != fmt.Sprint(value) {
				t.Fatalf("game %d: %s is %v, and %s in games.csv", i+1, field, value, games[i][field])
			}
		}
	}
	for i, row := range readCSV(t, out, "standings.csv") {
		if s := results.Standings()[i]; row["strategy"] != s.Strategy || row["ratio_lower"] != fmt.Sprint(s.Ratio.Lower) ||
			row["interval_upper"] != fmt.Sprint(s.Interval.Upper) {
			t.Errorf("%+v, and %v in standings.csv", s, row)
		}
	}
}

func TestTheRefereeAlsoJudgesOwnDefinitions(t *testing.T) {
	t.Parallel()
	define := func(name string, decide sdk.Func) sdk.Definition {
		return sdk.Definition{Name: name, New: func(sdk.Game) sdk.Strategy { return decide }}
	}
	a := arena.Arena{Builtins: []sdk.Definition{
		define("illegal", func(v *sdk.View) sdk.Move { return v.Serve(99) }),
		define("lowest", func(v *sdk.View) sdk.Move { return v.Serve(v.Best(func(c sdk.Color) float64 { return -float64(c) })) }),
		define("panics", func(*sdk.View) sdk.Move { panic("oops") }),
	}}
	results, err := a.Games(context.Background(), arena.RunOptions{Sequences: [][]string{{"E10", "e2", "E2", "9", ""}}, K: 5, ShowOutput: true})
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, r := range results.Records() {
		got = append(got, r.Status+" "+strings.Join(r.Output, ","))
	}
	if want := []string{"illegal_color ", "ok 9,,E2,e2,E10", "panic "}; !reflect.DeepEqual(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	if _, err := a.Games(context.Background(), arena.RunOptions{Sequences: [][]string{{"a"}, {}}, K: 2}); err == nil || !strings.Contains(err.Error(), "Sequences[1]") {
		t.Errorf("an empty sequence: %v", err)
	}
}
