package plugins

import (
	"math/bits"

	"github.com/rbm-arena/rbm/sdk"
)

// Largest Color Class, a reconstruction of the strategy of Adamaszek, Czumaj,
// Englert and Räcke (STOC 2011). A budget drains into the colors' penalties in
// proportion to their counts. A color whose penalty reaches 1 first is served;
// if the budget runs out first, a marked color is served and the budget refills.
var largestColorClass = sdk.Definition{
	Name:        "lcc",
	Description: "Largest Color Class: serve colors of the size class that fills the most slots",
	New:         func(sdk.Game) sdk.Strategy { return &lcc{} },
}

// lccTolerance makes values that are equal on paper equal in floating point.
const lccTolerance = 1e-9

type lcc struct {
	budget float64
	colors sdk.PerColor[lccColor]
	marked int
}

type lccColor struct {
	penalty float64
	marked  bool
}

func (s *lcc) Decide(v *sdk.View) sdk.Move {
	s.drainBudget(v)
	eligible := func(c *lccColor) bool { return c.penalty >= 1-lccTolerance }
	if s.budget <= lccTolerance {
		if s.marked == 0 {
			s.markLargestClass(v)
		}
		s.budget = 1
		eligible = func(c *lccColor) bool { return c.marked }
	}
	colors := v.Colors()
	for !eligible(s.colors.At(colors[0])) {
		colors = colors[1:]
	}
	served := s.colors.At(colors[0])
	if served.marked {
		s.marked--
	}
	*served = lccColor{}
	return v.Serve(colors[0])
}

func (s *lcc) drainBudget(v *sdk.View) {
	k, spent := float64(v.K()), s.budget
	for _, c := range v.Colors() {
		spent = min(spent, max(0, 1-s.colors.At(c).penalty)*k/float64(v.Count(c)))
	}
	s.budget -= spent
	for _, c := range v.Colors() {
		s.colors.At(c).penalty += spent * float64(v.Count(c)) / k
	}
}

// markLargestClass marks the colors whose counts share the binary length that fills the most slots.
func (s *lcc) markLargestClass(v *sdk.View) {
	class := func(c sdk.Color) int { return bits.Len(uint(v.Count(c))) }
	var slots [bits.UintSize + 1]int
	for _, c := range v.Colors() {
		slots[class(c)] += v.Count(c)
	}
	largest := class(v.Best(func(c sdk.Color) float64 { return float64(slots[class(c)]) }))
	for _, c := range v.Colors() {
		if class(c) == largest {
			s.colors.At(c).marked = true
			s.marked++
		}
	}
}
