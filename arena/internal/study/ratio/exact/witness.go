package exact

import (
	"slices"

	"github.com/rbm-arena/rbm/arena/internal/study/ratio/pattern"
)

// pattern follows a cycle in real colors. It ends as it began but for their names, which gives the renaming.
func (g *graph) pattern(c cycle) *pattern.Pattern {
	a := g.automaton
	first := slices.IndexFunc(c.hops, func(h hop) bool { return h.offline > 0 })
	class, place := g.locate(c.hops[first].from)
	p := &pattern.Pattern{Prefix: a.input(class.state), Next: slices.Repeat([]int{none}, a.colors)}
	w, h := a.walk(p.Prefix), make(holding, a.colors)
	before := a.named(w.position)
	for i, count := range []byte(class.shelf.holdings[place]) {
		if i == len(before) {
			before = append(before, colorOf(before, i))
		}
		h[before[i]] = count
	}
	for _, hop := range slices.Concat(c.hops[first:], c.hops[:first]) {
		arrival, served := g.follow(&w, h, hop)
		// Switching just before the arrival that fills the buffer comes to the same.
		if served != none {
			p.Word = append(p.Word, pattern.Step{Color: int32(served), Switch: true})
		}
		p.Word = append(p.Word, pattern.Step{Color: int32(arrival)})
	}

	after := a.named(w.position)
	others := slices.DeleteFunc(identity(a.colors), func(c int) bool { return h[c] == 0 || slices.Contains(after, c) })
	slices.SortStableFunc(others, func(x, y int) int { return int(h[y]) - int(h[x]) })
	for i, c := range append(after, others...) {
		p.Next[before[i]] = c
	}
	// Colors that nobody holds keep their names if they can.
	for c := range p.Next {
		if p.Next[c] == none && !slices.Contains(p.Next, c) {
			p.Next[c] = c
		}
	}
	for c := range p.Next {
		if p.Next[c] == none {
			p.Next[c] = colorOf(p.Next, len(p.Next))
		}
	}
	if !a.symmetric {
		occurring := p.Items(len(p.Prefix) + p.Period())
		p.Coda = slices.DeleteFunc(identity(a.colors), func(c int) bool { return slices.Contains(occurring, c) })
	}
	return p
}

// follow finds an arrival and an answer of the offline player that make a hop, and applies them.
func (g *graph) follow(w *walker, h holding, hop hop) (arrival, served int) {
	class, place := g.locate(hop.to)
	for arrival := range w.colors {
		if letterOf(w.named(w.position), arrival) != hop.letter {
			continue
		}
		next := *w
		next.arrive(arrival)
		var found holding
		w.answers(h, arrival, func(after holding, choice, cost int) {
			if int64(cost) == hop.offline && string(after.canonical(nil, w.named(next.position))) == class.shelf.holdings[place] {
				found, served = slices.Clone(after), choice
			}
		})
		if found != nil {
			*w = next
			copy(h, found)
			return arrival, served
		}
	}
	panic("an edge of the graph is no move of the game")
}
