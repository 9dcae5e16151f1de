package exact

import (
	"context"
	"fmt"
	"math"
	"sort"
)

const (
	// bytesPerNode is a value, a successor and a mark.
	bytesPerNode = 8 + 4 + 1
	// bytesPerHolding and bytesPerEdge are for the offline player's tables, with room for what growing them leaves behind.
	bytesPerHolding, bytesPerEdge = 160, 20
)

// graph has a row of nodes for each class of the strategy's states, with one node for each holding.
type graph struct {
	automaton *automaton
	classes   []class
	nodes     int
	dearest   int64
}

type class struct {
	// state is one of the automaton's that belong to the class.
	state       int32
	shelf       *shelf
	first, size int
	// bundles are by letter.
	bundles []bundle
}

// bundle is the edges from one row to another.
type bundle struct {
	to, cost int32
	edges    []edge
	// renaming, unless nil, leads from the edges' ends to places in the row.
	renaming []int32
}

func (s *Solver) newGraph(ctx context.Context, a *automaton) (*graph, error) {
	s.report("merging %d states", len(a.states))
	classOf, firsts, err := a.minimize(ctx)
	if err != nil {
		return nil, err
	}
	if refusal := s.checkSize(a, firsts); refusal != nil {
		return nil, refusal
	}
	s.report("listing the offline player's moves")
	g, player := &graph{automaton: a}, &offlinePlayer{a.rules, map[int]*shelf{}}
	for _, state := range firsts {
		named := int(a.states[state].named)
		c := class{state: state, shelf: player.shelf(named), first: g.nodes}
		for letter, t := range a.from(state) {
			if ctx.Err() != nil {
				return nil, ctx.Err()
			}
			b := bundle{to: classOf[t.to], cost: t.cost, edges: player.arrivals(named, letter)}
			if a.symmetric && t.served != none {
				b.renaming = player.renaming(max(named, letter+1), int(t.served))
			}
			c.bundles = append(c.bundles, b)
		}
		c.size = len(c.shelf.holdings)
		g.classes, g.nodes = append(g.classes, c), g.nodes+c.size
	}
	if g.dearest = 1; s.Palette != nil {
		_, dearest := s.Palette.All.CostRange()
		g.dearest = int64(dearest)
	}
	return g, nil
}

// checkSize counts the nodes, and estimates the edges and the memory, before any of them is made.
func (s *Solver) checkSize(a *automaton, firsts []int32) *Refusal {
	rows := make([]float64, a.colors+2)
	for _, state := range firsts {
		rows[a.states[state].named]++
	}
	var nodes, edges float64
	bytes := float64(len(a.transitions)*24 + len(a.states)*40 + len(a.rests)*80)
	for named := 1; named <= a.colors; named++ {
		if rows[named]+rows[named-1] == 0 {
			continue
		}
		var holdings float64
		a.eachHolding(named, func(holding) bool {
			holdings++
			return holdings*bytesPerHolding <= float64(s.MemoryLimit)
		})
		// About half the holdings leave the offline player a choice.
		moves := holdings * float64(a.letters(named)*(min(a.k, a.colors)+2)) / 3
		nodes, edges = nodes+rows[named]*holdings, edges+rows[named]*moves
		bytes += rows[named]*(holdings*bytesPerNode+float64(a.letters(named))*64) + holdings*bytesPerHolding + min(1, rows[named])*moves*bytesPerEdge
		if bytes > float64(s.MemoryLimit) || nodes > math.MaxInt32 {
			return refusef("the graph has at least %.0f nodes, too many for the memory limit", nodes)
		}
	}
	if edges > s.maxEdges && !s.Patient {
		return &Refusal{fmt.Sprintf("the graph has %.0f nodes, too many to solve it quickly", nodes), true}
	}
	s.work += edges / edgesPerItem
	return nil
}

// locate returns a node's class and its place in the row.
func (g *graph) locate(node int32) (*class, int32) {
	c := &g.classes[sort.Search(len(g.classes), func(i int) bool { return g.classes[i].first > int(node) })-1]
	return c, node - int32(c.first)
}

// end returns the node to which an edge of a bundle leads.
func (g *graph) end(b *bundle, e edge) int32 {
	if b.renaming != nil {
		e.to = b.renaming[e.to]
	}
	return int32(g.classes[b.to].first) + e.to
}
