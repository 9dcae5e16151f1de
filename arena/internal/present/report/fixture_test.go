package report

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rbm-arena/rbm/arena/internal/results/score"
	"github.com/rbm-arena/rbm/arena/internal/results/standings"
)

var plainNames = []string{"best", "good", "fair", "looper"}

var hostileNames = []string{
	"=1+1", "<script>document.title='hacked'</script>", "a_b%", "\x1b[31mred\x1b]0;x\a", `"><img src=x onerror=alert(1)>`,
	`\input{x}$&#^~`, "[a|b](c)\n*d*", "\u202eflip\u009b\xff", "]]></text></svg>", "@SUM(A1),\"x\"",
	strings.Repeat("long-", 12) + "1" + strings.Repeat("-name", 12), strings.Repeat("long-", 12) + "2" + strings.Repeat("-name", 12),
	"{{.}} %s", "last",
}

// contest returns results in which each strict entrant is worse than the one
// before it and the last entrant requeues. The names also serve as workloads,
// groups and labels. Every fourth sequence has no proven optimum.
func contest(names []string, groups, sequences int) *score.Results {
	random := rand.New(rand.NewPCG(1, 1))
	r := &score.Results{Header: score.Header{Suite: names[0], Seed: 7, Reference: "quick", Version: "v1"}, Exhibits: map[string]score.Exhibit{}}
	for _, name := range names {
		r.Entrants = append(r.Entrants, score.Entrant{Name: name, Description: name, Division: score.Strict, Flags: []string{"--strategy", name}})
	}
	r.Entrants[len(names)-1].Division = score.Requeue
	for i := range groups * sequences * 3 {
		group, sequence, k := i/3/sequences, i/3%sequences, 5<<(i%3)
		row := score.Row{Group: fmt.Sprint(names[group%len(names)], " ", group), Instance: score.Instance{
			Items: 1000, Colors: len(names), InputSwitches: 900, OptLower: 100, OptUpper: 100, Lemma1Bound: 10, Method: "search",
		}}
		row.Key = score.Key{Workload: row.Group + ":n=1000", Sequence: sequence + 1, Buffer: k * (1 + group%3)}
		if sequence%4 == 3 {
			row.OptLower, row.Method = 80, "tuned-prices"
		}
		for e := range names {
			g := score.Game{Trial: 1, Status: score.OK, Switches: 110 + 10*e + random.IntN(10), Decisions: 100, Nanos: 250_000}
			if e == len(names)-1 {
				g.Switches, g.Requeued = 90, 300
			}
			row.Games = append(row.Games, []score.Game{g})
		}
		r.Rows = append(r.Rows, row)
	}
	r.Planned = len(r.Rows)
	for e, name := range names {
		items := make([]int, 400)
		for i := range items {
			items[i] = random.IntN(len(names))
		}
		if worst := r.Worst(e); worst >= 0 {
			r.Exhibits[name] = score.Exhibit{
				Key: r.Rows[worst].Key, Trial: 1, Input: items, Output: items, Best: items, Labels: names,
				Replay: []string{"rbm", "run", "--strategy", name},
			}
		}
	}
	return r
}

// forfeit makes an entrant lose the games of the first rows.
func forfeit(r *score.Results, entrant, rows int, cause string) *score.Results {
	for _, row := range r.Rows[:rows] {
		row.Games[entrant] = []score.Game{{Trial: 1, Status: cause}}
	}
	return r
}

// oddContests are those at the edges of what a report must handle.
func oddContests() map[string]*score.Results {
	unplayed, oneRow, huge := contest(plainNames, 0, 0), contest(plainNames, 1, 1), contest(hostileNames, 2, 2)
	unplayed.Planned, oneRow.Rows = 10, oneRow.Rows[:1]
	for i := range huge.Rows {
		huge.Rows[i].OptLower, huge.Rows[i].Lemma1Bound, huge.Rows[i].InputSwitches = 1, 1, 99_999_999
	}
	oneColor := contest(plainNames, 1, 1)
	for i, row := range oneColor.Rows {
		oneColor.Rows[i].Instance = score.Instance{Key: row.Key, Items: 1, Colors: 1, Method: "lemma1"}
		for e := range row.Games {
			row.Games[e] = []score.Game{{Trial: 1, Status: score.OK}}
		}
	}
	strictOnly := contest(plainNames, 2, 2)
	strictOnly.Entrants[3].Division = score.Strict
	return map[string]*score.Results{
		"empty": {}, "unplayed": unplayed, "one row": oneRow, "one color": oneColor, "strict only": strictOnly,
		"requeue only":  contest([]string{"alone"}, 1, 2),
		"all forfeited": forfeit(forfeit(contest(plainNames[2:], 1, 2), 0, 6, "crash"), 1, 6, "timeout"),
		"huge ratios":   forfeit(forfeit(huge, 0, 12, "crash"), 13, 12, "crash"),
		"hostile":       forfeit(contest(hostileNames, 16, 4), 1, 2, hostileNames[3]),
		"wide letters":  contest([]string{strings.Repeat("並べ替え", 20), "e\u0301\ufffe", "x"}, 2, 2),
	}
}

func printed(t *testing.T, r *score.Results, format string) string {
	t.Helper()
	var out strings.Builder
	if err := Print(&out, standings.Compute(r), format); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

// written returns the files of a report by name.
func written(t *testing.T, r *score.Results) map[string]string {
	t.Helper()
	return styled(t, r, Style{})
}

// styled leaves out games.csv, which package records tests.
func styled(t *testing.T, r *score.Results, style Style) map[string]string {
	t.Helper()
	contents := map[string]string{}
	for _, f := range New(r, standings.Compute(r), style).files() {
		if f.name == "games.csv" {
			continue
		}
		// A PDF has the shapes of the SVG, which stands for it.
		isPDF := filepath.Ext(f.name) == ".pdf"
		if contents[f.name] = "PDF"; isPDF && os.Getenv("RBM_SLOW_TESTS") == "" {
			continue
		}
		var content strings.Builder
		if err := f.write(&content); err != nil {
			t.Fatal(err)
		}
		if !isPDF {
			contents[f.name] = content.String()
		}
	}
	return contents
}

func mustContain(t *testing.T, name, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%s lacks %q", name, part)
		}
	}
}
