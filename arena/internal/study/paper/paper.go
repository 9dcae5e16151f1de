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
			var sum Measure
			for _, row := range rows {
				s := r.Score(row, e)
				sum = Measure{sum.SwitchRatio + s.SwitchRatio, sum.ExcessRun + s.ExcessRun}
			}
			one.Ours = append(one.Ours, Measure{sum.SwitchRatio / float64(len(rows)), sum.ExcessRun / float64(len(rows))})
		}
	}
	return c, nil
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
			difference := math.Abs(one.Ours[strategy].SwitchRatio - one.Paper[strategy].SwitchRatio)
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
	ours, theirs := total(c.Cases, ourMeasures, picky).best, total(c.Cases, paperMeasures, picky).best
	return append(criteria, Criterion{max(ours-theirs, theirs-ours) <= bestSlack, fmt.Sprintf(
		"%s is best on %d rows (needs %d +/- %d)", Strategies[picky], ours, theirs, bestSlack)})
}

func ourMeasures(c Case) []Measure   { return c.Ours }
func paperMeasures(c Case) []Measure { return c.Paper }

type summary struct {
	Measure
	best int
}

// total averages a strategy over cases, as the paper's summary table does.
func total(cases []Case, side func(Case) []Measure, strategy int) summary {
	var s summary
	for _, c := range cases {
		measures := side(c)
		s.SwitchRatio += measures[strategy].SwitchRatio / float64(len(cases))
		s.ExcessRun += measures[strategy].ExcessRun / float64(len(cases))
		if beatsRivals(measures, strategy) {
			s.best++
		}
	}
	return s
}
