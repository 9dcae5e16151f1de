package check

import (
	"context"
	"time"

	"github.com/rbm-arena/rbm/arena/internal/study/shrink"
)

// minimizeFor bounds the search for a smaller game, as every try may run into a timeout.
const minimizeFor = 10 * time.Second

// minimize returns a game with fewer items and slots that still fails.
func minimize(ctx context.Context, g game, fails func(game) (bool, error)) (game, error) {
	deadline := time.Now().Add(minimizeFor)
	var err error
	over := func() bool { return err != nil || ctx.Err() != nil || time.Now().After(deadline) }
	adopt := func(smaller game) (failed bool) {
		if !over() {
			failed, err = fails(smaller)
		}
		if failed {
			g = smaller
		}
		return failed
	}
	for before := (game{}); !over() && (g.k != before.k || len(g.items) != len(before.items)); {
		before = g
		for step := g.k / 2; step > 0; step /= 2 {
			for g.k > step && adopt(game{g.items, g.k - step}) {
				continue
			}
		}
		shrink.Sequence(g.items, func(candidates [][]int) (int, bool) {
			for i, items := range candidates {
				if adopt(game{items, g.k}) {
					return i, false
				}
			}
			return -1, over()
		})
	}
	return g, err
}
