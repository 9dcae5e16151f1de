package periodic

import (
	"math/rand/v2"
	"slices"

	"github.com/rbm-arena/rbm/arena/internal/study/ratio/pattern"
)

// editor makes and changes patterns.
type editor struct {
	random *rand.Rand
	// letters is the length of every renaming. Most of its colors are not in use.
	k, letters int
	mayBeFresh bool
	// crowding is that of the pattern made last.
	crowding float64

	// These are reused: the colors of the switches, the name that each color has in the next repeat, and the items that wait.
	plan, later []int
	waiting     []waiter
}

// spread returns a number from 1 to most, small ones far more often.
func (e *editor) spread(most int) int {
	u := e.random.Float64()
	return 1 + int(float64(most)*u*u*u)
}

func run(color, length int) []pattern.Step {
	return slices.Repeat([]pattern.Step{{Color: int32(color)}}, length)
}

func clone(p *pattern.Pattern) *pattern.Pattern {
	word := append(make([]pattern.Step, 0, len(p.Word)+8), p.Word...)
	return &pattern.Pattern{Prefix: slices.Clone(p.Prefix), Word: word, Next: slices.Clone(p.Next)}
}

// edited returns a copy of a pattern after a few edits.
func (e *editor) edited(original *pattern.Pattern) *pattern.Pattern {
	for {
		p := clone(original)
		for edits := e.spread(4); edits > 0 && len(p.Word) > 0 && p.Word[0].Switch; edits-- {
			switch kind := e.random.IntN(20); {
			case kind < 14:
				e.editItems(p)
			case kind < 16:
				e.editPlan(p)
			case kind < 18:
				e.editColors(p)
			default:
				e.editPrefix(p)
			}
		}
		if e.fit(p) && (!slices.Equal(p.Word, original.Word) || !slices.Equal(p.Prefix, original.Prefix) || !slices.Equal(p.Next, original.Next)) {
			return p
		}
	}
}

// upcoming returns the color of the block that holds the step before a place, or of one soon after.
func (e *editor) upcoming(p *pattern.Pattern, place int) int {
	e.survey(p)
	block := (&pattern.Pattern{Word: p.Word[:place]}).Blocks() - 1
	current := e.plan[block]
	if e.random.IntN(3) > 0 {
		block += e.spread(e.k + 2)
	}
	c := e.plan[block%len(e.plan)]
	for range block / len(e.plan) {
		if c = p.Next[c]; c == pattern.Fresh {
			return current
		}
	}
	return c
}

// inUse returns a color of the word, or of a repeat soon after.
func (e *editor) inUse(p *pattern.Pattern) int {
	c := int(p.Word[e.random.IntN(len(p.Word))].Color)
	for e.random.IntN(3) == 0 && p.Next[c] != pattern.Fresh {
		c = p.Next[c]
	}
	return c
}

func (e *editor) anyColor(p *pattern.Pattern) int {
	if e.random.IntN(2) == 0 {
		return e.inUse(p)
	}
	return e.random.IntN(e.letters)
}

func (e *editor) editItems(p *pattern.Pattern) {
	word, n := p.Word, len(p.Word)
	start := 1 + e.random.IntN(n)
	end := min(n, start+e.spread(e.k))
	switch e.random.IntN(8) {
	case 0, 1:
		p.Word = slices.Insert(word, start, run(e.upcoming(p, start), e.spread(e.k))...)
	case 2:
		p.Word = slices.Delete(word, start, end)
	case 3:
		c := e.upcoming(p, start)
		for i := start; i < end && !word[i].Switch; i++ {
			word[i].Color = int32(c)
		}
	case 4, 5: // move a piece
		piece := slices.Clone(word[start:end])
		word = slices.Delete(word, start, end)
		to := start + e.spread(3*e.k)*(2*e.random.IntN(2)-1)
		p.Word = slices.Insert(word, min(max(to, 1), len(word)), piece...)
	case 6: // repeat a piece
		p.Word = slices.Insert(word, start, slices.Clone(word[start:min(n, start+e.spread(2*e.k))])...)
	default:
		if other := 1 + e.random.IntN(n); max(start, other) < n {
			word[start], word[other] = word[other], word[start]
		}
	}
}

func (e *editor) editPlan(p *pattern.Pattern) {
	place := 1 + e.random.IntN(len(p.Word))
	end := place
	for end < len(p.Word) && !p.Word[end].Switch {
		end++
	}
	start := place - 1
	for !p.Word[start].Switch {
		start--
	}
	switch e.random.IntN(5) {
	case 0: // add a block, and maybe items that wait for it
		c := e.anyColor(p)
		p.Word = slices.Insert(p.Word, end, run(c, e.spread(e.k)+1)...)
		p.Word[end].Switch = true
		p.Word = slices.Insert(p.Word, place, run(c, e.spread(e.k)-1)...)
	case 1:
		p.Word = slices.Delete(p.Word, start, end)
	case 2:
		p.Word = slices.Delete(p.Word, start, start+1)
	case 3: // recolor a block, and the items that wait for it
		from, to := p.Word[start].Color, int32(e.anyColor(p))
		for i := end - 1; i >= 0 && (i >= start || p.Word[i] != pattern.Step{Color: from, Switch: true}); i-- {
			if p.Word[i].Color == from {
				p.Word[i].Color = to
			}
		}
	default:
		rotate(p)
	}
}

// rotate moves the first block to the end, so that edits can reach across the seam.
func rotate(p *pattern.Pattern) {
	length := 1 + slices.IndexFunc(p.Word[1:], func(step pattern.Step) bool { return step.Switch })
	if slices.ContainsFunc(p.Word[:length], func(step pattern.Step) bool { return p.Next[step.Color] == pattern.Fresh }) {
		return
	}
	for _, step := range p.Word[:length] {
		p.Word = append(p.Word, pattern.Step{Color: int32(p.Next[step.Color]), Switch: step.Switch})
	}
	p.Word = p.Word[length:]
}

func (e *editor) editColors(p *pattern.Pattern) {
	x, y := e.inUse(p), e.anyColor(p)
	switch kind := e.random.IntN(6); {
	case kind == 0 && e.mayBeFresh:
		p.Next[x] = pattern.Fresh
	case kind == 1 && p.Next[x] == pattern.Fresh:
		e.survey(p)
		p.Next[x] = slices.Index(e.later, dropped)
	case kind <= 2: // the same pattern under other ids, and so other costs
		exchange(p, 0, x, y)
		p.Next[x], p.Next[y] = p.Next[y], p.Next[x]
		swapValues(p.Prefix, x, y)
	default:
		exchange(p, e.random.IntN(len(p.Word)+1), x, y)
	}
}

// exchange lets two colors trade parts from a place on. The plan holds if neither waits there.
func exchange(p *pattern.Pattern, place, x, y int) {
	for i := place; i < len(p.Word); i++ {
		if c := int(p.Word[i].Color); c == x || c == y {
			p.Word[i].Color = int32(x + y - c)
		}
	}
	swapValues(p.Next, x, y)
}

func swapValues(colors []int, x, y int) {
	for i, c := range colors {
		if c == x || c == y {
			colors[i] = x + y - c
		}
	}
}

func (e *editor) editPrefix(p *pattern.Pattern) {
	place := e.random.IntN(len(p.Prefix) + 1)
	if place < len(p.Prefix) && e.random.IntN(2) == 0 {
		p.Prefix = slices.Delete(p.Prefix, place, min(len(p.Prefix), place+e.spread(e.k)))
		return
	}
	p.Prefix = slices.Insert(p.Prefix, place, slices.Repeat([]int{e.anyColor(p)}, e.spread(e.k))...)
}

// unrolled returns the same input with a word that holds several repeats, which can then be edited apart.
// A pattern that cannot be unrolled is returned as it is.
func unrolled(p *pattern.Pattern, times int) *pattern.Pattern {
	if times*p.Blocks() > maxBlocks {
		return p
	}
	long := &pattern.Pattern{Prefix: p.Prefix, Next: identity(len(p.Next))}
	for range times {
		for _, step := range p.Word {
			if long.Next[step.Color] == pattern.Fresh {
				return p
			}
			long.Word = append(long.Word, pattern.Step{Color: int32(long.Next[step.Color]), Switch: step.Switch})
		}
		for c, name := range long.Next {
			if name != pattern.Fresh {
				long.Next[c] = p.Next[name]
			}
		}
	}
	return long
}

func identity(n int) []int {
	numbers := make([]int, n)
	for i := range numbers {
		numbers[i] = i
	}
	return numbers
}
