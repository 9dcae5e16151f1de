// Package prove finds the proof that package verify checks. It is a search of its own, in the checker's
// terms: the solver's is quicker, but leans on rules that are hard to check.
//
// States are taken up from the cheapest, so whatever can cover a state has been made before it.
package prove

import (
	"context"
	"fmt"
	"slices"

	"github.com/rbm-arena/rbm/offline/internal/verify"
)

// The work allowed ends a hopeless search, on every machine at the same point. A minute is about ten billion.
const leastWork, workPerItem, mostWork = 8e9, 3e6, 5e10

type prover struct {
	*verify.Game
	*Proof
	claim int64
	k     int
	queue queue
	index index
	next  verify.State // scratch

	work, allowed int64
}

// Find proves that no schedule costs less than the certificate's Lower, within so many bytes of memory.
func Find(ctx context.Context, c *verify.Certificate, memory int64) (*Proof, error) {
	if c.Rules != nil {
		return findWithRules(ctx, c, memory)
	}
	g, err := verify.NewGame(c)
	if err != nil {
		return nil, err
	}
	p := &prover{Game: g, Proof: &Proof{finishing: map[int32][]int{}}, claim: int64(c.Lower), k: min(c.Buffer, len(c.Input)), index: index{game: g}}
	p.allowed = min(leastWork+workPerItem*int64(len(c.Input)), mostWork)
	p.add(g.Start(), node{})
	for taken := 0; p.queue.count > 0; {
		for _, next := range p.queue.pop() {
			if err := p.affordable(ctx, memory, taken); err != nil {
				return nil, err
			}
			if err := p.take(next); err != nil {
				return nil, err
			}
			taken++
		}
		p.index.forget(p.queue.needs())
	}
	digest := verify.NewStepHash()
	p.States, p.Window = len(p.nodes), p.Steps(digest.Add)
	if p.SHA256 = digest.String(); p.Window > verify.MaxCells/(len(g.Positions)+verify.StateCells) {
		return nil, fmt.Errorf("a checker would have to hold %d states at once, which is beyond its limit", p.Window)
	}
	return p.Proof, nil
}

func (p *prover) affordable(ctx context.Context, memory int64, taken int) error {
	// Half of the memory is left to the garbage collector.
	bytes := p.index.bytes() + 12*int64(len(p.nodes)) + 8*int64(len(p.edges)) + 16*int64(p.queue.count) + 64*int64(len(p.finishing))
	switch {
	case len(p.nodes) >= verify.MaxStates:
		return fmt.Errorf("it needs more than %d states, the limit", verify.MaxStates)
	case 2*bytes > memory:
		return fmt.Errorf("it was unfinished at %d states, which is all that the memory limit allows", len(p.nodes))
	case p.work > p.allowed:
		return fmt.Errorf("it was unfinished at %d states, when the work allowed for it ran out", len(p.nodes))
	case taken%1024 == 0:
		return ctx.Err()
	}
	return nil
}

// take finds a cover for a move, or makes its state.
func (p *prover) take(move candidate) error {
	color := p.edges[move.edge].color
	p.serve(p.index.state(move.from), int(color))
	finished := p.finish()
	cover, work := p.index.cover(&p.next)
	if p.work += int64(work); cover >= 0 {
		p.edges[move.edge].cover = cover
		return nil
	}
	if p.Over(&p.next) && p.next.Cost < p.claim {
		return fmt.Errorf("INTERNAL ERROR: a schedule costs %d, below the lower bound of %d; please report it with the input", p.next.Cost, p.claim)
	}
	number, state := int32(len(p.nodes)), p.next
	if state.Served, p.edges[move.edge].cover = slices.Clone(state.Served), number; finished != nil {
		p.finishing[number] = finished
	}
	p.add(state, node{parent: move.from, color: color})
	return nil
}

// serve leaves in next what a move makes of a state.
func (p *prover) serve(from *verify.State, color int) {
	served := append(p.next.Served[:0], from.Served...)
	p.next, p.next.Served = *from, served
	_ = p.Serve(&p.next, color) // it is buffered
	p.work += int64(4 * len(served))
}

// finish goes on, with weights, to serve each color that can be finished: that state covers the one before.
func (p *prover) finish() (colors []int) {
	_, weighted := p.Weight(0)
	for again := weighted; again; {
		again = false
		for color, positions := range p.Positions {
			// If the last item arrives in time, so do those before it.
			if left := len(positions) - int(p.next.Served[color]); left > 0 && positions[len(positions)-1] < p.next.Slot+left-1+p.k {
				_ = p.Serve(&p.next, color) // it is buffered
				colors, again = append(colors, color), true
			}
		}
	}
	return colors
}

// add makes a state, and queues its moves. A move's rank is its cost, less the weights of the colors that it is done with.
func (p *prover) add(s verify.State, n node) {
	p.index.add(s)
	spared := int64(0)
	for color := range p.Positions {
		if p.Done(&s, color) {
			spared += p.weight(color)
		}
	}
	for color := range p.Positions {
		if !p.Buffered(&s, color) {
			continue
		}
		if p.serve(&s, color); p.Least(&p.next) >= p.claim {
			continue
		}
		rank := p.next.Cost - spared
		if p.Done(&p.next, color) {
			rank -= p.weight(color)
		}
		p.finish()
		p.queue.push(rank, candidate{int32(p.next.Slot), int32(len(p.nodes)), int32(len(p.edges))})
		p.edges = append(p.edges, edge{color: int32(color)})
	}
	n.edgesEnd = int32(len(p.edges))
	p.nodes = append(p.nodes, n)
}

func (p *prover) weight(color int) int64 {
	weight, _ := p.Weight(color)
	return weight
}
