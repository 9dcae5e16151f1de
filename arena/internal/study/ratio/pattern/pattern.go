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
		for names := p.newNaming(); ; names.advance(p.Next) {
			for _, step := range p.Word {
				if !yield(Step{names.now[step.Color], step.Switch}) {
					return
				}
			}
		}
	}
}

// naming holds the color that one repeat has in the places of each color of the word.
type naming struct {
	now, spare []int32
	fresh      int32
}

func (p *Pattern) newNaming() naming {
	n := naming{make([]int32, len(p.Next)), make([]int32, len(p.Next)), int32(len(p.Next))}
	for c := range n.now {
		n.now[c] = int32(c)
	}
	return n
}

// advance moves on to the next repeat.
func (n *naming) advance(renaming []int) {
	for c, next := range renaming {
		if next == Fresh {
			n.spare[c], n.fresh = n.fresh, n.fresh+1
		} else {
			n.spare[c] = n.now[next]
		}
	}
	n.now, n.spare = n.spare, n.now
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

// WithoutLeftovers drops the coda, and the items of the prefix whose colors no repeat has. It returns p itself if there are none.
func (p *Pattern) WithoutLeftovers() *Pattern {
	repeated := p.Repeated()
	prefix := slices.DeleteFunc(slices.Clone(p.Prefix), func(c int) bool { return !repeated[c] })
	if len(prefix) == len(p.Prefix) && len(p.Coda) == 0 {
		return p
	}
	return &Pattern{Prefix: prefix, Word: p.Word, Next: p.Next}
}

// HasLeftovers reports whether some color occurs only before or after the repeats.
func (p *Pattern) HasLeftovers() bool { return p.WithoutLeftovers() != p }

// Compact returns the pattern with its colors numbered from 0, in the same order.
func (p *Pattern) Compact() *Pattern {
	ids, colors := make([]int, len(p.Next)), 0
	for c, repeated := range p.Repeated() {
		if ids[c] = colors; repeated || slices.Contains(p.Prefix, c) || slices.Contains(p.Coda, c) {
			colors++
		}
	}
	return p.Recolored(ids, colors)
}

// Recolored returns the pattern among so many colors, with ids[c] for each color c that occurs.
func (p *Pattern) Recolored(ids []int, colors int) *Pattern {
	renumber := func(colors []int) []int {
		colors = slices.Clone(colors)
		for i, c := range colors {
			if c != Fresh {
				colors[i] = ids[c]
			}
		}
		return colors
	}
	other := &Pattern{Prefix: renumber(p.Prefix), Next: make([]int, colors), Coda: renumber(p.Coda)}
	for c := range other.Next {
		other.Next[c] = c
	}
	next := renumber(p.Next)
	for c, repeated := range p.Repeated() {
		if repeated {
			other.Next[ids[c]] = next[c]
		}
	}
	for _, step := range p.Word {
		other.Word = append(other.Word, Step{int32(ids[step.Color]), step.Switch})
	}
	return other
}
