package offline

import (
	"errors"
	"fmt"
	"slices"

	"github.com/rbm-arena/rbm/offline/internal/problem"
)

// Rules are a plant's limits on the output. The zero value is no rules. Items of one color keep their order, and the
// buffer holds the first k items that have not left.
//
// With a MaxDelay, the optimum is the cheapest of all orders that the buffer can make within the rules, so a block may
// stop before it must. With a BatchLimit alone, every block is as long as the limit and the buffer allow.
type Rules struct {
	// BatchLimit, unless 0, is the most items in a block. A further block of the same color is a purge, so a run
	// of m items has ⌈m/BatchLimit⌉ - 1 of them. A purge costs 1 at unit costs, and the color's weight with weights.
	BatchLimit int
	// MaxDelay, if set, makes the item at input position p leave by output slot p + MaxDelay. Write new(15) for 15.
	MaxDelay *int
	// PurgeCost is the cost of a purge, in the unit of the [Costs]. It must be set for a BatchLimit on a line or with
	// a table, and must not be set otherwise.
	PurgeCost *int64
}

// None reports whether there are no rules.
func (r Rules) None() bool { return r == Rules{} }

// Equal reports whether both set the same rules. The operator == would compare pointers.
func (r Rules) Equal(other Rules) bool {
	return r.BatchLimit == other.BatchLimit && sameValue(r.MaxDelay, other.MaxDelay) && sameValue(r.PurgeCost, other.PurgeCost)
}

func sameValue[T comparable](a, b *T) bool { return a == b || a != nil && b != nil && *a == *b }

func (r Rules) clone() Rules {
	return Rules{r.BatchLimit, cloneValue(r.MaxDelay), cloneValue(r.PurgeCost)}
}

func cloneValue[T any](value *T) *T {
	if value == nil {
		return nil
	}
	return new(*value)
}

// Check returns an error if a rule is out of range, or if the rules do not go with these costs, which may be nil.
func (r Rules) Check(costs *Costs) error {
	pairwise := costs != nil && costs.Weights == nil
	switch {
	case r.BatchLimit < 0:
		return fmt.Errorf("batch limit is %d; it must be at least 1, or 0 for none", r.BatchLimit)
	case r.MaxDelay != nil && *r.MaxDelay < 0:
		return fmt.Errorf("longest delay is %d; it must not be negative", *r.MaxDelay)
	case r.PurgeCost == nil && r.BatchLimit > 0 && pairwise:
		return errors.New("a batch limit on a line or with a table needs a purge cost, as those give no cost for staying with a color")
	case r.PurgeCost == nil:
		return nil
	case r.BatchLimit == 0:
		return errors.New("a purge cost needs a batch limit, without which there are no purges")
	case !pairwise:
		return errors.New("a purge cost is only for a line or a table; a purge costs 1 at unit costs, and the color's weight with weights")
	case *r.PurgeCost < 0:
		return fmt.Errorf("purge cost is %d; it must not be negative", *r.PurgeCost)
	}
	return nil
}

// newProblem is that of the costs, with the rules checked and added.
func (r Rules) newProblem(input []int, k int, costs *Costs) (p *problem.Problem, names []int, err error) {
	if p, names, err = costs.newProblem(input, k); err != nil || r.None() {
		return p, names, err
	}
	if err := r.Check(costs); err != nil {
		return nil, nil, err
	}
	p.Rules = &problem.Rules{Limit: problem.Unlimited, Delay: problem.Unlimited}
	if r.BatchLimit > 0 {
		p.Rules.Limit = int32(min(r.BatchLimit, len(input)+1, problem.Unlimited-1))
	}
	if r.MaxDelay != nil {
		p.Rules.Delay = int32(min(*r.MaxDelay, len(input), problem.Unlimited-1))
	}
	if r.PurgeCost != nil {
		p.Rules.Purge = *r.PurgeCost
	}
	if limit := MaxTotalCost / int64(max(p.N, 1)); p.Rules.Purge > limit {
		return nil, nil, fmt.Errorf("a purge costs %d, but %d items allow at most %d; use a coarser unit", p.Rules.Purge, p.N, limit)
	}
	return p, names, nil
}

// Monotone reports whether the optimum under these rules and costs is sure never to rise with k. A sweep over k may then
// carry an upper bound to every larger buffer, and a lower bound to every smaller one.
//
// With a MaxDelay it always is, and the same blocks are a schedule for any larger buffer. Otherwise blocks grow with the
// buffer, so only the bounds carry over. They do unless there is a [Costs.Shortcut], or a purge costs more than a switch
// to another color and back. Under rules, the optimum at [SmallestSortingBuffer] may still fall.
func (r Rules) Monotone(input []int, costs *Costs) (bool, error) {
	p, _, err := r.newProblem(input, 1, costs)
	if err != nil || r.MaxDelay != nil || !p.Pairwise() {
		return err == nil, err
	}
	if shortcut, err := costs.Shortcut(input); shortcut != nil || err != nil || r.PurgeCost == nil {
		return shortcut == nil && err == nil, err
	}
	places := slices.Sorted(slices.Values(p.Costs.Line))
	for i := 1; i < len(places); i++ {
		if 2*(places[i]-places[i-1]) < *r.PurgeCost {
			return false, nil
		}
	}
	for a, row := range p.Costs.Table {
		for b, cost := range row[:a] {
			if cost+p.Costs.Table[b][a] < *r.PurgeCost {
				return false, nil
			}
		}
	}
	return true, nil
}

// A Block is so many items of one color, served in a row. One that follows a block of its own color comes after a purge.
type Block struct{ Color, Length int }

// Blocks is a schedule under [Rules].
type Blocks []Block

// Output returns the color in each output slot.
func (b Blocks) Output() (output []int) {
	for _, block := range b {
		for range block.Length {
			output = append(output, block.Color)
		}
	}
	return output
}

// Purges counts the blocks that follow one of their own color.
func (b Blocks) Purges() (purges int) {
	for i := 1; i < len(b); i++ {
		if b[i].Color == b[i-1].Color {
			purges++
		}
	}
	return purges
}
