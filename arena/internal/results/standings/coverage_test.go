package standings

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	"github.com/rbm-arena/rbm/arena/internal/results/score"
	"github.com/rbm-arena/rbm/arena/internal/source/workload"
	"github.com/rbm-arena/rbm/offline"
	"github.com/rbm-arena/rbm/plugins"
	"github.com/rbm-arena/rbm/sdk"
)

func slow() bool { return os.Getenv("RBM_SLOW_TESTS") != "" }

// tally counts how often something held.
type tally struct{ hits, all int }

func (t *tally) add(hit bool) {
	if t.all++; hit {
		t.hits++
	}
}

func (t tally) share() float64 { return float64(t.hits) / float64(t.all) }

// noise is three standard errors of a share near 5% or 95%.
func (t tally) noise() float64 { return 3 * math.Sqrt(Alpha*(1-Alpha)/float64(t.all)) }

// A pool is all the sequences that a simulated workload can give, each as its rows. So its true means are known.
type pool struct {
	sequences [][]score.Row
	// truth holds each entrant's mean logarithm of the ratio.
	truth []float64
}

func newPool(size int, rowsOf func(sequence int) []score.Row) (p pool) {
	for i := range size {
		p.sequences = append(p.sequences, rowsOf(i+1))
	}
	rows := slices.Concat(p.sequences...)
	for entrant := range rows[0].Games {
		p.truth = append(p.truth, Mean(rows, func(row score.Row) float64 {
			return math.Log(row.Score(score.Strict, row.Games[entrant]...).RatioUpper)
		}))
	}
	return p
}

// noisy has equal entrants with independent luck. That of a sequence is the same at all its buffer sizes.
func noisy(size, entrants, buffers int, luck func(*rand.Rand) float64) pool {
	random := rand.New(rand.NewPCG(6, uint64(buffers)))
	return newPool(size, func(int) (rows []score.Row) {
		costs := make([]int, entrants)
		for i := range costs {
			costs[i] = int(1e6 * math.Exp(0.05*luck(random)))
		}
		for k := range buffers {
			rows = append(rows, newRow(score.Key{Buffer: 2 + k}, costs...))
		}
		return rows
	})
}

func heavyTailed(r *rand.Rand) float64 { // Student's t with 3 degrees of freedom
	x, y, z := r.NormFloat64(), r.NormFloat64(), r.NormFloat64()
	return r.NormFloat64() / math.Sqrt((x*x+y*y+z*z)/3)
}

// played has real games of built-ins, against the solver's best schedule.
func played(t *testing.T, size int, name string, buffers ...int) pool {
	spec, err := workload.Parse(name)
	if err != nil {
		t.Fatal(err)
	}
	players := slices.DeleteFunc(plugins.All(), func(d sdk.Definition) bool {
		return !slices.Contains([]string{"bw", "lru", "map", "mcf", "rc"}, d.Name)
	})
	return newPool(size, func(sequence int) (rows []score.Row) {
		items := spec.Generate(1, sequence)
		for _, k := range buffers {
			solved, err := offline.Solve(t.Context(), items, k, offline.Options{Effort: offline.Quick, Workers: 1})
			if err != nil {
				t.Fatal(err)
			}
			best, costs := solved.Upper, []int(nil)
			for _, d := range players {
				outcome, err := sdk.Play(d, items, k, sdk.PlayOptions{Seed: uint64(sequence)})
				if err != nil {
					t.Fatal(err)
				}
				best, costs = min(best, outcome.Switches), append(costs, outcome.Switches)
			}
			row := newRow(score.Key{Buffer: k}, costs...)
			row.OptLower, row.OptUpper = best, best
			rows = append(rows, row)
		}
		return rows
	})
}

// drawContest takes its sequences from the pools in turn, and returns each entrant's true mean logarithm too.
func drawContest(random *rand.Rand, pools []pool, sequences int) (*score.Results, []float64) {
	truth := make([]float64, len(pools[0].truth))
	r := contest(make([]int, len(truth)))
	r.Seed, r.Rows = random.Uint64(), nil
	for i := range sequences {
		p := pools[i%len(pools)]
		for _, row := range p.sequences[random.IntN(len(p.sequences))] {
			row.Sequence = i + 1
			r.Rows = append(r.Rows, row)
			for entrant := range truth {
				truth[entrant] += p.truth[entrant]
			}
		}
	}
	for entrant := range truth {
		truth[entrant] /= float64(len(r.Rows))
	}
	return r, truth
}

// coverage counts, for each kind of interval, how many of those that are shown hold the truth.
type coverage map[string]*tally

func (c coverage) add(kind string, interval *Range, truth float64) {
	if interval == nil {
		return
	}
	if c[kind] == nil {
		c[kind] = &tally{}
	}
	c[kind].add(math.Log(interval.Lower)-1e-8 <= truth && truth <= math.Log(interval.Upper)+1e-8)
}

// observe adds one interval of each kind, so that the counts are of independent trials.
func (c coverage) observe(r *score.Results, truth []float64, watched int) {
	data := newSample(r)
	var entries []Entry
	var names []string
	for entrant, e := range r.Entrants {
		entries, names = append(entries, data.entry(entrant)), append(names, e.Name)
	}
	if p := data.estimatedSlice(indices(len(r.Rows)), entries[watched:watched+1]).Points[0]; p.IntervalUpper > 0 {
		c.add("whisker", &Range{p.IntervalLower, p.IntervalUpper}, truth[watched])
	}

	slices.SortFunc(entries, byCost)
	data.estimate(entries)
	place := slices.IndexFunc(entries, func(e Entry) bool { return e.entrant == watched })
	if c.add("ratio", entries[place].Interval, truth[watched]); place > 0 {
		c.add("vs first", entries[place].VsFirstInterval, truth[watched]-truth[entries[0].entrant])
	}

	variants, _ := Against(r, names)
	winner := slices.MinFunc(variants[1:], byCost)
	c.add("best variant", winner.VsFirstInterval, truth[winner.entrant]-truth[0])
}

// TestCoverage prints the figures of docs/statistics.md when it is run with RBM_SLOW_TESTS=1 and -v.
func TestCoverage(t *testing.T) {
	size, contests, sizes := 60, 150, []int{2, 3, 10}
	if slow() {
		size, contests, sizes = 1000, 4000, []int{2, 3, 5, 10, 30}
	}
	normal, skewed := (*rand.Rand).NormFloat64, (*rand.Rand).ExpFloat64
	tiny := played(t, size, "uniform:n=12:colors=3", 3)
	type scenario struct {
		name  string
		pools []pool
	}
	scenarios := []scenario{
		{"games of 12 items", []pool{tiny}},
		{"skewed noise", []pool{noisy(20*size, 2, 1, skewed)}},
		{"unequal sequences", []pool{noisy(10*size, 2, 8, normal), noisy(10*size, 2, 1, skewed), noisy(10*size, 2, 2, heavyTailed)}},
	}
	if slow() {
		long, fixed := played(t, size, "zipf:n=200:colors=8", 5), played(t, 1, "hard-fifo:k=5", 5)
		scenarios = append(scenarios, []scenario{
			{"games of 30 items", []pool{played(t, size, "uniform:n=30:colors=4", 8)}},
			{"games of 200 items", []pool{long}},
			{"planted games", []pool{played(t, size, "planted:k=5:n=100:blocks=10", 5)}},
			{"mixed games", []pool{played(t, size, "bursty:n=60:colors=5", 3, 5, 8), tiny, fixed, long}},
			{"normal noise", []pool{noisy(20*size, 2, 1, normal)}},
			{"heavy tails", []pool{noisy(20*size, 2, 1, heavyTailed)}},
			{"twelve equals", []pool{noisy(20*size, 12, 1, normal)}},
		}...)
	}
	for _, s := range scenarios {
		for _, sequences := range sizes {
			random, c := rand.New(rand.NewPCG(7, uint64(sequences))), coverage{}
			for i := range contests {
				r, truth := drawContest(random, s.pools, sequences)
				c.observe(r, truth, i%len(truth))
			}
			line := fmt.Sprintf("%-18s %2d sequences, shown %3d%%:", s.name, sequences, 100*c["ratio"].all/contests)
			for _, kind := range []string{"ratio", "whisker", "vs first", "best variant"} {
				held := c[kind]
				line += fmt.Sprintf(" %s %5.1f%%", kind, 100*held.share())
				if held.share() < 1-Alpha-held.noise() {
					t.Errorf("%s, %d sequences: %d of %d intervals of %s hold the truth", s.name, sequences, held.hits, held.all, kind)
				}
			}
			t.Log(line)
		}
	}
}

func TestIntervalsAllowForTheChoiceOfTheBest(t *testing.T) {
	// With many sequences the allowance for skew is gone, and cannot make up for the choice.
	random, pools, c := rand.New(rand.NewPCG(8, 8)), []pool{noisy(2000, 12, 1, (*rand.Rand).NormFloat64)}, coverage{}
	for i := range 120 {
		r, truth := drawContest(random, pools, 100)
		c.observe(r, truth, i%len(truth))
	}
	for kind, held := range c {
		if held.share() < 1-Alpha-held.noise() {
			t.Errorf("%d of %d intervals of %s hold the truth", held.hits, held.all, kind)
		}
	}
}
