package plugins

import (
	"math"

	"github.com/rbm-arena/rbm/sdk"
)

// Picky as the text of Filiz and Külekci's paper gives it. The paper's tables
// come from another algorithm, pickyPublished. The paper leaves costs to future
// work; counting items per weight, with shares of the buffer in proportion to weight,
// is this project's form of that.
var picky = sdk.Definition{
	Name:        "picky",
	Description: "Picky as described: while one color dominates, requeue an item of the rarest",
	Division:    sdk.Requeue,
	New:         func(g sdk.Game) sdk.Strategy { return &pickyText{game: g} },
}

type pickyText struct {
	game    sdk.Game
	skipped int
}

func (s *pickyText) Decide(v *sdk.View) sdk.Move {
	worth := func(c sdk.Color) float64 { return float64(v.Count(c)) / s.game.Weight(c) }
	chosen := best(v, worth)
	if s.skewed(v, chosen) && s.skipped < v.Waiting() {
		s.skipped++
		return v.Requeue(best(v, func(c sdk.Color) float64 { return -worth(c) }))
	}
	s.skipped = 0
	return v.Serve(chosen)
}

func (s *pickyText) skewed(v *sdk.View, chosen sdk.Color) bool {
	if s.game.Costs.Kind() == sdk.UnitCosts {
		return skewed(v, chosen)
	}
	total := math.SmallestNonzeroFloat64
	for _, c := range v.Colors() {
		total += s.game.Weight(c)
	}
	fairShare := math.Ceil(float64(v.K()) * s.game.Weight(chosen) / total * (1 - tolerance))
	return float64(v.Count(chosen)) >= 2*max(1, fairShare)
}

// skewed reports whether the color to be served fails the first condition of Lemma 1.
func skewed(v *sdk.View, common sdk.Color) bool {
	colors := len(v.Colors())
	fairShare := (v.K() + colors - 1) / colors
	return v.Count(common) >= 2*fairShare
}
