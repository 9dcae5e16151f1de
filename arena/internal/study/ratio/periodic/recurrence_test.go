package periodic

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/rbm-arena/rbm/arena/internal/game"
	"github.com/rbm-arena/rbm/arena/internal/game/referee"
	"github.com/rbm-arena/rbm/arena/internal/study/ratio/pattern"
)

// patient serves the most common color, but the oldest item once that has survived so many moves. Its memory is those counts.
func patient(in game.Instance, patience float64) pattern.Play {
	g := pattern.Play{Instance: in, Length: len(in.Items), Blind: true}
	var buffer []int
	var survived []float64
	current, counts := -1, map[int]int{}
	for _, c := range in.Items {
		if c != current {
			buffer, survived, counts[c] = append(buffer, c), append(survived, 0), counts[c]+1
		}
		if len(buffer) < in.K {
			continue
		}
		if current = buffer[0]; survived[0] < patience {
			current = slices.MaxFunc(buffer, func(a, b int) int { return counts[a] - counts[b] })
		}
		var left []float64
		for i, c := range buffer {
			if c != current {
				left = append(left, survived[i]+1)
			}
		}
		buffer, survived, counts[current] = slices.DeleteFunc(buffer, func(c int) bool { return c == current }), left, 0
		g.Moves, g.Memories = append(g.Moves, referee.Move{Serve: current}), append(g.Memories, slices.Clone(left))
	}
	return g
}

func scheduled(p *pattern.Pattern, in game.Instance) pattern.Play {
	g := pattern.Play{Instance: in, Length: len(in.Items), Blind: true, Timed: true}
	for _, c := range slices.Compact(p.Output(in)) {
		g.Moves = append(g.Moves, referee.Move{Serve: c})
	}
	return g
}

// The editor supplies the patterns, which have new colors, long orbits and items that block slots.
func TestARecurrenceForetellsAFarLongerGame(t *testing.T) {
	const short, long = 40, 400
	var found, missed int
	for round := range 60 {
		random := rand.New(rand.NewPCG(uint64(round), 1))
		k := 2 + random.IntN(5)
		e := editor{random: random, k: k, letters: 3 + random.IntN(2*k), mayBeFresh: round%2 == 0}
		p := e.edited(e.start())
		for _, play := range []func(game.Instance) pattern.Play{
			func(in game.Instance) pattern.Play { return scheduled(p, in) },
			func(in game.Instance) pattern.Play { return patient(in, 3) },
			func(in game.Instance) pattern.Play { return patient(in, float64(short*p.Period())) },
		} {
			repeats := func(n int) pattern.Play { return play(game.FromInts(p.Items(p.Length(n, k))).At(k)) }
			g := repeats(short)
			g.Blind = round%4 != 1
			rate := p.Recurrence(g)
			if rate == nil {
				missed++
				continue
			}
			found++
			want, _ := rate.Float64()
			if got := float64(len(repeats(long).Moves)-len(g.Moves)) / (long - short); math.Abs(got-want) > 0.02*want+0.02 {
				t.Fatalf("k = %d: a repeat of %+v costs %.3f, not %s", k, p, got, rate)
			}
		}
	}
	if found < 100 || missed < 5 {
		t.Errorf("%d recurrences, and %d games without one", found, missed)
	}
}
