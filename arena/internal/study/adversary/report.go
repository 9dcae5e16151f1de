package adversary

import (
	"github.com/rbm-arena/rbm/arena/internal/results/score"
	"github.com/rbm-arena/rbm/arena/internal/results/standings"
)

// Report is a witness as fresh processes played it.
type Report struct {
	Strategy score.Entrant
	Row      score.Row
	Score    score.Score
	// Tried counts the inputs of the search.
	Tried int
	// File holds the witness, and Replay is the command that plays it.
	File   string
	Replay []string
}

// Trials counts the games, of which only a randomized strategy has several.
func (r *Report) Trials() int { return len(r.Row.Games[0]) }

// StandardError returns that of the mean cost; 0 for a single game.
func (r *Report) StandardError() float64 {
	return standings.StandardError(r.Row.Games[0], func(g score.Game) float64 { return r.Row.Amount(r.Row.CostOf(g)).Float() })
}
