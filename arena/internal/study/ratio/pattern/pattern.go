// Package pattern describes endless inputs: a prefix, and then a word that is repeated
// under a renaming of its colors. The word carries an offline player's plan, so the
// cost of a real schedule is known at any length without a solver.
package pattern

import (
	"iter"
	"slices"
)

// Fresh stands in Pattern.Next for a color that has never occurred.
const Fresh = -1

// Step is an item of a color or, with Switch, the offline player's change to that color.
type Step struct {
	Color  int32
	Switch bool
}

// Pattern is an endless input. Its colors are below len(Next), except for the fresh ones.
type Pattern struct {
	Prefix []int
	// Word begins with a switch, and has an item. A switch outputs the waiting items of its color.
	// The plan suits a buffer of k slots if never more than k-1 items wait.
	Word []Step
	// Next renames: each repeat has, in the places of c, what the one before had in the places of Next[c].
	// No color is in it twice.
	Next []int
	// Coda ends the input. It holds colors that only have to occur, as ids and costs depend on that.
	Coda []int
}

// Blocks counts the switches of the word.
func (p *Pattern) Blocks() (blocks int) {
	for _, step := range p.Word {
		if step.Switch {
			blocks++
		}
	}
	return blocks
}

// Period counts the items of the word.
func (p *Pattern) Period() int { return len(p.Word) - p.Blocks() }

// Items returns the input of n items.
func (p *Pattern) Items(n int) []int {
	items := make([]int, 0, n)
	items = append(items, p.Prefix[:min(n, len(p.Prefix))]...)
	coda := p.Coda[:min(n-len(items), len(p.Coda))]
	for step := range p.repeats() {
		if len(items)+len(coda) == n {
			break
		}
		if !step.Switch {
			items = append(items, int(step.Color))
		}
	}
	return append(items, coda...)
}

// repeats yields the steps after the prefix, without end.
func (p *Pattern) repeats() iter.Seq[Step] {
	return func(yield func(Step) bool) {
		names, renamed, fresh := make([]int32, len(p.Next)), make([]int32, len(p.Next)), int32(len(p.Next))
		for c := range names {
			names[c] = int32(c)
		}
		for ; ; names, renamed = renamed, names {
			for _, step := range p.Word {
				if !yield(Step{names[step.Color], step.Switch}) {
					return
				}
			}
			for c, next := range p.Next {
				if next == Fresh {
					renamed[c], fresh = fresh, fresh+1
				} else {
					renamed[c] = names[next]
				}
			}
		}
	}
}

// Repeated reports for each color whether it occurs in some repeat.
func (p *Pattern) Repeated() []bool {
	repeated := make([]bool, len(p.Next))
	for _, step := range p.Word {
		for c := int(step.Color); c != Fresh && !repeated[c]; c = p.Next[c] {
			repeated[c] = true
		}
	}
	return repeated
}

// Compact returns the pattern with its colors numbered from 0, in the same order.
func (p *Pattern) Compact() *Pattern {
	repeated, compact := p.Repeated(), &Pattern{}
	ids := make([]int, len(p.Next))
	for c := range ids {
		if ids[c] = len(compact.Next); repeated[c] {
			compact.Next = append(compact.Next, p.Next[c])
		} else if slices.Contains(p.Prefix, c) || slices.Contains(p.Coda, c) {
			compact.Next = append(compact.Next, c)
		}
	}
	renumber := func(colors []int) []int {
		colors = slices.Clone(colors)
		for i, c := range colors {
			if c != Fresh {
				colors[i] = ids[c]
			}
		}
		return colors
	}
	compact.Prefix, compact.Next, compact.Coda = renumber(p.Prefix), renumber(compact.Next), renumber(p.Coda)
	for _, step := range p.Word {
		compact.Word = append(compact.Word, Step{int32(ids[step.Color]), step.Switch})
	}
	return compact
}
