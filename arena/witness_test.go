package arena_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/rbm-arena/rbm/arena"
	"github.com/rbm-arena/rbm/arena/internal/game"
	"github.com/rbm-arena/rbm/sdk"
)

const witnesses = "../testdata/witnesses"

// figure is a cell of a table in docs/adversary.md: a mark that says what it rests on, and a ratio that is rounded down.
type figure struct {
	strategy string
	k        int
	mark     string
	ratio    float64
}

// documentedFigures reads the tables that have a row for each strategy and a column for each k.
func documentedFigures(t *testing.T) (figures []figure) {
	var header []string
	for line := range strings.Lines(readFile(t, "../docs/adversary.md")) {
		cells := strings.Split(strings.Trim(line, "| \n"), "|")
		if strings.HasPrefix(line, "| Strategy | k = ") {
			header = cells
		} else if !strings.HasPrefix(line, "|") {
			header = nil
		}
		for i := 1; header != nil && strings.HasPrefix(line, "| `") && i < len(cells); i++ {
			f := figure{strategy: strings.Trim(cells[0], "` ")}
			if strings.TrimSpace(cells[i]) == "" {
				continue
			}
			if _, err := fmt.Sscanf(header[i]+cells[i], " k = %d %s %f", &f.k, &f.mark, &f.ratio); err != nil {
				t.Fatalf("%v in %s", err, line)
			}
			figures = append(figures, f)
		}
	}
	return figures
}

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
		renamed := make([]int, len(renaming))
		for i, pair := range renaming {
			_, next, _ := strings.Cut(pair, ">")
			if renamed[i] = colors[next]; next == "new" {
				renamed[i], fresh = fresh, fresh+1
			}
		}
		for i, pair := range renaming {
			name, _, _ := strings.Cut(pair, ">")
			colors[name] = renamed[i]
		}
	}
	return items, switches, mostWaiting
}

func TestTheDocumentedWitnessesReplay(t *testing.T) {
	t.Parallel()
	figures := documentedFigures(t)
	if files, err := os.ReadDir(witnesses); err != nil || len(figures) != len(files) {
		t.Fatalf("%d figures for %d witnesses: %v", len(figures), len(files), err)
	}
	for _, f := range figures {
		name := fmt.Sprintf("%s-k%d.txt", f.strategy, f.k)
		t.Run(name, func(t *testing.T) { replayWitness(t, readFile(t, filepath.Join(witnesses, name)), f) })
	}
}

func replayWitness(t *testing.T, witness string, f figure) {
	strategy, k := f.strategy, f.k
	var stored []int
	for _, label := range strings.Split(strings.TrimSpace(witness[strings.LastIndex(witness[:len(witness)-1], "\n"):]), ",") {
		color, _ := strconv.Atoi(label)
		stored = append(stored, color)
	}
	if _, coda, found := strings.Cut(witness, "# end:"); found {
		coda, _, _ = strings.Cut(coda, "\n")
		stored = stored[:len(stored)-len(strings.Fields(coda))]
	}
	// What a longer input adds is free of the additive constant.
	var paid, planned [2]int
	lengths := []int{200 * k, 1400 * k}
	if slow && f.mark == "≈" {
		lengths = []int{2_000_000, 3_000_000} // beyond the game that the figure rests on
	}
	for i, n := range lengths {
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
	ratio, tolerance := float64(paid[1]-paid[0])/float64(planned[1]-planned[0]), 0.005
	if definitionOf(strategy).Randomized {
		tolerance = 0.03
	}
	if ratio < f.ratio*(1-tolerance) || ratio > (f.ratio+0.01)*(1+tolerance) {
		t.Errorf("the ratio is %.3f; the docs say %+v", ratio, f)
	}
	claims := map[string]string{"=": "# competitive ratio exactly ", "≥": "# competitive ratio at least ", "≈": "# measured "}
	if claim, known := claims[f.mark]; !known || !strings.Contains(witness, claim) {
		t.Errorf("the docs say %+v of\n%.200s", f, witness)
	}
	if f.mark == "=" && slow && k <= 5 {
		if b := inquire(arena.RatioOptions{Players: strategies(strategy), K: k}).bracket(t); !b.Exact || b.Lower < f.ratio || b.Lower >= f.ratio+0.01 {
			t.Errorf("got %+v; the docs say %+v", b, f)
		}
	}
}
