package exact

import (
	"context"
	"math/rand/v2"

	"github.com/rbm-arena/rbm/arena/internal/study/ratio/crew"
	"github.com/rbm-arena/rbm/arena/internal/study/ratio/pattern"
)

// edgesPerItem is about how many edges are solved in the time that a Go plugin takes for an item of a question.
const edgesPerItem = 8

// Model is a solved guess at a strategy.
type Model struct {
	// Pattern is the worst cycle, which proves nothing but is worth playing. After an error it is the worst so far, or nil.
	Pattern *pattern.Pattern
	// Faithful says that the model foresaw every move of some random games.
	Faithful bool
	// Work is counted in items played.
	Work float64
}

// Guess solves a model of a black box, as if that ignored labels and kept only how many moves each
// buffered item has survived, up to a horizon. One that would take more work than is allowed gets a *Refusal.
func Guess(ctx context.Context, players *crew.Crew, opts Options, horizon int, allowed float64) (m Model, err error) {
	s := &Solver{Options: opts, crew: players, horizon: horizon, maxItems: allowed / 2}
	defer func() { m.Work = s.work }()
	if refusal := s.settleRules(true); refusal != nil {
		return m, refusal
	}
	a, err := s.explore(ctx)
	if err != nil {
		return m, err
	}
	s.maxEdges = (allowed - s.work) * edgesPerItem
	g, err := s.newGraph(ctx, a)
	if err != nil {
		return m, err
	}
	worst, err := g.worstCycle(ctx, func(cycle, int) {})
	if worst.hops != nil {
		m.Pattern = g.pattern(worst)
	}
	if err != nil {
		return m, err
	}
	random := rand.New(rand.NewPCG(s.Seed, 0))
	departure, err := s.earliestDeparture(a, s.shortChecks(a, random, fewestChecks, s.colors))
	m.Faithful = departure == nil
	return m, err
}

// survivals counts, for each item that a move leaves in the buffer, the moves that it has survived.
func (e *explorer) survivals(q question, served int) (moves []float64) {
	for i, c := range q.full.buffer {
		before := 0.0
		if i < len(q.origin.guessed) {
			before = q.origin.guessed[i]
		}
		if c != served {
			moves = append(moves, min(before+1, float64(e.horizon)))
		}
	}
	return moves
}
