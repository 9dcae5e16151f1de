// Package paper compares results on the suite "paper" with the tables of Gözde
// Filiz and M. Oğuzhan Külekci, "An Algorithm for Reordering Buffer Management
// Problem and Experimental Evaluations on Discrete Distributions". The figures
// in published.csv are theirs.
package paper

import (
	_ "embed"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/rbm-arena/rbm/arena/internal/results/score"
	"github.com/rbm-arena/rbm/arena/internal/results/standings"
	"github.com/rbm-arena/rbm/arena/internal/source/workload"
)

//go:embed published.csv
var published string

// Strategies are the built-ins behind the paper's three columns, in its order.
var Strategies = []string{"bw", "rc", "picky-published"}

// Indexes into Strategies.
const (
	bw = iota
	rc
	picky
)

// The reproduction agrees with the paper within these limits.
const (
	tolerance      = 0.01
	pickyRowsClose = 400
	bestSlack      = 10
)

// Measure is a strategy's mean result on a case.
type Measure struct{ SwitchRatio, ExcessRun float64 }

// Case is a row of the paper's tables, beside ours.
type Case struct {
	Distribution string
	N, Colors, K int
	// Paper is in the order of Strategies, and Ours in that of Comparison.Entrants.
	Paper, Ours []Measure
}

// Difference returns our switch ratio less the paper's, for one of Strategies.
func (c Case) Difference(strategy int) float64 {
	return c.Ours[strategy].SwitchRatio - c.Paper[strategy].SwitchRatio
}

// Comparison is the whole grid.
type Comparison struct {
	// Entrants begins with Strategies; any others follow.
	Entrants []score.Entrant
	Cases    []Case
}

// Compare averages complete results by case.
func Compare(r *score.Results) (*Comparison, error) {
	c := &Comparison{}
	order, err := entrantOrder(r)
	if err != nil {
		return nil, err
	}
	for _, e := range order {
		c.Entrants = append(c.Entrants, r.Entrants[e])
	}
	rowsOf := map[score.Key][]int{}
	for i, row := range r.Rows {
		key := score.Key{Workload: row.Workload, Buffer: row.Buffer}
		rowsOf[key] = append(rowsOf[key], i)
	}
	if c.Cases, err = publishedCases(); err != nil {
		return nil, err
	}
	for i := range c.Cases {
		one := &c.Cases[i]
		spec, err := workload.Parse(fmt.Sprintf("%s:n=%d:colors=%d", one.Distribution, one.N, one.Colors))
		if err != nil {
			return nil, err
		}
		rows := rowsOf[score.Key{Workload: spec.String(), Buffer: one.K}]
		if len(rows) == 0 {
			return nil, fmt.Errorf("no results for %v at k = %d", spec, one.K)
		}
		for _, e := range order {
			one.Ours = append(one.Ours, mean(rows, func(row int) Measure {
				s := r.Score(row, e)
				return Measure{s.SwitchRatio, s.ExcessRun}
			}))
		}
	}
	return c, nil
}

func mean[T any](items []T, measure func(T) Measure) Measure {
	return Measure{
		standings.Mean(items, func(item T) float64 { return measure(item).SwitchRatio }),
		standings.Mean(items, func(item T) float64 { return measure(item).ExcessRun }),
	}
}

func entrantOrder(r *score.Results) ([]int, error) {
	var order []int
	for _, name := range Strategies {
		e := r.Entrant(name)
		if e < 0 {
			return nil, fmt.Errorf("no results for %s", name)
		}
		order = append(order, e)
	}
	for e := range r.Entrants {
		if !slices.Contains(order, e) {
			order = append(order, e)
		}
	}
	return order, nil
}

func publishedCases() ([]Case, error) {
	var cases []Case
	for _, line := range strings.Fields(published)[1:] {
		c := Case{Paper: make([]Measure, len(Strategies))}
		if _, err := fmt.Sscan(strings.ReplaceAll(line, ",", " "), &c.Distribution, &c.N, &c.Colors, &c.K,
			&c.Paper[bw].SwitchRatio, &c.Paper[rc].SwitchRatio, &c.Paper[picky].SwitchRatio, &c.Paper[picky].ExcessRun); err != nil {
			return nil, fmt.Errorf("published figures, row %q: %w", line, err)
		}
		cases = append(cases, c)
	}
	return cases, nil
}

// beatsRivals reports whether a strategy is ahead of both bw and rc, which is how the paper counts Picky's best cases.
func beatsRivals(measures []Measure, strategy int) bool {
	return measures[strategy].SwitchRatio < min(measures[bw].SwitchRatio, measures[rc].SwitchRatio)
}

// Criterion is one condition of agreement.
type Criterion struct {
	Met  bool
	Text string
}

// Criteria returns the conditions of agreement, each with what was measured.
func (c *Comparison) Criteria() []Criterion {
	var criteria []Criterion
	for strategy, name := range Strategies {
		near, worst, needed := 0, 0.0, len(c.Cases)
		for _, one := range c.Cases {
			difference := math.Abs(one.Difference(strategy))
			if worst = max(worst, difference); difference <= tolerance {
				near++
			}
		}
		if strategy == picky {
			needed = pickyRowsClose
		}
		criteria = append(criteria, Criterion{near >= needed, fmt.Sprintf(
			"%s is within %g on %d of %d rows (needs %d); largest difference %.4f", name, tolerance, near, len(c.Cases), needed, worst)})
	}
	all := summarize("all", c.Cases)
	ours, theirs := all.Ours[picky].Best, all.Paper[picky].Best
	return append(criteria, Criterion{max(ours-theirs, theirs-ours) <= bestSlack, fmt.Sprintf(
		"%s is best on %d rows (needs %d +/- %d)", Strategies[picky], ours, theirs, bestSlack)})
}

// Total is a strategy's result over several cases, as in the paper's summary table.
type Total struct {
	Measure
	// Best counts the cases in which it beats both bw and rc, and AgainstBW is a geometric mean.
	Best      int
	AgainstBW float64
}

// Summary holds the totals of some cases, in the order of a Case's measures.
type Summary struct {
	Name        string
	Paper, Ours []Total
}

// Summaries returns one for each distribution, and last that of all cases.
func (c *Comparison) Summaries() (summaries []Summary) {
	for start, end := 0, 1; end <= len(c.Cases); end++ {
		if end == len(c.Cases) || c.Cases[end].Distribution != c.Cases[start].Distribution {
			summaries, start = append(summaries, summarize(c.Cases[start].Distribution, c.Cases[start:end])), end
		}
	}
	return append(summaries, summarize("all", c.Cases))
}

func summarize(name string, cases []Case) Summary {
	return Summary{name, totals(cases, func(c Case) []Measure { return c.Paper }), totals(cases, func(c Case) []Measure { return c.Ours })}
}

func totals(cases []Case, side func(Case) []Measure) []Total {
	all := make([]Total, len(side(cases[0])))
	for strategy := range all {
		t := &all[strategy]
		t.Measure = mean(cases, func(c Case) Measure { return side(c)[strategy] })
		t.AgainstBW = standings.GeometricMean(cases, func(c Case) float64 { return side(c)[strategy].SwitchRatio / side(c)[bw].SwitchRatio })
		for _, c := range cases {
			if beatsRivals(side(c), strategy) {
				t.Best++
			}
		}
	}
	return all
}
