// Package prove finds the proof that package verify checks. It is a search of its own, in the checker's
// terms: the solver's is quicker, but leans on rules that are hard to check.
//
// States are taken up from the cheapest, so whatever can cover a state has been made before it.
package prove

import (
	"container/heap"
	"context"
	"fmt"
	"slices"

	"github.com/rbm-arena/rbm/offline/internal/verify"
)

// maxWork ends a hopeless search, on every machine at the same point. It takes about a minute.
const maxWork = 10_000_000_000

// A candidate is a move that the bound does not rule out.
type candidate struct {
	rank       int64 // its cost, less the weights of the colors that it is done with
	slot       int32
	from, edge int32
}

// An edge says which state covers a move.
type edge struct{ color, cover int32 }

// A node is a state of the proof: its parent, the color served from it, and where its own edges end.
type node struct{ parent, color, edgesEnd int32 }

type prover struct {
	*verify.Game
	claim  int64
	k      int
	states []verify.State
	nodes  []node
	edges  []edge
	queue  queue
	index  index
	next   verify.State // scratch
	work   int64
}

// Proof is a finished search.
type Proof struct {
	verify.Proof
	prover *prover
}

// Find proves that no schedule costs less than the certificate's Lower, within so many bytes of memory.
func Find(ctx context.Context, c *verify.Certificate, memory int64) (*Proof, error) {
	g, err := verify.NewGame(c)
	if err != nil {
		return nil, err
	}
	p := &prover{Game: g, claim: int64(c.Lower), k: min(c.Buffer, len(c.Input)), index: index{game: g}}
	p.add(g.Start(), node{})
	for taken := 0; len(p.queue) > 0; taken++ {
		if err := p.affordable(ctx, memory, taken); err != nil {
			return nil, err
		}
		next := heap.Pop(&p.queue).(candidate)
		e := &p.edges[next.edge]
		p.play(int(next.from), int(e.color), nil)
		cover, work := p.index.cover(p.states, &p.next)
		if e.cover, p.work = int32(cover), p.work+int64(work); cover >= 0 {
			continue
		}
		if p.Over(&p.next) && p.next.Cost < p.claim {
			return nil, fmt.Errorf("INTERNAL ERROR: a schedule costs %d, below the lower bound of %d; please report it with the input", p.next.Cost, p.claim)
		}
		state := p.next
		state.Served, e.cover = slices.Clone(state.Served), int32(len(p.states))
		p.add(state, node{parent: next.from, color: e.color})
	}
	proof := &Proof{verify.Proof{States: len(p.states)}, p}
	digest := verify.NewStepHash()
	proof.Window, proof.SHA256 = proof.Steps(digest.Add), digest.String()
	if proof.Window > verify.MaxCells/(len(g.Positions)+verify.StateCells) {
		return nil, fmt.Errorf("a checker would have to hold %d states at once, which is beyond its limit", proof.Window)
	}
	return proof, nil
}

func (p *prover) affordable(ctx context.Context, memory int64, taken int) error {
	// Half of the memory is left to the garbage collector.
	bytes := int64(len(p.states))*int64(4*len(p.Positions)+64) + 8*int64(len(p.edges)) + 24*int64(len(p.queue)) + p.index.bytes
	switch {
	case len(p.states) >= verify.MaxStates:
		return fmt.Errorf("it needs more than %d states, the limit", verify.MaxStates)
	case 2*bytes > memory:
		return fmt.Errorf("it was unfinished at %d states, which is all that the memory limit allows", len(p.states))
	case p.work > maxWork:
		return fmt.Errorf("it was unfinished at %d states, when the work allowed for it ran out", len(p.states))
	case taken%1024 == 0:
		return ctx.Err()
	}
	return nil
}

// play leaves in next what a move makes of a state. With weights it goes on to serve each color that can be finished:
// that state covers the one before. It appends all colors served to moves.
func (p *prover) play(from, color int, moves []int) []int {
	p.serve(from, color)
	return p.finish(append(moves, color))
}

func (p *prover) serve(from, color int) {
	served := append(p.next.Served[:0], p.states[from].Served...)
	p.next, p.next.Served = p.states[from], served
	_ = p.Serve(&p.next, color) // it is buffered
	p.work += int64(4 * len(served))
}

func (p *prover) finish(moves []int) []int {
	_, weighted := p.Weight(0)
	for again := weighted; again; {
		again = false
		for color := range p.Positions {
			if p.finishes(color) {
				_ = p.Serve(&p.next, color) // it is buffered
				moves, again = append(moves, color), true
			}
		}
	}
	return moves
}

func (p *prover) finishes(color int) bool {
	positions, served := p.Positions[color], p.next.Served[color]
	if left := len(positions) - int(served); left == 0 || positions[len(positions)-1] >= p.next.Slot+left+p.k || !p.Buffered(&p.next, color) {
		return false
	}
	trial := p.next
	_ = p.Serve(&trial, color) // it is buffered
	done := p.Done(&trial, color)
	p.next.Served[color] = served // which trial shares
	return done
}

// add makes a state, and queues its moves.
func (p *prover) add(s verify.State, n node) {
	from := len(p.states)
	p.states = append(p.states, s)
	p.index.grow(p.states)
	for color := range p.Positions {
		if !p.Buffered(&s, color) {
			continue
		}
		if p.serve(from, color); p.Least(&p.next) >= p.claim {
			continue
		}
		p.finish(nil)
		next := candidate{p.next.Cost, int32(p.next.Slot), int32(from), int32(len(p.edges))}
		for other := range p.Positions {
			if p.Done(&p.next, other) {
				weight, _ := p.Weight(other)
				next.rank -= weight
			}
		}
		p.edges = append(p.edges, edge{color: int32(color)})
		heap.Push(&p.queue, next)
	}
	n.edgesEnd = int32(len(p.edges))
	p.nodes = append(p.nodes, n)
}

// Steps passes each step to write, and returns the window that they need. A step is valid until the next.
func (proof *Proof) Steps(write func([]int)) (window int) {
	p, made, first := *proof.prover, 1, int32(0)
	p.next.Served = nil // so that several may write at once
	back := func(state int32) int {
		window = max(window, made-int(state))
		return made - 1 - int(state)
	}
	var step []int
	for i, n := range p.nodes {
		edges, needed := p.edges[first:n.edgesEnd], i
		for _, e := range edges {
			needed = max(needed, int(e.cover))
		}
		for ; made <= needed; made++ {
			child := p.nodes[made]
			step = p.play(int(child.parent), int(child.color), append(step[:0], verify.Make, back(child.parent)))
			write(step)
		}
		back(int32(i)) // the open state stays in the window too
		step, first = append(step[:0], verify.Close), n.edgesEnd
		for _, e := range edges {
			step = append(step, int(e.color), back(e.cover))
		}
		write(step)
	}
	return window
}

// queue has the cheapest first, and among equals the one furthest on, which may cover the others.
type queue []candidate

func (q queue) Len() int      { return len(q) }
func (q queue) Swap(i, j int) { q[i], q[j] = q[j], q[i] }
func (q *queue) Push(c any)   { *q = append(*q, c.(candidate)) }

func (q queue) Less(i, j int) bool {
	return q[i].rank < q[j].rank || q[i].rank == q[j].rank && q[i].slot > q[j].slot
}

func (q *queue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}
