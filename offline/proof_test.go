package offline_test

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/rbm-arena/rbm/offline"
	"github.com/rbm-arena/rbm/offline/internal/testkit"
	"github.com/rbm-arena/rbm/offline/internal/verify"
	"github.com/rbm-arena/rbm/offline/internal/verify/verifytest"
)

// certify returns a certificate with whatever proof r needs.
func certify(t failer, input []int, k int, r offline.Result) []byte {
	t.Helper()
	var file bytes.Buffer
	r, err := offline.Prove(context.Background(), input, k, r, 0)
	if err == nil {
		err = offline.WriteCertificate(&file, input, nil, k, r)
	}
	if err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

// readProof returns nil if there is no certificate.
func readProof(data []byte) (c *verify.Certificate, steps [][]int) {
	reader := verify.NewReader(bytes.NewReader(data))
	c, err := reader.Certificate()
	for err == nil {
		var step []int
		if step, err = reader.Step(); err == nil {
			steps = append(steps, slices.Clone(step))
		}
	}
	return c, steps
}

// smallGame has unit costs for the kind testkit.Kinds.
func smallGame(seed uint64, kind int) (input []int, k int, costs *offline.Costs) {
	input, k = testkit.Uniform(seed, 20+int(seed%25), 3+int(seed%3)), 2+int(seed%4)
	if kind < testkit.Kinds {
		costs = mixedCosts(seed, kind, input)
	}
	return input, k, costs
}

func bruteForce(input []int, k int, costs *offline.Costs) int {
	if costs == nil {
		return testkit.BruteForce(input, k)
	}
	return plain(costs).BestGame(input, k)
}

func TestAProofCertifiesTheOptimumUnderEveryKindOfCost(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		input, k, costs := smallGame(rapid.Uint64().Draw(t, "seed"), rapid.IntRange(0, testkit.Kinds).Draw(t, "kind"))
		r := solve(t, input, k, offline.Options{Effort: offline.Proven, Workers: 1, Costs: costs})
		verdicts, err := offline.Verify(bytes.NewReader(certify(t, input, k, r)))
		if want := bruteForce(input, k, costs); err != nil || verdicts[0].Certified != want || verdicts[0].States > 0 != (r.Certified < want) {
			t.Fatalf("got %+v (%v); the optimum is %d", verdicts, err, want)
		}
	})
}

// oldestFirst is a poor schedule, which leaves room to claim too much.
func oldestFirst(input []int, k int) (schedule []int) {
	var buffer []int
	for {
		for ; len(input) > 0 && len(buffer) < k; input = input[1:] {
			if len(schedule) == 0 || input[0] != schedule[len(schedule)-1] {
				buffer = append(buffer, input[0])
			}
		}
		if len(buffer) == 0 {
			return schedule
		}
		color := buffer[0]
		schedule, buffer = append(schedule, color), slices.DeleteFunc(buffer, func(c int) bool { return c == color })
	}
}

// mutations change a proof or its input at random.
var mutations = map[string]func(*rand.Rand, *verify.Certificate, [][]int) [][]int{
	"nothing else": func(_ *rand.Rand, _ *verify.Certificate, steps [][]int) [][]int { return steps },
	"drop a state": func(random *rand.Rand, c *verify.Certificate, steps [][]int) [][]int {
		for _, kind := range []int{verify.Make, verify.Close} {
			from := random.IntN(len(steps))
			if i := slices.IndexFunc(steps[from:], func(step []int) bool { return step[0] == kind }); i >= 0 && len(steps) > 1 {
				steps = slices.Delete(steps, from+i, from+i+1)
			}
		}
		c.Proof.States--
		c.Proof.Window = min(c.Proof.Window, c.Proof.States)
		return steps
	},
	"bend a number": func(random *rand.Rand, _ *verify.Certificate, steps [][]int) [][]int {
		step := steps[random.IntN(len(steps))]
		step[random.IntN(len(step))] += random.IntN(7) - 3
		return steps
	},
	"cover every move": func(random *rand.Rand, c *verify.Certificate, steps [][]int) [][]int {
		for i, step := range steps {
			for color := 0; step[0] == verify.Close && color < c.Colors(); color++ {
				if at := 1 + 2*color; random.IntN(2) == 0 && at <= len(steps[i]) && (at == len(steps[i]) || steps[i][at] > color) {
					steps[i] = slices.Insert(steps[i], at, color, 0)
				}
			}
		}
		return steps
	},
	"bend a price": func(random *rand.Rand, c *verify.Certificate, steps [][]int) [][]int {
		if len(c.Prices) > 0 {
			c.Prices[random.IntN(len(c.Prices))] += random.Int64N(1<<26) - 1<<25
		}
		return steps
	},
	"bend a toll": func(random *rand.Rand, c *verify.Certificate, steps [][]int) [][]int {
		for _, toll := range c.Tolls {
			at := random.IntN(len(toll))
			toll[at] += []int64{random.Int64N(1 << 20), 1, -1, int64(len(c.Input))}[min(at, 1+random.IntN(3))]
		}
		return steps
	},
	"change an item": func(random *rand.Rand, c *verify.Certificate, steps [][]int) [][]int {
		i := 10 + random.IntN(len(c.Input)-10)
		c.Input[i] = c.Input[i-1-random.IntN(3)]
		return steps
	},
	"widen the buffer": func(_ *rand.Rand, c *verify.Certificate, steps [][]int) [][]int {
		c.Buffer++
		return steps
	},
}

func TestNoMutatedProofCertifiesTooMuch(t *testing.T) {
	random, refuted := rand.New(rand.NewPCG(1, 1)), 0
	for seed := range uint64(testkit.Sized(100, 2000)) {
		input, k, costs := smallGame(seed, int(seed/60+seed)%(testkit.Kinds+1))
		r := solve(t, input, k, offline.Options{Effort: offline.Proven, Workers: 1, Costs: costs})
		if costs == nil && seed%2 == 0 {
			input = testkit.Uniform(seed, 70, 5) // long enough that tolls leave something to prove
			r = offline.WithTolls(input, k, solve(t, input, k, offline.Options{Effort: offline.Proven, Workers: 1}))
		}
		file := certify(t, input, k, r)
		for _, name := range slices.Sorted(maps.Keys(mutations)) {
			c, steps := readProof(file)
			if c.Proof == nil {
				break
			}
			steps = mutations[name](random, c, steps)
			// The claim is false by the least amount, and all else in the certificate is true.
			c.Schedule, c.Certified = oldestFirst(c.Input, c.Buffer), bruteForce(c.Input, c.Buffer, costs)+1
			c.Upper, _ = costs.Total(c.Schedule)
			c.Lower = c.Certified
			err := verifytest.CheckAfresh(c, steps)
			if err == nil {
				t.Fatalf("seed %d, %s: accepted %d, which is above the optimum", seed, name, c.Certified)
			}
			if strings.Contains(err.Error(), "the proof fails: step") {
				refuted++
			}
		}
	}
	if refuted < 100 {
		t.Errorf("only %d forgeries got as far as the steps", refuted)
	}
}

// The checker's two rules are what a forged proof would have to get past.
func TestCoveringAndTheBoundHoldAgainstBruteForce(t *testing.T) {
	covered := 0
	for seed := range uint64(testkit.Sized(40, 600)) {
		input, k, costs := smallGame(seed, int(seed/60+seed)%(testkit.Kinds+1))
		c, _ := readProof(certify(t, input[:18], k, solve(t, input[:18], k, offline.Options{Effort: offline.Proven, Workers: 1, Costs: costs})))
		g, err := verify.NewGame(c)
		if err != nil {
			t.Fatal(err)
		}
		var states []*verify.State
		var totals []int64
		rests := map[string]int64{}
		var total func(s verify.State) int64
		total = func(s verify.State) int64 {
			key := fmt.Sprint(s.Served, s.Current)
			rest, known := rests[key]
			if !known && !g.Over(&s) {
				rest = math.MaxInt64
			}
			for color := 0; !known && color < len(s.Served); color++ {
				next := s
				if next.Served = slices.Clone(s.Served); g.Serve(&next, color) == nil {
					rest = min(rest, total(next)-s.Cost)
					rests[key] = rest
				}
			}
			if s.Slot > 0 && len(states) < 400 {
				states, totals = append(states, &s), append(totals, s.Cost+rest)
			}
			return s.Cost + rest
		}
		if got := total(g.Start()); got != int64(bruteForce(input[:18], k, costs)) {
			t.Fatalf("seed %d: the checker's game has an optimum of %d", seed, got)
		}
		for i, r := range states {
			if g.Least(r) > totals[i] {
				t.Fatalf("seed %d: %+v is bounded by %d and can end at %d", seed, r, g.Least(r), totals[i])
			}
			for j, cover := range states {
				if !g.Covers(cover, r) {
					continue
				}
				if covered++; totals[j] > totals[i] {
					t.Fatalf("seed %d: %+v covers %+v, but ends at %d against %d", seed, cover, r, totals[j], totals[i])
				}
			}
		}
	}
	if covered == 0 {
		t.Error("nothing covers anything")
	}
}

func TestVersion3StillVerifies(t *testing.T) {
	data := samples(t, "v3.jsonl")
	verdicts, err := offline.Verify(bytes.NewReader(data))
	if err != nil || len(verdicts) != 4 || slices.ContainsFunc(verdicts, func(v offline.Verdict) bool { return v.States == 0 || v.Certified != v.Upper }) {
		t.Fatalf("%+v, %v", verdicts, err)
	}
	if verdicts, err := offline.Verify(bytes.NewReader(samples(t, "v3-tolls.jsonl"))); err != nil || len(verdicts) != 2 || verdicts[0].States > 0 || verdicts[1].States == 0 {
		t.Errorf("with tolls: %+v, %v", verdicts, err)
	}
	for want, damaged := range map[string]io.Reader{
		"a whole number must follow": strings.NewReader(string(data[:bytes.IndexByte(data, '\n')]) + "[0,null,1]"),
		"ends before the proof does": bytes.NewReader(data[:bytes.LastIndex(data, []byte("\n["))]),
		"beyond the limits":          bytes.NewReader(bytes.Replace(data, []byte(`"states":`), []byte(`"states":9999999`), 1)),
		"longer than the limit":      strings.NewReader(string(data[:bytes.IndexByte(data, '\n')]) + "[0" + strings.Repeat(",0", 1<<20)),
	} {
		if _, err := offline.Verify(damaged); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestAProofThatIsTooLargeLeavesAValidCertificate(t *testing.T) {
	input := testkit.Uniform(1, 300, 10)
	r, err := offline.Prove(t.Context(), input, 10, solve(t, input, 10, offline.Options{Effort: offline.Proven}), 1<<12)
	if err == nil || !strings.Contains(err.Error(), "memory limit") || r.Certified == r.Lower {
		t.Fatalf("certified %d of %d (%v)", r.Certified, r.Lower, err)
	}
	checkResult(t, input, 10, nil, r)
}
