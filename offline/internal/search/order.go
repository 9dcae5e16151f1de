package search

import "github.com/rbm-arena/rbm/offline/internal/problem"

// The order rule takes blocks in order of release: the first slot in which each could start and still be
// as long. Moving a block ahead of one released later is always possible, and it delays the other,
// which can only make that longer. So a color that is passed over sleeps until its block grows.

// wakeOf returns the first slot in which the block that starts with item is longer than length.
func wakeOf(p *problem.Problem, item, length int32) int32 {
	return p.Pos[item+length] - length - p.K + 1
}

// lastMove is the latest block of a state, last blocks of colors aside.
type lastMove struct {
	release    problem.Release
	slot, wake int32
}

// outOfOrder reports whether a block should have come before the last move: because it was released
// earlier, or because it was ready by then and the delay would have lengthened that move.
func (m *lastMove) outOfOrder(r problem.Release, length, k int32) bool {
	return r < m.release || int32(r>>32) < m.slot+k && m.slot+length >= m.wake
}

// leastOrderedWidth is the width below which a beam has too often dropped the proper order.
const leastOrderedWidth = 12

// expandInOrder is expand under the order rule. A beam that the rule leaves without a move goes on
// without it.
func (s *Searcher) expandInOrder() bool {
	s.ordered = s.pass.Off&Order == 0 && (s.pass.Prove || s.pass.Width >= leastOrderedWidth)
	if !s.expand() {
		return false
	}
	if len(s.moves) == 0 && s.ordered && !s.pass.Prove && s.dropped <= s.limit {
		s.ordered = false
		return s.expand()
	}
	return true
}
