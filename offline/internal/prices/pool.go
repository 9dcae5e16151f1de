package prices

import (
	"slices"

	"github.com/rbm-arena/rbm/offline/internal/problem"
)

// pool is the blocks of a stretch that are in the blend or might join it, as arcs between nodes. There is a
// node before each slot, and after those one before each item, color by color. So a block spans two runs of
// nodes, its slots and its items, and the blend must span each node of the stretch once.
type pool struct {
	firstSlot, lastSlot int32 // of the nodes
	blocks              []block
	// weights has, by node, about one over the length of the blocks that span it, or 0 outside the stretch.
	weights []float32

	firstPosition, endPosition int32     // of the items whose blocks are gathered
	allowed                    int64     // work
	shares                     [][]share // by position
	seen                       []bool    // by color
	colors                     []int32
	excess                     []int64 // by item of one color, from the first that is gathered
}

// span is the nodes of a block.
type span struct{ start, end, first, next int32 }

type block struct {
	span
	release        problem.Release
	item, position int32
	cost           float32 // above the cheapest plan, in blocks, without tolls
	share          float32
}

const (
	poolReach   = 0.125 // how much dearer than the cheapest a plan may be, in blocks at a scale of 1
	poolPerItem = 64
	leastScale  = 1.0 / 64
	poolMargin  = 12 // how far blocks are gathered beyond the stretch, in buffer sizes
	// A later block can be cheaper again by one that it makes needless, so a scan ends only this far above its reach.
	scanMargin = 1.5

	workPerScannedSlot = 3
	workPerPooledBlock = 50
)

// gather fills the pool, at a smaller scale if there are too many blocks. It fails if the prices are so flat
// that too many tie, or that the scans take too long.
func (s *stretch) gather(blend []share) bool {
	p := s.Problem
	margin := int32(min(poolMargin*int64(p.K), int64(p.N)))
	s.firstPosition, s.endPosition = max(s.from-margin, 0), min(s.to+p.K, p.N)
	s.firstSlot, s.lastSlot = max(s.firstPosition-p.K, 0), min(s.endPosition+margin, p.N)
	s.allowed = int64(s.endPosition-s.firstPosition) * (freeAllowance*freeWork(p)/int64(p.N) + 4*poolPerItem*workPerPooledBlock)
	for s.indexShares(blend); s.scale >= leastScale && s.work <= s.allowed && !s.meter.Stopped(); s.scale /= 2 {
		if s.gatherColors() {
			return true
		}
	}
	return false
}

func (s *stretch) gatherColors() (fits bool) {
	p := s.Problem
	s.blocks, s.weights = s.blocks[:0], zeroed(s.weights, s.lastSlot-s.firstSlot+1)
	held := float32(0)
	for _, color := range s.colorsOf(p.Input[s.firstPosition:s.endPosition]) {
		skipped, _ := slices.BinarySearch(p.Pos[p.First[color]:p.End(color)], s.firstPosition)
		blocks, fits := s.gatherColor(p.First[color] + int32(skipped))
		if held += blocks; !fits {
			return false
		}
	}
	for slot := s.from; slot < s.to; slot++ {
		s.weights[slot-s.firstSlot] = max(held, 1) / float32(s.endPosition-s.firstPosition)
	}
	return true
}

func (p *pool) place(b *block) problem.Block {
	return problem.Block{Item: b.item, Slot: p.firstSlot + b.start, Length: b.end - b.start}
}

// zeroed returns a slice of so many zeros, reusing s if it can.
func zeroed[T any, N int | int32](s []T, length N) []T { return append(s[:0], make([]T, length)...) }

func (s *stretch) indexShares(blend []share) {
	s.shares = zeroed(s.shares, s.endPosition-s.firstPosition)
	for blend = sharesOf(blend, s.firstPosition, s.endPosition); len(blend) > 0; blend = blend[1:] {
		if same := &s.shares[blend[0].position-s.firstPosition]; len(*same) == 0 {
			*same = blend[:1]
		} else {
			*same = (*same)[:len(*same)+1]
		}
	}
}

func (s *stretch) colorsOf(items []int32) []int32 {
	if s.seen == nil {
		s.seen = make([]bool, s.Problem.Colors)
	}
	s.colors = s.colors[:0]
	for _, color := range items {
		if !s.seen[color] {
			s.seen[color], s.colors = true, append(s.colors, color)
		}
	}
	for _, color := range s.colors {
		s.seen[color] = false
	}
	return s.colors
}

// gatherColor adds the blocks and nodes of one color from an item on, and returns how many blocks the blend has of it.
// An item's excess is the least that a plan pays above the cheapest to get there from the blend.
func (s *stretch) gatherColor(first int32) (blocks float32, fits bool) {
	p := s.Problem
	firstBlock, reach, items := len(s.blocks), s.inUnits(poolReach*s.scale), float32(0)
	s.excess = s.excess[:0]
	for item := first; p.Pos[item] < s.endPosition; item++ {
		s.extendExcess(item + 1 - first)
		shares := s.shares[p.Pos[item]-s.firstPosition]
		if len(shares) > 0 {
			s.excess[item-first] = 0
		} else if s.excess[item-first] > reach {
			continue
		}
		for _, b := range s.gatherItem(item, first, shares, reach-s.excess[item-first]) {
			blocks, items = blocks+b.share, items+float32(b.share*float32(b.end-b.start))
		}
		if len(s.blocks) > poolPerItem*len(s.shares) || s.work > s.allowed || s.meter.Stopped() {
			return 0, false
		}
	}
	s.closeColor(first, firstBlock, reach, (blocks+0.1)/(items+0.1))
	return blocks, true
}

// closeColor adds the nodes of the color just gathered, and drops its blocks that span no node of the stretch.
func (s *stretch) closeColor(first int32, firstBlock int, reach int64, weight float32) {
	p, firstNode := s.Problem, int32(len(s.weights))
	for i := range int32(len(s.excess)) {
		if s.weights = append(s.weights, 0); s.has(p.Pos[first+i]) {
			s.weights[firstNode+i] = weight
		}
	}
	kept := s.blocks[:firstBlock]
	for _, b := range s.blocks[firstBlock:] {
		inSlots := s.firstSlot+b.end > s.from && s.firstSlot+b.start < s.to
		if inItems := p.Pos[first+b.next-1] >= s.from && b.position < s.to; inSlots || inItems {
			// Half of a node's excess moves to the blocks that leave it, so that none of them looks free.
			b.cost += s.inBlocks((s.excess[b.first] - min(s.excess[b.next], reach)) / 2)
			b.first, b.next = firstNode+b.first, firstNode+b.next
			kept = append(kept, b)
		}
	}
	s.blocks = kept
}

func (s *stretch) extendExcess(last int32) {
	for int32(len(s.excess)) <= last {
		s.excess = append(s.excess, unreachable)
	}
}

// gatherItem adds and returns the blocks that start with an item, and are in the blend or within room of the
// cheapest. Their items are numbered from first.
func (s *stretch) gatherItem(item, first int32, shares []share, room int64) []block {
	p, known := s.Problem, len(s.blocks)
	position, rest, farOff := p.Pos[item], s.Rest[item], room+s.inUnits(scanMargin)
	slot, latest, length := p.Earliest(item), p.Latest(item), int32(0)
	for ; slot <= latest; slot++ {
		if length = p.Lengthen(item, slot, length); slot+length > s.lastSlot {
			break
		}
		amount, plain := float32(0), s.Unit+s.Rent(item, slot, length)-rest
		if len(shares) > 0 && shares[0].slot == slot {
			amount, shares = shares[0].amount, shares[1:]
		} else if plain+s.Sum[slot]-s.credit[slot] > room {
			if len(shares) == 0 && (plain > farOff && slot > s.Due[item]+chunk || s.hopeless(item, slot, rest+room)) {
				break
			}
			continue
		}
		s.work += workPerPooledBlock
		if cost := s.Cost(item, slot, length) - rest; amount > 0 || cost <= room {
			at, next := slot-s.firstSlot, item+length-first
			s.extendExcess(next)
			s.excess[next] = min(s.excess[next], s.excess[item-first]+cost)
			s.blocks = append(s.blocks, block{
				span{at, at + length, item - first, next}, p.Release(item, length), item, position,
				s.inBlocks(plain), amount,
			})
		}
	}
	s.work += workPerScannedSlot * int64(slot-p.Earliest(item))
	return s.blocks[known:]
}
