package standings

import (
	"cmp"
	"math"
	"slices"
)

// Alpha bounds the chance that any two equally good strategies of a division are told apart.
const Alpha = 0.05

// Pair sets one strategy against another of its division.
type Pair struct {
	// Ratio is the geometric mean ratio of its cost to the other's.
	Ratio float64
	// Wins and Losses count instances; the rest are draws.
	Wins, Losses int
	// P is the two-sided p-value of the sign-flip test, and Holm is P adjusted
	// for all pairs of the division.
	P, Holm float64
}

// Significant reports whether the test tells the two apart.
func (p Pair) Significant() bool { return p.Holm <= Alpha }

func (s *sample) headToHead(d *Division) {
	n := len(d.Entries)
	var duels []duel
	d.Pairs = matrix[Pair](n, n)
	for i, a := range d.Entries {
		d.Pairs[i][i] = Pair{Ratio: 1, P: 1, Holm: 1}
		for j := range i {
			duels = append(duels, duel{i, j, a.cost - d.Entries[j].cost})
		}
	}
	if len(duels) == 0 {
		return
	}
	// With m sequences no p-value is below 2/2^m.
	d.SequencesNeeded = int(math.Ceil(math.Log2(2 * float64(len(duels)) / Alpha)))

	p := s.signFlipTest(s.bySequence(d.Entries), duels)
	for k, adjusted := range holm(p) {
		a, b, gap := duels[k].a, duels[k].b, duels[k].gap
		wins, losses := s.record(d.Entries[a].entrant, d.Entries[b].entrant)
		d.Pairs[a][b] = Pair{gap.geomean(len(s.Rows)), wins, losses, p[k], adjusted}
		d.Pairs[b][a] = Pair{(-gap).geomean(len(s.Rows)), losses, wins, p[k], adjusted}
	}
	for i := range d.Entries {
		for j, other := range d.Entries {
			if i != j && !d.Pairs[i][j].Significant() {
				d.Entries[i].TiedWith = append(d.Entries[i].TiedWith, other.Name)
			}
		}
	}
}

func (s *sample) record(entrant, opponent int) (wins, losses int) {
	for row, own := range s.cells[entrant] {
		switch other := s.cells[opponent][row]; {
		case own.beats(other):
			wins++
		case other.beats(own):
			losses++
		}
	}
	return wins, losses
}

// holm returns p-values adjusted by Holm's step-down method.
func holm(p []float64) []float64 {
	order := indices(len(p))
	slices.SortFunc(order, func(a, b int) int { return cmp.Compare(p[a], p[b]) })
	adjusted := make([]float64, len(p))
	highest := 0.0
	for done, i := range order {
		highest = max(highest, float64(len(p)-done)*p[i])
		adjusted[i] = min(1, highest)
	}
	return adjusted
}
