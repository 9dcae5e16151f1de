package ratio

import (
	"math"

	"github.com/rbm-arena/rbm/arena/internal/results/score"
	"github.com/rbm-arena/rbm/arena/internal/source/costs"
)

// Report is a Result with the question that it answers.
type Report struct {
	Result
	Strategy score.Entrant
	// K, Colors and Palette are as in Options.
	K, Colors int
	Palette   *costs.Palette
	// File, unless empty, holds Length items of the witness, and Replay is the command that plays them.
	File   string
	Length int
	Replay []string
}

// Amount turns units into a cost as the user gave it.
func (r *Report) Amount(units float64) float64 {
	if r.Palette == nil {
		return units
	}
	return units / math.Pow10(r.Palette.All.Costs.Decimals)
}
