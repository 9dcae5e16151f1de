package periodic

import (
	"slices"

	"github.com/rbm-arena/rbm/arena/internal/study/ratio/pattern"
)

// start draws a pattern: a few blocks, whose colors go round in orbits, filled with runs at random or by a motif.
func (e *editor) start() *pattern.Pattern {
	for {
		p, unused := &pattern.Pattern{Next: identity(e.letters)}, e.random.Perm(e.letters)
		var orbits [][]int
		for range e.spread(3) {
			if length := min(len(unused), e.spread(e.k+2)+e.random.IntN(2)); length > 0 {
				orbits, unused = append(orbits, unused[:length]), unused[length:]
			}
		}
		for _, orbit := range orbits {
			for i, c := range orbit {
				p.Next[c] = orbit[(i+1)%len(orbit)]
			}
			if e.mayBeFresh && e.random.IntN(6) == 0 {
				p.Next[orbit[len(orbit)-1]] = pattern.Fresh
			}
			p.Word = append(p.Word, pattern.Step{Color: int32(orbit[0]), Switch: true})
		}
		for range e.spread(4) - 1 {
			orbit := orbits[e.random.IntN(len(orbits))]
			p.Word = slices.Insert(p.Word, e.random.IntN(len(p.Word)+1), pattern.Step{Color: int32(orbit[e.random.IntN(len(orbit))]), Switch: true})
		}
		for place := len(p.Word); place > 0; place-- {
			p.Word = slices.Insert(p.Word, place, e.filling(p, place)...)
		}
		if e.random.IntN(2) == 0 {
			p.Prefix = e.clutter(unused)
		}
		if e.fit(p) {
			return p
		}
	}
}

// filling returns the items of the block that begins before a place.
func (e *editor) filling(p *pattern.Pattern, place int) (items []pattern.Step) {
	length := 1 + e.random.IntN(3*e.k)
	if e.random.IntN(2) == 0 {
		for len(items) < length {
			items = append(items, run(e.upcoming(p, place), e.spread(e.k))...)
		}
		return items
	}
	motif := run(int(p.Word[place-1].Color), e.spread(e.k))
	for size := len(motif); len(motif) == size || e.random.IntN(4) == 0; {
		motif = append(motif, run(e.upcoming(p, place), size)...)
	}
	return slices.Repeat(motif, 1+length/len(motif))
}

// clutter returns items that nearly fill the buffer, in colors that never come again. A strategy may keep them for good.
func (e *editor) clutter(unused []int) (items []int) {
	slots, each := e.k-1-e.spread(e.k), max(e.spread(4), (e.k-2)/(len(unused)+1))
	for _, c := range unused {
		items = append(items, slices.Repeat([]int{c}, max(0, min(each, slots-len(items))))...)
	}
	return items
}
