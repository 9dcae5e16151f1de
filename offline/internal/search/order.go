package search

// The order rule skips a block that could have come one move earlier just as long. Swapping the two
// moves delays the other block, which can only lengthen it, so the swapped order is at least as good.
//
// If neither block gains from waiting, each order would skip the other. So a block is skipped only if
// its last item precedes that of the move before. Each skip then points to a move that ends later in
// the input, and such a chain ends at a move that is made.

// lastMove is the latest block of a state, last blocks of colors aside.
type lastMove struct {
	slot     int32 // where it started
	position int32 // where its last item stood in the input
}

func (s *Searcher) outOfOrder(st *state, item, length int32) bool {
	position := s.problem.Pos[item+length-1]
	return s.ordered && position < st.last.position && position-length+1 < st.last.slot+s.problem.K
}

// leastOrderedWidth is the width below which a beam has too often dropped the swapped order.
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
