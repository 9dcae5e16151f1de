package standings

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/rbm-arena/rbm/arena/internal/results/score"
)

// forfeit stands in a list of costs for a forfeited game.
const forfeit = -1

// contest returns strict entrants a, b, c... with one row of costs for each
// sequence. The optimum is 10, and the input has 1000 switches.
func contest(costs ...[]int) *score.Results {
	r := &score.Results{Header: score.Header{Seed: 1, Planned: len(costs)}}
	for i := range costs[0] {
		r.Entrants = append(r.Entrants, score.Entrant{Name: string(rune('a' + i)), Division: score.Strict})
	}
	for i, row := range costs {
		r.Rows = append(r.Rows, newRow(score.Key{Workload: "w", Sequence: i + 1, Buffer: 4}, row...))
	}
	return r
}

func newRow(key score.Key, costs ...int) score.Row {
	row := score.Row{Instance: score.Instance{
		Key: key, Items: 2000, Colors: 6, InputSwitches: 1000, OptLower: 10, OptUpper: 10, Lemma1Bound: 5, Method: "search",
	}}
	for _, cost := range costs {
		g := score.Game{Trial: 1, Status: score.OK, Switches: cost, Decisions: cost + 1, Nanos: 100 * int64(cost+1)}
		if cost == forfeit {
			g = score.Game{Trial: 1, Status: "timeout", Decisions: 1, Nanos: 1e10}
		}
		row.Games = append(row.Games, []score.Game{g})
	}
	return row
}

// equals returns a contest of equally good entrants, each of whose luck on a
// sequence is the same at all its buffer sizes. Every true ratio is 10^4.
func equals(random *rand.Rand, entrants, sequences, buffers int) *score.Results {
	r := contest(make([]int, entrants))
	r.Seed, r.Rows = random.Uint64(), nil
	for sequence := range sequences {
		costs := make([]int, entrants)
		hardness := random.NormFloat64()
		for i := range costs {
			costs[i] = int(1e5 * math.Exp(0.2*hardness+0.1*(random.ExpFloat64()-1)))
		}
		for k := range buffers {
			key := score.Key{Workload: fmt.Sprint("w", sequence%16), Sequence: 1 + sequence/16, Buffer: 2 << k}
			r.Rows = append(r.Rows, newRow(key, costs...))
		}
	}
	return r
}

func named(t *testing.T, s *Standings, name string) Entry {
	t.Helper()
	for _, e := range s.Entries() {
		if e.Name == name {
			return e
		}
	}
	t.Fatalf("no entry for %q", name)
	return Entry{}
}

func near(a, b float64) bool { return math.Abs(a-b) <= 1e-8*math.Abs(b) }
