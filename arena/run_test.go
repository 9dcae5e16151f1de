package arena_test

import (
	"context"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/rbm-arena/rbm/arena"
	"github.com/rbm-arena/rbm/arena/internal/play/testplugin"
)

func run(stdin string, opts arena.RunOptions) outcome {
	if opts.Input.Path == "" && opts.Workload == "" {
		opts.Input.Path = "-"
	}
	return command(stdin, func(a *arena.Arena) error { return a.Run(context.Background(), opts) })
}

func generate(t *testing.T, workload string, sequences int) string {
	return command("", func(a *arena.Arena) error {
		return a.Generate(context.Background(), arena.GenerateOptions{Workload: workload, Sequences: sequences})
	}).expect(t, 0).stdout
}

func strategies(names ...string) arena.Players { return arena.Players{Strategies: names} }

func TestRunRecordHasEveryField(t *testing.T) {
	t.Parallel()
	got := run("1,1,2,2,1,3,1,1,2,2,3,3,3,1,2,2,3,3,1", arena.RunOptions{K: 10, Players: strategies("mcf"), Reference: "proven", Format: "csv"})
	row := readCSV(t, writeFile(t, "out.csv", got.expect(t, 0).stdout, 0o644))[0]
	for field, want := range map[string]string{
		"sequence": "1", "items": "19", "colors": "3", "buffer": "10", "input_switches": "10", "opt_lower": "3", "opt_upper": "3",
		"exact": "true", "lemma1_bound": "2", "lemma1_buffer": "10", "strategy": "mcf", "division": "strict", "status": "ok",
		"switches": "3", "switch_ratio": "0.3", "excess_run": "0", "ratio_lower": "1", "ratio_upper": "1", "lemma1_ratio": "1.5",
	} {
		if row[field] != want {
			t.Errorf("%s is %q, want %q", field, row[field], want)
		}
	}
}

func TestColorIDsFollowTheNaturalOrderOfLabels(t *testing.T) {
	t.Parallel()
	got := run("100,9,20,3", arena.RunOptions{K: 4, Players: only(executable(t, "lowest-id")), ShowOutput: true, Format: "jsonl"})
	if output := got.expect(t, 0).records(t)[0].Output; !slices.Equal(output, []string{"3", "9", "20", "100"}) {
		t.Fatalf("serving the lowest id first gave %v", output)
	}
}

func TestCheatsFailInATournament(t *testing.T) {
	t.Parallel()
	suite := "[[workload]]\ngenerate = " + strconv.Quote(testplugin.GuessedWorkload) + "\nbuffers = [16, 20, 24]\nsequences = 5\n"
	for _, seed := range []uint64{0, 1} {
		tournament(t, suite, arena.TournamentOptions{
			Seed: seed, Jobs: 1, Players: only(executable(t, "seed-guesser"), executable(t, "rememberer")),
		}).expect(t, 0)
	}
}

func TestRepeatedLinesGoToDifferentProcesses(t *testing.T) {
	t.Parallel()
	line := strings.Repeat("1,2,3,1,3,", 8) + "2\n"
	run(line+line+line, arena.RunOptions{K: 16, Trials: 2, Players: only(executable(t, "rememberer"))}).expect(t, 0)
}

func TestSettings(t *testing.T) {
	t.Parallel()
	got := run("a,b,a", arena.RunOptions{K: 2, Players: strategies("bw", "bw:as=twin", "bw"), Format: "jsonl"}).expect(t, 0).records(t)
	if len(got) != 2 || got[0].Strategy != "bw" || got[1].Strategy != "twin" {
		t.Fatalf("got %+v", got)
	}
	run("a,b", arena.RunOptions{K: 1, Players: strategies("bw:depth=2")}).expect(t, 2, `no parameter "depth"`)
	run("a,b", arena.RunOptions{K: 1, Players: strategies("bw", "mcf:as=bw")}).expect(t, 2, `both called "bw"`)
}

func TestHostileTextStaysText(t *testing.T) {
	t.Parallel()
	players := only(executable(t, "=1+1<script>\x1b[31m a_b%"))
	const labels = "=1+1\n<script>\n\x1b[2Jx\n=1+1\n\u009b1m\n"
	for _, format := range []string{"table", "csv", "jsonl"} {
		got := run(labels, arena.RunOptions{K: 2, Players: players, ShowOutput: true, Trace: format == "table", Format: format}).expect(t, 0)
		if all := got.stdout + got.stderr; strings.ContainsAny(all, "\x1b\u009b") || format == "csv" && strings.Contains(all, ",=1+1") {
			t.Errorf("%s: %q", format, all)
		}
	}
}

func TestARealPaintLine(t *testing.T) {
	t.Parallel()
	path := referenceData(t, "traces/roadef_A_048_39_1_EP_ENP_RAF.txt")
	run("", arena.RunOptions{Input: arena.Input{Path: path, Column: "Paint Color"}, K: 10}).
		expect(t, 0, "618 items, 12 colors, 339 input switches", "optimum 133 (proven")
}

func TestThePapersFirstRow(t *testing.T) {
	t.Parallel()
	path := referenceData(t, "paper/sequences/uniform_n1000_c10.csv")
	for name, published := range map[string]float64{"bw": 0.400, "rc": 0.447, "picky-published": 0.376} {
		mean := 0.0
		for _, r := range run("", arena.RunOptions{
			Input: arena.Input{Path: path}, K: 10, Seed: arena.DefaultSeed, Players: strategies(name), Reference: "lemma1", Format: "jsonl",
		}).records(t) {
			mean += r.SwitchRatio / 50
		}
		if math.Abs(mean-published) > 0.005 {
			t.Errorf("%s: mean switch ratio %.4f, published %.3f", name, mean, published)
		}
	}
}

// BenchmarkRequeueBelowOptimum counts the instances with n = 1000 on which
// picky-published makes fewer switches than our solver proves a k-buffer must.
func BenchmarkRequeueBelowOptimum(b *testing.B) {
	files, _ := filepath.Glob(referenceData(b, "paper/sequences/*_n1000_*"))
	below, instances := 0, 0
	for b.Loop() {
		for _, path := range files {
			for _, k := range []int{10, 20, 50} {
				r := run("", arena.RunOptions{
					Input: arena.Input{Path: path, Sequence: 1}, K: k, Players: strategies("picky-published"), Format: "jsonl",
				}).records(b)[0]
				if instances++; r.Switches < float64(r.OptLower) {
					below++
				}
			}
		}
	}
	b.ReportMetric(float64(below/b.N), "below")
	b.ReportMetric(float64(instances/b.N), "instances")
}
