package report

import (
	"encoding/csv"
	"encoding/json"
	"io"
	"os"
	"strings"
	"testing"

	"github.com/mattn/go-runewidth"

	"github.com/rbm-arena/rbm/arena/internal/present/tabular"
	"github.com/rbm-arena/rbm/arena/internal/results/standings"
)

func Example() {
	results := forfeit(contest(plainNames, 2, 16), 2, 1, "timeout")
	results.Suite = "example"
	_ = Print(os.Stdout, standings.Compute(results), tabular.FormatTable)
	// Output:
	// Suite example, seed 7: 96 instances from 32 sequences. Optimum proven on 72 (75%).
	// Lower bounds by search (72), tuned-prices (24).
	//
	// Strict division, ranked by competitive ratio
	//                                      95%  Lemma 1      vs                  time per
	// rank  strategy        ratio     interval    ratio   first  wins  forfeits  decision
	//    1  best      1.143-1.210  1.138-1.254   11.436   +0.0%    96         0    2.5 us
	//    2  good      1.239-1.312  1.233-1.357   12.400   +8.4%     0         0    2.5 us
	//    3  fair      1.372-1.452  1.340-1.535   13.729  +20.1%     0         1    2.5 us
	// Forfeits of fair, each charged the input's switches: 1 of 96 games, by timeout (1).
	//
	// Requeue division, by Pareto front of switch ratio and excess run
	//                  switch  excess      relaxed          95%  Lemma 1                  time per
	// front  strategy   ratio     run        ratio     interval    ratio  wins  forfeits  decision
	//     1  looper     0.100   0.300  0.900-0.952  0.900-0.986    9.000    96         0    2.5 us
	// Relaxed: requeueing is outside the problem's rules, and can beat the k-buffer optimum.
	//
	// Worst instances, strict division
	//                  Lemma 1
	// strategy  ratio    ratio   k  seq.  workload
	// best      1.190   11.900   5     1  best 0:n=1000
	// good      1.290   12.900  10     1  best 0:n=1000
	// fair      9.000   90.000   5     1  best 0:n=1000 (forfeit)
	//
	// Worst instances, requeue division
	//           relaxed  Lemma 1
	// strategy    ratio    ratio  k  seq.  workload
	// looper      0.900    9.000  5     1  best 0:n=1000
	//
	// A ratio is the geometric mean of switches over the optimum, and a range where that is not proven.
	// Strategies that share a rank (=) cannot be told apart: paired sign-flip test, Holm's correction, 5%.
	// Played in lockstep.
}

func TestTableFitsTheTerminal(t *testing.T) {
	for name, r := range oddContests() {
		text := printed(t, r, tabular.FormatTable)
		for line := range strings.SplitSeq(text, "\n") {
			if runewidth.StringWidth(line) > terminalWidth {
				t.Errorf("%s: too wide: %s", name, line)
			}
		}
		mustBeInert(t, name, text)
		if got, want := strings.Count(text, "decision\n"), len(leaderboards(standings.Compute(r))); got != want {
			t.Errorf("%s: the last column shows %d times, want %d", name, got, want)
		}
	}
}

func TestWrappingLosesNothing(t *testing.T) {
	for _, text := range []string{"a:b=1:long=22222222222222222", "two words and more", "並べ替え並べ替え", ": :"} {
		for width := 2; width < 12; width++ {
			if got := strings.Join(tabular.Wrap(text, width), ""); strings.ReplaceAll(got, " ", "") != strings.ReplaceAll(text, " ", "") {
				t.Errorf("%q at width %d became %q", text, width, got)
			}
		}
	}
}

func TestTiesAreShown(t *testing.T) {
	mustContain(t, "small contest", printed(t, contest(plainNames, 1, 3), tabular.FormatTable),
		"=1  best", "=1  fair", "Too few sequences to tell any two apart: the test needs at least 7.")

	r := contest(plainNames, 1, 20)
	for i, row := range r.Rows { // good becomes too erratic to be told from either neighbor
		row.Games[1][0].Switches = 100 + 55*(i/3%2)
		row.Games[0][0].Switches, row.Games[2][0].Switches = 123, 126
	}
	mustContain(t, "chain", printed(t, r, tabular.FormatTable), "=1  good", " 3  fair", "Also tied, across ranks: good with fair.")
}

func TestRecords(t *testing.T) {
	r := contest(plainNames, 1, 3)
	lines := strings.Split(strings.TrimSpace(printed(t, r, tabular.FormatJSONL)), "\n")
	var last map[string]any
	if err := json.Unmarshal([]byte(lines[len(lines)-1]), &last); err != nil || len(lines) != 4 {
		t.Fatal(len(lines), err)
	}
	for name, want := range map[string]any{
		"strategy": "looper", "division": "requeue", "rank": nil, "pareto_front": 1.0, "relaxed": true, "forfeits": 0.0,
		"ratio_lower": 0.9, "ratio_upper": 0.9, "lemma1_ratio": 9.0, "switch_ratio": 0.1, "excess_run": 0.3,
		"exact_share": 1.0, "complete": true, "nanos_per_decision": 2500.0,
	} {
		if got, ok := last[name]; !ok || got != want {
			t.Errorf("%s = %v, want %v", name, got, want)
		}
	}
	rows, err := csv.NewReader(strings.NewReader(printed(t, r, tabular.FormatCSV))).ReadAll()
	if err != nil || len(rows) != 5 || len(rows[0]) != len(last) || strings.Join(rows[1][:4], " ") != "best strict 1 " {
		t.Errorf("CSV = %q, %v", rows, err)
	}
}

func TestUnknownFormat(t *testing.T) {
	if err := Print(io.Discard, &standings.Standings{}, "xml"); err == nil || !strings.Contains(err.Error(), "jsonl") {
		t.Errorf("got %v", err)
	}
}
