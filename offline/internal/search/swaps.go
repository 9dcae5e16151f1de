package search

import (
	"math"
	"math/bits"
	"slices"
)

// At unit costs or with weights, one kind of dominance survives deadlines. Let two states of a layer differ in one item:
// the first still holds x, and the second y. The first can follow any schedule of the second, with x in the slot of y. That
// slot begins a block, since y is the oldest of its color, so the change adds at most a block for x. No other item
// moves, and x is in time if it came after y. So the second state is needless if it has paid that block's cost more.
//
// Only states that have paid less count, so the rule cannot go round in a circle.

const (
	mostRecent    = 24 // colors tried for x
	workPerSwap   = 2
	workPerSieved = 8
	sievePerState = 16
)

// noteRecent keeps the colors that arrived last, latest first.
func (s *RuleSearcher) noteRecent(color int32) {
	at := slices.Index(s.recent, color)
	if at < 0 {
		s.recent = append(s.recent[:min(len(s.recent), mostRecent-1)], color)
		at = len(s.recent) - 1
	}
	copy(s.recent[1:], s.recent[:at])
	s.recent[0] = color
}

// judge marks the states that a swap or a rival makes needless. It reads all shards, and writes only its own marks.
func (h *shard) judge() {
	words := h.packing.words
	h.needless = resize(h.needless, len(h.tallies))
	for i := range h.tallies {
		key, t := h.keys[i*words:][:words], &h.tallies[i]
		h.needless[i] = t.paid > h.leastPaid && h.rank(t) <= h.lastJudged && (h.swapped(key, t.paid) || h.outdone(key, t.paid))
	}
}

// fillSieve notes, for each value of a short hash, how little above leastPaid any such state has paid. Nearly all swaps
// lead to no cheaper state, and the sieve tells that without building their keys.
func (s *RuleSearcher) fillSieve(states int) {
	size, words := bits.Len(uint(sievePerState*states)), s.packing.words
	s.sieve, s.sieveShift = resize(s.sieve, 1<<size), 64-uint(size)
	clear(s.sieve)
	for i := range s.shards {
		h := &s.shards[i]
		for j := range h.tallies {
			at := sumKey(h.keys[j*words:][:words]) >> s.sieveShift
			s.sieve[at] = max(s.sieve[at], s.thrift(h.tallies[j].paid))
		}
	}
	s.meter.Spend(int64(states * (workPerSieved + words)))
}

// thrift is the sieve's entry for a cost. It never rises with the cost, and is never 0.
func (s *RuleSearcher) thrift(paid int64) uint8 {
	return uint8(math.MaxUint8 - min(paid-s.leastPaid, math.MaxUint8-1))
}

// An oldest is the y of a color.
type oldest struct {
	color, position int32
	sum             uint64 // of the key without it
}

func (h *shard) swapped(key []uint64, paid int64) bool {
	p, sum := h.problem, sumKey(key)
	h.held, h.oldest = h.packing.unpack(h.held[:0], key), h.oldest[:0]
	for _, c := range h.held {
		y := oldest{c.color, -1, sum - h.packing.lanes[c.color].sum}
		if p.Rules.StopsEarly() {
			y.position = p.Pos[h.arriving[c.color]-c.count]
		}
		h.oldest = append(h.oldest, y)
	}
	h.work += int64(workPerHeld * len(h.held))
	sieve, shift := h.sieve, h.sieveShift&63
	for _, color := range h.recent {
		count, most := h.packing.count(key, color), paid-max(p.BlockCost(color, color), 1)
		x := h.arriving[color] - count - 1
		if x < p.First[color] || count == p.K || most < h.leastPaid {
			continue
		}
		h.work += int64(workPerHeld + workPerSwap*len(h.oldest))
		position, added, thrift := p.Pos[x], h.packing.lanes[color].sum, h.thrift(most)
		for _, y := range h.oldest {
			if sieve[(y.sum+added)>>shift] >= thrift && y.position < position && y.color != color && h.paidAtMost(key, color, y.color, most) {
				return true
			}
		}
	}
	return false
}

// paidAtMost reports whether the layer has the state with one more item of a color and one fewer of another, at this cost or less.
func (h *shard) paidAtMost(key []uint64, more, fewer int32, most int64) bool {
	h.work += int64(workPerArrival + workPerWord*len(key))
	other := append(h.key[:0], key...)
	h.packing.add(other, more, 1)
	h.packing.add(other, fewer, -1)
	hash := hashKey(other)
	owner := &h.shards[h.shardOf(hash)]
	place := *owner.find(other, hash)
	return place != 0 && owner.tallies[place-1].paid <= most
}
