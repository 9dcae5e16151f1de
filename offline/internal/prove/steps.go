package prove

import "github.com/rbm-arena/rbm/offline/internal/verify"

// Proof is a finished search.
type Proof struct {
	verify.Proof
	nodes     []node
	edges     []edge
	finishing map[int32][]int // by node: the colors served after its own, if any
}

// A node is a state of the proof: its parent, the color served from it, and where its own edges end.
type node struct{ parent, color, edgesEnd int32 }

// An edge says which state covers a move.
type edge struct{ color, cover int32 }

// Steps passes each step to write, and returns the window that they need. A step is valid until the next.
//
// It runs twice: a certificate names the steps' window and digest before they follow, and they are not kept in
// between, as they can take hundreds of megabytes.
func (p *Proof) Steps(write func([]int)) (window int) {
	made, first := int32(1), int32(0)
	back := func(state int32) int {
		window = max(window, int(made-state))
		return int(made - 1 - state)
	}
	var step []int
	for i, n := range p.nodes {
		edges, needed := p.edges[first:n.edgesEnd], int32(i)
		for _, e := range edges {
			needed = max(needed, e.cover)
		}
		for ; made <= needed; made++ {
			child := p.nodes[made]
			step = append(append(step[:0], verify.Make, back(child.parent), int(child.color)), p.finishing[made]...)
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
