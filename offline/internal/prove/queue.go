package prove

import (
	"cmp"
	"math"
	"slices"
)

// A candidate is a move that the bound does not rule out.
type candidate struct{ slot, from, edge int32 }

// A batch is the candidates of one rank.
type batch struct {
	rank       int64
	candidates []candidate
}

type queue struct {
	batches []batch // in order of rank
	count   int
	// popped counts the candidates since needs last looked at the rest.
	popped int
}

func (q *queue) push(rank int64, c candidate) {
	at, found := slices.BinarySearchFunc(q.batches, rank, func(b batch, rank int64) int { return cmp.Compare(b.rank, rank) })
	if !found {
		q.batches = slices.Insert(q.batches, at, batch{rank: rank})
	}
	q.batches[at].candidates = append(q.batches[at].candidates, c)
	q.count++
}

// pop returns the cheapest candidates. Those furthest on come first, as they may cover the others.
func (q *queue) pop() []candidate {
	first := q.batches[0].candidates
	q.batches, q.count, q.popped = slices.Delete(q.batches, 0, 1), q.count-len(first), q.popped+len(first)
	slices.SortFunc(first, func(a, b candidate) int {
		if a.slot != b.slot {
			return cmp.Compare(b.slot, a.slot)
		}
		return cmp.Compare(a.edge, b.edge)
	})
	return first
}

// needs returns a state and a slot that no candidate is before. It looks only now and then, and says 0 in between.
func (q *queue) needs() (state, slot int32) {
	if q.popped < q.count/4 {
		return 0, 0
	}
	q.popped, state, slot = 0, math.MaxInt32, math.MaxInt32
	for _, b := range q.batches {
		for _, c := range b.candidates {
			state, slot = min(state, c.from), min(slot, c.slot)
		}
	}
	return state, slot
}
