package offline_test

import (
	"bytes"
	"io"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/rbm-arena/rbm/offline"
	"github.com/rbm-arena/rbm/offline/internal/testkit"
)

// cbcCommand exports the model and returns the command that solves it.
func cbcCommand(t testing.TB, input []int, k int, costs *offline.Costs) *exec.Cmd {
	t.Helper()
	return cbcFor(t, func(w io.Writer) error { return costs.WriteLP(w, input, k) })
}

func cbcFor(t testing.TB, write func(io.Writer) error) *exec.Cmd {
	t.Helper()
	if _, err := exec.LookPath("cbc"); err != nil {
		t.Skip("install cbc (Debian: coinor-cbc) to solve the exported model")
	}
	var model bytes.Buffer
	if err := write(&model); err != nil {
		t.Fatal(err)
	}
	path := filepath.Join(t.TempDir(), "model.lp")
	if err := os.WriteFile(path, model.Bytes(), 0o600); err != nil {
		t.Fatal(err)
	}
	return exec.CommandContext(t.Context(), "cbc", path, "solve")
}

func cbcOptimum(t testing.TB, command *exec.Cmd) int {
	t.Helper()
	return int(math.Round(cbcObjective(t, command)))
}

func cbcObjective(t testing.TB, command *exec.Cmd) float64 {
	t.Helper()
	log, err := command.Output()
	match := regexp.MustCompile(`Optimal solution found\s+Objective value:\s+(\S+)`).FindSubmatch(log)
	if err != nil || match == nil {
		t.Fatalf("cbc found no optimum: %v\n%s", err, log)
	}
	value, err := strconv.ParseFloat(string(match[1]), 64)
	if err != nil {
		t.Fatal(err)
	}
	return value
}

func TestExportedModelHasTheSameOptimum(t *testing.T) {
	for seed := uint64(0); seed < 12; seed += testkit.Sized[uint64](4, 1) {
		input, k := testkit.Mixed(seed, 1+3*int(seed), 5, 5)
		if got, want := cbcOptimum(t, cbcCommand(t, input, k, nil)), testkit.BruteForce(input, k); got != want {
			t.Errorf("%v, k = %d: cbc found %d, want %d", input, k, got, want)
		}
	}
}

func TestExportedModelWithCostsHasTheSameOptimum(t *testing.T) {
	for seed := range testkit.Sized[uint64](4, 60) {
		input, k := testkit.Mixed(seed, 1+int(14+seed)%20, 4, 4)
		costs := sampleCosts(8)[[]string{"weights", "line", "table", "broken"}[seed%4]]
		costs.Decimals = int(1+seed) % 5
		want := float64(plain(costs).BestGame(input, k)) / math.Pow10(costs.Decimals)
		if got := cbcObjective(t, cbcCommand(t, input, k, costs)); math.Abs(got-want) > 1e-7 {
			t.Errorf("%v, k = %d, %v: cbc found %v, want %v", input, k, plain(costs), got, want)
		}
	}
}

func TestWriteLPSpellsCostsExactly(t *testing.T) {
	for want, costs := range map[string]*offline.Costs{
		"+ 15.7 x_1_1":                 {Weights: []int64{1, 1570}, Decimals: 2},
		"+ 20 x_1_1":                   {Weights: []int64{1, 200}, Decimals: 1},
		"+ 200 x_1_1":                  {Weights: []int64{1, 200}},
		"+ 0.003 y_1_0_1":              {Line: []int64{-1, 2}, Decimals: 3},
		"+ 0 y_1_1_0":                  {Table: [][]int64{{0, 1}, {0, 0}}, Decimals: 3},
		"+ 0.000000000000000001 y_1_0": {Table: [][]int64{{0, 1}, {0, 0}}, Decimals: 18},
	} {
		var model strings.Builder
		if err := costs.WriteLP(&model, []int{0, 1}, 1); err != nil || !strings.Contains(model.String(), want) {
			t.Errorf("got error %v, and no %q in\n%s", err, want, &model)
		}
	}
}

func TestWriteLPCountsThePairsOfALine(t *testing.T) {
	var model bytes.Buffer
	if err := sampleCosts(100)["line"].WriteLP(&model, testkit.Uniform(1, 500, 100), 2); err == nil || model.Len() > 0 {
		t.Errorf("got error %v and %d bytes", err, model.Len())
	}
}

func TestWriteLPRefusesWithoutWriting(t *testing.T) {
	for want, input := range map[string][]int{"empty": nil, "over the limit": testkit.Uniform(1, 10_000, 100)} {
		var model bytes.Buffer
		if err := offline.WriteLP(&model, input, 100); err == nil || !strings.Contains(err.Error(), want) || model.Len() > 0 {
			t.Errorf("got error %v and %d bytes, want %q and none", err, model.Len(), want)
		}
	}
}
