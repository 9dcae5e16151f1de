package report

import (
	"slices"
	"strings"
	"testing"

	"github.com/rbm-arena/rbm/arena/internal/results/score"
	"github.com/rbm-arena/rbm/arena/internal/results/standings"
	"github.com/rbm-arena/rbm/arena/internal/text/safetext"
)

func TestThePageHasWhatTheFirstScreenLeavesOut(t *testing.T) {
	r := contest(plainNames, 1, 4)
	r.Entrants[1].Description, r.Demotions = "Good Enough: serve any color", map[string]string{"fair": "it peeked"}
	files := written(t, r)
	mustContain(t, "page", files["report.html"], "Good Enough<span>: serve any color", ">95% interval<", ">wins<", ">time per decision<",
		"Worst instances, strict division", "cannot tell it apart from good, fair", "tuned-prices (3)", "<td>lockstep</td>", "it peeked")
	for name, content := range files {
		if strings.Contains(strings.ToLower(content), "competitive") {
			t.Errorf("%s gives a mean the name of the worst case", name)
		}
	}
	mustContain(t, "page", written(t, contest(plainNames, 1, 8))["report.html"], "best comes first", "is significant")
	mustContain(t, "page", written(t, contest(plainNames, 1, 1))["report.html"], "Where an interval is missing, there is only one sequence.")
}

func TestThePageOpensWithTheLeadersAndThePlugins(t *testing.T) {
	r := contest([]string{"a", "b", "c", "d", "e", "f"}, 1, 1)
	for _, want := range []string{"abc a", "abce e"} {
		charted, examined := "", ""
		for _, c := range choices(standings.Compute(r)) {
			if c.Charted {
				charted += c.Name
			}
			if c.Examined {
				examined += c.Name
			}
		}
		if got := charted + " " + examined; got != want {
			t.Errorf("got %q, want %q", got, want)
		}
		r.Entrants[4].Flags = []string{"--plugin", "e"}
	}
}

func TestTheCommandOfALoss(t *testing.T) {
	r := &score.Results{Header: score.Header{Seed: 1}, Exhibits: map[string]score.Exhibit{"mine": {
		Key:    score.Key{Workload: "a.csv @ w.csv"},
		Replay: strings.Fields("rbm run in/a.csv --column 2 --workload a.csv --costs in/w.csv -k 3 --plugin p --strategy none --move-timeout 9s"),
	}}}
	e, finished := score.Entrant{Name: "mine", Flags: []string{"--plugin", "p"}}, []score.Game{{Status: score.OK}}
	const player = " -k 5 --plugin p --move-timeout 9s --sequence 2"
	for _, test := range []struct {
		workload, group, model string
		games                  []score.Game
		want                   string
	}{
		{"a.csv", "a.csv", "", finished, "explain in/a.csv --column 2 --workload a.csv" + player},
		{"b.csv @ w.csv", "b.csv @ w.csv", "w.csv", finished, "explain FILE --workload b.csv --costs w.csv" + player},
		{"uniform:n=9:colors=3 @ line", "uniform @ line", "line", slices.Repeat(finished, 3),
			"explain --workload uniform:n=9:colors=3 --costs line" + player + " --trials 3"},
		{"uniform:n=9:colors=3", "uniform", "", []score.Game{{Status: "crash", Limits: "--lockstep"}},
			"run --workload uniform:n=9:colors=3 -k 5 --plugin p --strategy none --lockstep --sequence 2"},
	} {
		row := &score.Row{Group: test.group, Model: test.model}
		if test.workload == "a.csv" {
			row.Source = strings.Fields("in/a.csv --column 2 --workload a.csv")
		}
		row.Key = score.Key{Workload: test.workload, Sequence: 2, Buffer: 5}
		if got := safetext.Command(explainLoss(r, e, standings.Loss{Row: row, Games: test.games})...); got != "rbm "+test.want {
			t.Errorf("got %s\nwant rbm %s", got, test.want)
		}
	}
}
