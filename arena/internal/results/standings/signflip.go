package standings

import (
	"math/bits"
	"math/rand/v2"

	"github.com/rbm-arena/rbm/arena/internal/source/seed"
)

const (
	// A round tries this many sign patterns: all there are, up to roundBits sequences.
	roundBits = 14
	roundSize = 1 << roundBits
	// blockSize is the number of sequences whose signs one table look-up applies.
	blockSize = 8
)

// duel is a pair of columns and the observed difference of their total costs.
type duel struct {
	a, b int
	gap  logarithm
}

// signFlipTest returns a two-sided p-value for each duel: the share of ways to
// swap the two strategies' results, sequence by sequence, that leave a gap at
// least as wide as the observed one. Beyond roundBits sequences the ways are
// drawn at random; the observed one is among them, which keeps the test valid.
func (s *sample) signFlipTest(sums [][]logs, duels []duel) []float64 {
	random := rand.New(rand.NewPCG(seed.Derive(s.Seed, "sign flips"), 0))
	signs := func(pattern, first int) uint8 {
		if len(sums) <= roundBits || pattern == 0 {
			return uint8(pattern >> first)
		}
		return uint8(random.Uint64())
	}
	// The least p-value must survive Holm's correction, however many duels there are.
	rounds := 1 + int(2*float64(len(duels))/Alpha)/roundSize
	slack := s.slack()

	p := make([]float64, len(duels))
	for round := range rounds {
		for _, totals := range signedTotals(sums, round*roundSize, signs) {
			for i, d := range duels {
				if abs(totals[d.a]-totals[d.b]) >= abs(d.gap)-slack {
					p[i]++
				}
			}
		}
	}
	for i := range p {
		p[i] /= float64(rounds * roundSize)
	}
	return p
}

// signedTotals returns each column's total cost under the roundSize patterns
// from start on. A set bit of signs(pattern, first) negates a sequence of the
// block that begins at first.
func signedTotals(sums [][]logs, start int, signs func(pattern, first int) uint8) [][]logarithm {
	totals := matrix[logarithm](roundSize, len(sums[0]))
	table := matrix[logarithm](1<<blockSize, len(sums[0]))
	for first := 0; first < len(sums); first += blockSize {
		tabulate(table, sums[first:min(first+blockSize, len(sums))])
		for pattern, total := range totals {
			for i, cost := range table[signs(start+pattern, first)][:len(total)] {
				total[i] += cost
			}
		}
	}
	return totals
}

// tabulate sets table[signs] to the block's total costs under those signs.
func tabulate(table [][]logarithm, block [][]logs) {
	clear(table[0])
	for _, sequence := range block {
		for i, sum := range sequence {
			table[0][i] += sum.cost
		}
	}
	for signs := 1; signs < len(table); signs++ {
		copy(table[signs], table[signs&(signs-1)])
		if lowest := bits.TrailingZeros(uint(signs)); lowest < len(block) {
			for i, sum := range block[lowest] {
				table[signs][i] -= 2 * sum.cost
			}
		}
	}
}

func abs(l logarithm) logarithm { return max(l, -l) }
