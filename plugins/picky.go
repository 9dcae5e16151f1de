package plugins

import "github.com/rbm-arena/rbm/sdk"

// Picky as the text of Filiz and Külekci's paper gives it. The paper's tables
// come from another algorithm, pickyPublished.
var picky = sdk.Definition{
	Name:        "picky",
	Description: "Picky as described: while one color dominates, requeue an item of the rarest",
	Division:    sdk.Requeue,
	New:         func(sdk.Game) sdk.Strategy { return &pickyText{} },
}

type pickyText struct{ skipped int }

func (s *pickyText) Decide(v *sdk.View) sdk.Move {
	common := v.MostCommon()
	if skewed(v, common) && s.skipped < v.Waiting() {
		s.skipped++
		return v.Requeue(v.Best(func(c sdk.Color) float64 { return -float64(v.Count(c)) }))
	}
	s.skipped = 0
	return v.Serve(common)
}

// skewed reports whether the buffer's most common color fails the first condition of Lemma 1.
func skewed(v *sdk.View, common sdk.Color) bool {
	colors := len(v.Colors())
	fairShare := (v.K() + colors - 1) / colors
	return v.Count(common) >= 2*fairShare
}
