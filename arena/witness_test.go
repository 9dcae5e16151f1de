package arena_test

import (
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/rbm-arena/rbm/arena"
	"github.com/rbm-arena/rbm/arena/internal/game"
	"github.com/rbm-arena/rbm/sdk"
)

const witnesses = "../testdata/witnesses"

// A row of the table in docs/adversary.md: a strategy and its ratios at k = 4, 8 and 16, bold if exact.
var ratioRow = regexp.MustCompile("(?m)^\\| `([a-z-]+)` \\| ([*\\d.]+) \\| ([*\\d.]+) \\| ([*\\d.]+) \\|")

// continued follows the comments of a witness for at least n items, with none of the code that wrote
// them. It returns the items, the plan's switches, and the most items that the plan keeps waiting.
func continued(witness string, n int) (items []int, switches, mostWaiting int) {
	field := func(name string) []string {
		_, rest, _ := strings.Cut(witness, "# "+name+":")
		line, _, _ := strings.Cut(rest, "\n")
		return strings.Fields(line)
	}
	word, renaming, colors, fresh, current := field("repeat"), field("rename"), map[string]int{}, 64, 0
	for c := range fresh {
		colors[strconv.Itoa(c)] = c
	}
	for _, name := range field("prefix") {
		items = append(items, colors[name])
	}
	var waiting []int
	for len(items) < n {
		for _, step := range word {
			if c := colors[strings.Trim(step, "[]")]; step[0] == '[' {
				current, switches = c, switches+1
			} else {
				items, waiting = append(items, c), append(waiting, c)
			}
			waiting = slices.DeleteFunc(waiting, func(c int) bool { return c == current })
			mostWaiting = max(mostWaiting, len(waiting))
		}
		before := maps.Clone(colors)
		for _, pair := range renaming {
			name, next, _ := strings.Cut(pair, ">")
			if colors[name] = before[next]; next == "new" {
				colors[name], fresh = fresh, fresh+1
			}
		}
	}
	return items, switches, mostWaiting
}

func TestTheDocumentedWitnessesReplay(t *testing.T) {
	t.Parallel()
	rows := ratioRow.FindAllStringSubmatch(readFile(t, "../docs/adversary.md"), -1)
	if files, err := os.ReadDir(witnesses); err != nil || 3*len(rows) != len(files) {
		t.Fatalf("%d rows for %d witnesses: %v", len(rows), len(files), err)
	}
	for _, row := range rows {
		for i, k := range []int{4, 8, 16} {
			name := row[1] + "-k" + strconv.Itoa(k) + ".txt"
			t.Run(name, func(t *testing.T) { replayWitness(t, readFile(t, filepath.Join(witnesses, name)), row[1], k, row[2+i]) })
		}
	}
}

func replayWitness(t *testing.T, witness, strategy string, k int, cell string) {
	var stored []int
	for _, label := range strings.Split(strings.TrimSpace(witness[strings.LastIndex(witness[:len(witness)-1], "\n"):]), ",") {
		color, _ := strconv.Atoi(label)
		stored = append(stored, color)
	}
	// What a longer input adds is free of the additive constant.
	var paid, planned [2]int
	for i, n := range []int{400 * k, 2400 * k} {
		items, switches, mostWaiting := continued(witness, n)
		if mostWaiting >= k || !slices.Equal(game.FromInts(items[:len(stored)]).Items, game.FromInts(stored).Items) {
			t.Fatalf("the plan keeps %d items waiting, or the items are not those of the pattern", mostWaiting)
		}
		played, err := sdk.Play(definitionOf(strategy), game.FromInts(items).Items, k, sdk.PlayOptions{})
		if err != nil {
			t.Fatal(err)
		}
		paid[i], planned[i] = played.Switches, switches
	}
	claimed, _ := strconv.ParseFloat(strings.Trim(cell, "*"), 64)
	ratio, tolerance := float64(paid[1]-paid[0])/float64(planned[1]-planned[0]), 0.005
	if definitionOf(strategy).Randomized {
		tolerance = 0.03
	}
	if ratio < claimed*(1-tolerance) || ratio > claimed*(1.01+tolerance) {
		t.Errorf("the ratio is %.3f; the docs say %s", ratio, cell)
	}
	exact := cell[0] == '*'
	if exact != strings.Contains(witness, "ratio exactly") {
		t.Errorf("the docs say %s of\n%.200s", cell, witness)
	}
	if exact && slow && k == 4 {
		if b := inquire(arena.RatioOptions{Players: strategies(strategy), K: k}).bracket(t); !b.Exact || b.Lower < claimed || b.Lower >= claimed+0.01 {
			t.Errorf("got %+v; the docs say %s", b, cell)
		}
	}
}
