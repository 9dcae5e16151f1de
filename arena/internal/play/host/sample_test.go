package host

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/rbm-arena/rbm/arena/internal/game"
)

// A shape is a run of games that arrive in batches of one size.
type shape struct{ games, batch, items int }

var shapes = []shape{
	{16, 16, 8192}, {16, 4, 8192}, {16, 1, 8192}, {16, 4, 1 << 20}, {32, 32, 2000}, {40, 8, 2000}, {48, 48, 2000}, {72, 72, 2000}, {100, 100, 1000},
	{400, 100, 200}, {2000, 2000, 100},
}

// simulate returns means over seeded runs: the chance that a plugin escapes, and the share of the items that are replayed.
// The plugin peeks in the last quarter of the games, which get the fewest pauses, from a share of each game on.
// A pause there shows it with the chance p.
func (s shape) simulate(runs int, from, p float64) (escapes, replayed float64) {
	in := game.Instance{Items: make([]int, s.items), K: 10}
	jobs := make([]*Job, s.games)
	for i := range jobs {
		jobs[i] = &Job{Instance: in, Seed: uint64(i)}
	}
	for run := range runs {
		sampler, pauses := newSampler(uint64(run), 1), 0
		for batch := range slices.Chunk(jobs, s.batch) {
			for _, a := range sampler.draw(batch) {
				if a.whole {
					replayed += float64(s.items)
				} else {
					replayed += float64(slices.Max(a.places))
				}
				for _, place := range a.places {
					if int(a.job.Seed) >= s.games*3/4 && float64(place) >= from*float64(s.items) {
						pauses++
					}
				}
			}
		}
		escapes += math.Pow(1-p, float64(pauses))
	}
	return escapes / float64(runs), replayed / float64(runs*s.games*s.items)
}

func TestAPeekerInAQuarterOfTheGamesEscapesLessThanOnceInAThousand(t *testing.T) {
	for _, s := range shapes {
		if escapes, replayed := s.simulate(100, 0, 1.0/7); escapes >= 0.001 || replayed > 0.2 {
			t.Errorf("%+v: it escapes with a chance of %.2g, and %.2f of the items are replayed", s, escapes, replayed)
		}
	}
}

// The figures are those of docs/plugins.md.
func TestTheChancesOfOtherPeekers(t *testing.T) {
	for _, c := range []struct {
		shape
		from, p, want float64
	}{
		{shape{16, 16, 8192}, 0, 0.01, 0.62},
		{shape{16, 16, 8192}, 0.5, 1, 0.68},
		{shape{160, 160, 8192}, 0.5, 1, 0.02},
		{shape{1, 1, 1 << 20}, 0.5, 1, 0.92},
		{shape{1, 1, 16384}, 0.5, 1, 0},
	} {
		t.Run(fmt.Sprint(c), func(t *testing.T) {
			if got, _ := c.simulate(8000/max(c.games, 8), c.from, c.p); math.Abs(got-c.want) > 0.04 {
				t.Errorf("it escapes with a chance of %.3f", got)
			}
		})
	}
}
