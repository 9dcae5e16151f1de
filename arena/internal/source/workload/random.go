package workload

import (
	"math/bits"
	"math/rand/v2"
)

// source derives every random choice from the raw output of PCG, a published
// algorithm, so that no change to rand.Rand's methods can alter a sequence.
type source struct{ rand.PCG }

func newSource(seed uint64) *source {
	return &source{*rand.NewPCG(seed, seed)}
}

// below returns a number from 0 to n-1, with a bias of at most n/2^64.
func (s *source) below(n int) int {
	high, _ := bits.Mul64(s.Uint64(), uint64(n))
	return int(high)
}

func (s *source) chance(p float64) bool {
	return float64(s.Uint64()>>11) < p*(1<<53)
}

func (s *source) permutation(n int) []int {
	order := make([]int, n)
	for i := range order {
		j := s.below(i + 1)
		order[i] = order[j]
		order[j] = i
	}
	return order
}

// An aliasTable draws from a discrete distribution in constant time (Walker's
// method): pick a column at random, then its own color or its alias.
type aliasTable []aliasColumn

type aliasColumn struct {
	own   uint64 // the part of columnHeight that belongs to the column's own color
	alias int
}

const (
	heightBits   = 40 // times input.MaxColors, this still fits 64 bits
	columnHeight = 1 << heightBits
)

func newAliasTable(weights []float64) aliasTable {
	total := 0.0
	for _, weight := range weights {
		total += weight
	}
	table := make(aliasTable, len(weights))
	var short, tall []int
	for color, weight := range weights {
		// A column is its own alias until filled, which absorbs rounding.
		table[color] = aliasColumn{uint64(weight / total * float64(len(weights)) * columnHeight), color}
		if table[color].own < columnHeight {
			short = append(short, color)
		} else {
			tall = append(tall, color)
		}
	}
	for len(short) > 0 && len(tall) > 0 {
		taker, giver := short[len(short)-1], tall[len(tall)-1]
		short = short[:len(short)-1]
		table[taker].alias = giver
		table[giver].own -= columnHeight - table[taker].own
		if table[giver].own < columnHeight {
			short, tall = append(short, giver), tall[:len(tall)-1]
		}
	}
	return table
}

func (t aliasTable) fill(items []int, random *source) {
	for i := range items {
		column, fraction := bits.Mul64(random.Uint64(), uint64(len(t)))
		// All ones if the draw is the column's own: a branch here could not be predicted.
		own := int(int64(fraction>>(64-heightBits)-t[column].own) >> 63)
		items[i] = int(column)&own | t[column].alias&^own
	}
}
