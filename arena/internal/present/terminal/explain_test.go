package terminal

import (
	"slices"
	"strings"
	"testing"

	"github.com/rbm-arena/rbm/arena/internal/game"
	"github.com/rbm-arena/rbm/arena/internal/results/score"
	"github.com/rbm-arena/rbm/arena/internal/study/explain"
)

func TestReviewFitsAnyLabelsAndSaysWhatIsNotProven(t *testing.T) {
	played := score.Play{Entrant: &score.Entrant{Name: "s", Division: score.Strict}, Row: &score.Row{Games: [][]score.Game{{{}}}}}
	for _, label := range []string{"a", "Pearl White", strings.Repeat("白", 90)} {
		for _, pairs := range []int{1, 5, 50} {
			buffer := slices.Repeat([]int{0, 1}, pairs)
			r := &explain.Review{
				Instance: game.Instance{Items: buffer, Labels: []string{label, "b"}, K: len(buffer)}, Cost: 9, Optimum: explain.Range{Lower: 5, Upper: 7},
				Moves: []explain.Move{{Step: 1, Buffer: buffer, Next: buffer, Best: []int{1}, Regret: explain.Range{Lower: 2, Upper: 4}}},
			}
			if got := printedSheet(t, Review(r, played, false)); !strings.Contains(got, "optimum between 5 and 7 (not proven): a regret of 2-4") {
				t.Errorf("got %s", got)
			}
		}
	}
}
