package ratio

import (
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/hashicorp/go-hclog"

	"github.com/rbm-arena/rbm/arena/internal/game"
	"github.com/rbm-arena/rbm/arena/internal/play/host"
	"github.com/rbm-arena/rbm/arena/internal/source/costs"
	"github.com/rbm-arena/rbm/arena/internal/study/ratio/pattern"
	"github.com/rbm-arena/rbm/offline"
	"github.com/rbm-arena/rbm/plugins"
	"github.com/rbm-arena/rbm/sdk"
)

func studyOf(t *testing.T, strategy string, opts Options) *Study {
	t.Helper()
	h, err := host.New(host.Limits{}, hclog.NewNullLogger())
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { h.Close() })
	all := plugins.All()
	program := host.Program{Server: sdk.NewServer(all[slices.IndexFunc(all, func(d sdk.Definition) bool { return d.Name == strategy })])}
	description, err := h.Describe(t.Context(), program)
	if err != nil {
		t.Fatal(err)
	}
	opts.Jobs, opts.Budget = 1, 1
	return New(opts, h.NewPlayer(program, description, nil))
}

// parse reads the comments of a witness whose colors are numbers.
func parse(witness string) *pattern.Pattern {
	p := &pattern.Pattern{}
	field := func(name string) []string {
		_, rest, _ := strings.Cut(witness, "# "+name+":")
		line, _, _ := strings.Cut(rest, "\n")
		return strings.Fields(line)
	}
	color := func(name string) int {
		c, err := strconv.Atoi(strings.Trim(name, "[]"))
		if err != nil {
			return pattern.Fresh
		}
		for len(p.Next) <= c {
			p.Next = append(p.Next, len(p.Next))
		}
		return c
	}
	for _, name := range field("prefix") {
		p.Prefix = append(p.Prefix, color(name))
	}
	for _, name := range field("end") {
		p.Coda = append(p.Coda, color(name))
	}
	for _, name := range field("repeat") {
		p.Word = append(p.Word, pattern.Step{Color: int32(color(name)), Switch: name[0] == '['})
	}
	for _, pair := range field("rename") {
		from, to, _ := strings.Cut(pair, ">")
		c, next := color(from), color(to)
		p.Next[c] = next
	}
	return p
}

// On this pattern tlc pays 7 times what the schedule does, for as long as the items of color 2 wait.
func TestAPatternCountsOnlyOnceItsEarlyItemsAreSettled(t *testing.T) {
	t.Parallel()
	p := parse("# prefix: 0 0 0 0 2 2 2\n# repeat: [1] 1 0 1 0 1\n# rename: 0>1 1>0")
	for _, c := range []struct {
		strategy, method string
		weight           int64
		// An empty basis means that there is no witness.
		basis, ratio string
	}{
		{"tlc", Auto, 100_000, "", ""},
		{"tlc", Auto, 20, Declaration, "1"},
		{"tlc", Search, 100_000_000, "", ""},
		{"nearest", Auto, 100_000_000, Declaration, "7"},
	} {
		all := game.FromInts([]int{0, 1, 2})
		all.Costs = &offline.Costs{Weights: []int64{1, 1, c.weight}}
		w, err := studyOf(t, c.strategy, Options{Method: c.method, K: 4, Colors: 3, Palette: &costs.Palette{All: all}}).examine(t.Context(), p)
		if err != nil || w.LowerBasis != c.basis || w.Pattern != nil && w.Ratio.RatString() != c.ratio {
			t.Errorf("%+v: got %+v, %v", c, w, err)
		}
	}
}

func TestTheStoredWitnessesThatClaimAProofHaveOne(t *testing.T) {
	t.Parallel()
	names := "*-k4.txt"
	if os.Getenv("RBM_SLOW_TESTS") != "" {
		names = "*.txt"
	}
	paths, _ := filepath.Glob("../../../../testdata/witnesses/" + names)
	if len(paths) == 0 {
		t.Fatal("no witnesses")
	}
	for _, path := range paths {
		content, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		lines := strings.Split(string(content), "\n")
		if !strings.Contains(lines[2], "declared memory") {
			continue
		}
		strategy, buffer, _ := strings.Cut(strings.TrimSuffix(filepath.Base(path), ".txt"), "-k")
		k, _ := strconv.Atoi(buffer)
		w, err := studyOf(t, strategy, Options{K: k}).examine(t.Context(), parse(string(content)))
		if err != nil || !w.Proven() || strings.TrimSuffix(strings.Fields(strings.Replace(lines[1], "at least", "least", 1))[4], ",") != w.Ratio.RatString() {
			t.Errorf("%s says %q, but got %+v, %v", path, lines[1], w, err)
		}
	}
}
