package verify

import "fmt"

// Game is the rules for the states of a proof. Its colors are numbered in order of first appearance.
type Game struct {
	// Positions lists where each color's items are in the input.
	Positions [][]int
	n, k      int
	costs     *Costs // nil if every switch costs 1
	shortcut  bool   // some switch costs more than a way round
	handicaps map[[2]int]int64
	bound     *stateBound // nil without prices
}

// A State is a game at a decision. The items served say which are buffered: the first k of the others.
type State struct {
	Served  []int32 // by color
	Slot    int     // their sum
	Current int     // negative at the start
	Cost    int64   // so far
}

// NewGame needs a certificate that has passed CheckAllButPrices.
func NewGame(c *Certificate) (g *Game, err error) {
	g = &Game{n: len(c.Input), k: min(c.Buffer, len(c.Input)), costs: c.Costs, handicaps: map[[2]int]int64{}}
	g.Positions = c.positionsByColor()
	for a := 0; c.Costs != nil && a < len(c.Costs.Table); a++ {
		for b, row := range c.Costs.Table {
			for to, onward := range row {
				g.shortcut = g.shortcut || a != b && b != to && a != to && c.Costs.Table[a][b]+onward < c.Costs.Table[a][to]
			}
		}
	}
	if len(c.Prices) > 0 {
		g.bound, err = newStateBound(c, g.Positions)
	}
	return g, err
}

// Start returns the state before the first move.
func (g *Game) Start() State { return State{Served: make([]int32, len(g.Positions)), Current: -1} }

// Over reports whether every item is served.
func (g *Game) Over(s *State) bool { return s.Slot == g.n }

// Done reports whether every item of a color is served.
func (g *Game) Done(s *State, color int) bool { return int(s.Served[color]) == len(g.Positions[color]) }

// Buffered reports whether the color can be served.
func (g *Game) Buffered(s *State, color int) bool {
	return !g.Done(s, color) && g.Positions[color][s.Served[color]] < s.Slot+g.k
}

// Serve makes a move in s: the color's items leave until the next has not arrived.
func (g *Game) Serve(s *State, color int) error {
	if color < 0 || color >= len(g.Positions) || !g.Buffered(s, color) {
		return fmt.Errorf("color number %d is not in the buffer", color)
	}
	if s.Current >= 0 {
		s.Cost += g.between(s.Current, color)
	}
	for s.Current = color; g.Buffered(s, color); s.Slot++ {
		s.Served[color]++
	}
	return nil
}

func (g *Game) between(from, to int) int64 {
	switch {
	case from == to:
		return 0
	case g.costs == nil:
		return 1
	}
	return g.costs.between(from, to)
}

// Weight returns the cost of a switch to a color, if that is the same from every other.
func (g *Game) Weight(color int) (weight int64, ok bool) {
	if g.costs == nil || g.costs.Weights != nil {
		return g.between(-1, color), true
	}
	return 0, false
}

// Covers reports whether t can end the game for no more than r can, in all. Both are past the first move.
//
// If t has served as much of every color, it can follow any schedule of r, leaving out the moves whose color
// it does not hold, and stays ahead. With weights that spares it at least a block of each color that only t
// is done with. Otherwise leaving out moves costs nothing, unless there is a shortcut, but the first switch may differ.
func (g *Game) Covers(t, r *State) bool {
	spared := int64(0)
	for color, served := range r.Served {
		if t.Served[color] < served {
			return false
		}
		if g.Done(t, color) && !g.Done(r, color) {
			weight, _ := g.Weight(color)
			spared += weight
		}
	}
	if _, weighted := g.Weight(0); weighted {
		return t.Cost-spared <= r.Cost
	}
	if g.shortcut {
		return t.Slot == r.Slot && t.Current == r.Current && t.Cost <= r.Cost
	}
	return t.Cost+g.handicap(t.Current, r.Current) <= r.Cost
}

// handicap returns how much more the way to any color can cost from a than from b. To b itself, b must go round.
func (g *Game) handicap(a, b int) int64 {
	if a == b || g.costs.Line != nil {
		return g.between(a, b)
	}
	most, known := g.handicaps[[2]int{a, b}]
	for next := 0; !known && next < len(g.Positions); next++ {
		if next != b {
			most = max(most, g.between(a, next)-g.between(b, next), g.between(a, b)-g.between(b, next)-g.between(next, b))
			g.handicaps[[2]int{a, b}] = most
		}
	}
	return most
}

// Least returns a lower bound on the total of any schedule through s, which is past the first move.
func (g *Game) Least(s *State) int64 {
	if g.bound == nil || g.Over(s) {
		return s.Cost
	}
	return s.Cost + g.bound.rest(s)
}
