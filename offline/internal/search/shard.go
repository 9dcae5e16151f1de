package search

import (
	"math"
	"math/bits"
	"slices"

	"github.com/rbm-arena/rbm/offline/internal/problem"
)

// A tally is what a state under rules has besides its key.
type tally struct {
	paid       int64
	rest       int64 // the priced bound on what is still to pay
	node, last int32 // the trail before the block that led here, and that block's last item
}

// A batch is a list of states, with their keys end to end.
type batch struct {
	keys    []uint64
	tallies []tally
}

// A box holds the moves that one shard has made to one slot, by the shard that they are for.
type box struct {
	to    [maxShards]batch
	moves int
	least int64 // of their bounds
}

// A shard is the states of a layer whose keys hash to it, and the moves that it has made to later layers.
type shard struct {
	*RuleSearcher
	batch
	number    int
	firstNode int32
	boxes     []*box // by slot
	spare     []*box
	furthest  int32 // no later slot has a box
	moves     int   // in all boxes
	work      int64

	// Scratch.
	places   []int32
	shift    uint // of a hash, to give a place
	oldest   []oldest
	needless []bool
	held     []holding
	key      []uint64
	waits    [64]int64 // by length, see wait
	known    uint64    // which of them are filled
	_        [64]byte  // keeps workers off each other's cache lines
}

func (h *shard) reset(s *RuleSearcher, number int) {
	if h.boxes == nil {
		h.boxes, h.key = make([]*box, s.problem.N+2), make([]uint64, s.packing.words, s.packing.words+8)
	}
	clear(h.boxes)
	h.RuleSearcher, h.number, h.furthest, h.moves, h.spare = s, number, -1, 0, nil
}

// send files a move under the slot at which its block ends.
func (h *shard) send(slot int32, key []uint64, t tally, bound int64) {
	b := h.boxes[slot]
	if b == nil {
		if last := len(h.spare) - 1; last >= 0 {
			b, h.spare = h.spare[last], h.spare[:last]
		} else {
			b = new(box)
		}
		b.least, h.boxes[slot], h.furthest = math.MaxInt64, b, max(h.furthest, slot)
	}
	to := &b.to[0]
	if len(h.shards) > 1 {
		to = &b.to[h.shardOf(hashKey(key))]
	} else if h.pass.Width == 1 && b.moves > 0 && h.rank(&t) >= h.rank(&to.tallies[b.moves-1]) {
		h.dropped = min(h.dropped, bound) // only the best move will be kept, and the box has a better one
		return
	}
	to.keys, to.tallies, b.least = append(to.keys, key...), append(to.tallies, t), min(b.least, bound)
	b.moves++
	h.moves++
}

// release empties a box. Only a few are kept for reuse, or in time each would be as large as the largest.
func (h *shard) release(slot int32) {
	const mostSpare, mostSlack, small = 8, 4, 256
	b := h.boxes[slot]
	if b == nil {
		return
	}
	room := 0
	for i := range b.to {
		room += cap(b.to[i].tallies)
		b.to[i] = batch{b.to[i].keys[:0], b.to[i].tallies[:0]}
	}
	if len(h.spare) < mostSpare && room <= mostSlack*b.moves+small {
		h.spare = append(h.spare, b)
	}
	h.boxes[slot], h.moves, b.moves = nil, h.moves-b.moves, 0
}

func (h *shard) eachNode(visit func(*int32)) {
	for slot := h.slot; slot <= h.furthest; slot++ {
		if b := h.boxes[slot]; b != nil {
			for _, to := range b.to {
				for i := range to.tallies {
					visit(&to.tallies[i].node)
				}
			}
		}
	}
}

// gather makes the shard's states from the moves that end at this slot, keeping the cheapest for each key.
func (h *shard) gather() {
	words, moves := h.packing.words, 0
	var inboxes [maxShards]batch
	for i := range h.shards {
		if b := h.shards[i].boxes[h.slot]; b != nil {
			inboxes[i] = b.to[h.number]
			moves += len(inboxes[i].tallies)
		}
	}
	size := bits.Len(uint(moves + moves/2 + 1))
	h.shift = 64 - uint(size)
	h.keys, h.tallies, h.places = h.keys[:0], h.tallies[:0], resize(h.places, 1<<size)
	clear(h.places)
	for _, in := range inboxes[:len(h.shards)] {
		for i := range in.tallies {
			key, t := in.keys[i*words:][:words], &in.tallies[i]
			if place := h.find(key, hashKey(key)); *place == 0 {
				h.keys, h.tallies = append(h.keys, key...), append(h.tallies, *t)
				*place = int32(len(h.tallies))
			} else if t.paid < h.tallies[*place-1].paid {
				h.tallies[*place-1] = *t
			}
		}
	}
	h.work += int64(moves) * int64(workPerArrival+workPerWord*words)
}

func (s *RuleSearcher) shardOf(hash uint64) int { return int(hash>>20) & (len(s.shards) - 1) }

// find returns where a key is or belongs in the hash table. The entry is its state's index plus one, or 0.
func (h *shard) find(key []uint64, hash uint64) *int32 {
	for at := int(hash >> (h.shift & 63)); ; at = (at + 1) & (len(h.places) - 1) {
		if place := int(h.places[at]); place == 0 || slices.Equal(key, h.keys[(place-1)*len(key):][:len(key)]) {
			return &h.places[at]
		}
	}
}

// keep drops states, which leaves the hash table stale.
func (h *shard) keep(wanted func(int) bool) {
	words, kept := h.packing.words, 0
	for i := range h.tallies {
		if wanted(i) {
			h.tallies[kept] = h.tallies[i]
			copy(h.keys[kept*words:], h.keys[i*words:][:words])
			kept++
		}
	}
	h.keys, h.tallies = h.keys[:kept*words], h.tallies[:kept]
}

func (h *shard) expandAll() {
	words := h.packing.words
	for i := range h.tallies {
		key, t, node := h.keys[i*words:][:words], &h.tallies[i], h.firstNode+int32(i)
		h.trail.nodes[node] = step{t.node, t.last}
		if h.bound(t) < h.ceiling {
			h.expand(key, t.paid, node)
		}
	}
}

// expand sends every move from a state that the bound does not rule out.
func (h *shard) expand(key []uint64, paid int64, node int32) {
	p := h.problem
	h.held, h.known = h.packing.unpack(h.held[:0], key), 0
	h.work += int64(workPerExpanded + len(h.held)*(workPerHeld+workPerWord*len(key)))
	// The two oldest colors set the deadlines of all blocks.
	first, second, unseen := int32(problem.Unlimited), int32(problem.Unlimited), h.unseen
	for _, c := range h.held {
		position := p.Pos[h.arriving[c.color]-c.count]
		first, second = min(first, position), min(second, max(first, position))
		unseen -= h.table.Rest[h.arriving[c.color]]
	}
	tag := int32(key[0] & h.packing.tagMask)
	current := tag / 2
	if h.slot == 0 {
		current = problem.NoColor
	}
	for _, c := range h.held {
		if p.Pairwise() && c.color == current && tag%2 == 0 {
			continue // going on is no new block
		}
		item, other := h.arriving[c.color]-c.count, first
		if p.Pos[item] == first {
			other = second
		}
		h.serve(key, c.color, item, other, tally{paid + p.BlockCost(current, c.color), unseen, node, 0})
	}
}

// serve sends the blocks that start with item. other is the position of the oldest item of another color, if the
// buffer has one, and from.rest is the sum of the plans of the colors that it lacks.
func (h *shard) serve(key []uint64, color, item, other int32, from tally) {
	p, table, rules := h.problem, h.table, h.problem.Rules
	next := append(h.key[:0], key...)
	next[0] &^= h.packing.tagMask
	for length, more := int32(1), true; more && h.slot+length <= other+rules.Delay; length++ {
		h.work += workPerLength
		slot := h.slot + length
		h.packing.add(next, color, -1)
		if position := slot + p.K - 1; position < p.N {
			if h.packing.add(next, p.Input[position], 1); p.Input[position] != color {
				other = min(other, position)
			}
		}
		more = length < rules.Limit && p.Pos[item+length] < slot+p.K
		if more && (!rules.StopsEarly() || other == problem.Unlimited) {
			continue // it may not stop, or there is nothing to stop for
		}
		t, tag := from, uint64(0)
		t.last = item + length - 1
		t.rest += h.wait(key, length) - table.Plan(item, slot) + table.Plan(item+length, slot)
		if h.packing.tagMask != 0 {
			tag, t.rest = 2*uint64(color), t.rest+table.Leave[color]-h.mostLeave
			if length == rules.Limit && p.Pos[item+length] < slot+p.K {
				tag, t.rest = tag+1, t.rest-table.Rebates[color]
			}
		}
		if bound := h.bound(&t); bound < h.ceiling {
			next[0] += tag
			h.send(slot, next, t, bound)
			next[0] -= tag
		}
	}
}

// wait returns what the plans come to if the buffered colors, and those that arrive meanwhile, wait for a block of some
// length, less the price of the slots after it. It leaves out what the latter colors would pay without waiting.
func (h *shard) wait(key []uint64, length int32) int64 {
	if length < 64 && h.known>>length&1 != 0 {
		return h.waits[length]
	}
	p, table, slot := h.problem, h.table, h.slot+length
	sum := table.Sum[slot] - table.Sum[p.N]
	for _, c := range h.held {
		sum += table.Plan(h.arriving[c.color]-c.count, slot)
	}
	for position := h.slot + p.K; position < min(slot+p.K-1, p.N); position++ {
		color := p.Input[position]
		if item := h.arriving[color]; p.Pos[item] == position && h.packing.count(key, color) == 0 {
			sum += table.Plan(item, slot) - table.Rest[item]
		}
	}
	if h.work += workPerPlan * int64(len(h.held)+int(length)); length < 64 {
		h.waits[length], h.known = sum, h.known|1<<length
	}
	return sum
}
