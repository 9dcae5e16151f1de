package adaptive

import "github.com/rbm-arena/rbm/sdk"

// If a color's switches cost w each, the total is least when n²/(p(1-p)w) is the
// same for all colors. So the index is divided by the cost. In a table that cost
// depends on the current color, and what matters is how much of it could be
// avoided: a color is served early when the switch to it is cheaper than usual.

// tariff is what the strategy makes of weights or a table.
type tariff struct {
	game sdk.Game
	// paid and switches give the mean weight of the colors served so far.
	paid, switches float64
}

// price returns the divisor of a color's index.
func (t *tariff) price(v *sdk.View, c sdk.Color) float64 {
	weight := t.game.Weight(c)
	if _, started := v.Current(); !started {
		return 1 / max(weight, tiny) // the first block is free, so it had better be a dear one
	}
	if t.game.Costs.Table == nil || weight == 0 {
		return max(weight, tiny)
	}
	share := v.Cost(c) / weight
	return max(weight*share*share*share, tiny) // the cube did best in trials
}

// patience scales the guard: a dear color may waste as much more as a cheap one less.
func (t *tariff) patience(c sdk.Color) float64 {
	if t.paid == 0 {
		return 1
	}
	return t.game.Weight(c) * t.switches / t.paid
}

func (t *tariff) serve(c sdk.Color) { t.paid, t.switches = t.paid+t.game.Weight(c), t.switches+1 }

// tiny stands in for a cost of 0, which nothing can be divided by.
const tiny = 1e-30
