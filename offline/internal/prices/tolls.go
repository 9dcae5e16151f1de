package prices

import (
	"slices"

	"github.com/rbm-arena/rbm/offline/internal/problem"
)

// A Toll puts a price on passing through some slots, none of them the first or past the last. A block enters them
// if it ends in one but does not start in one, and leaves them if it does the opposite.
//
// One that enters pays if its release is at least All, or at least Own and it serves Item. One that leaves is
// refunded if its release is above All, or above Own and it does not serve Item.
//
// In a schedule in order of release, each payment comes back with the next block that leaves, so the bound stays
// valid. Plans that fill the slots only on average lose by it, as they follow a block closely by a near copy.
type Toll struct {
	Slots    []int32 // rising
	Own, All problem.Release
	Amount   int64
	Item     int32
}

func (t *Toll) holds(slot int32) bool {
	if slot < t.Slots[0] || slot > t.Slots[len(t.Slots)-1] {
		return false
	}
	_, found := slices.BinarySearch(t.Slots, slot)
	return found
}

// Reached reports whether a release is high enough for the toll, given whether Item is served.
//
// If it is for some move, with Item served by then, every later block has a higher release and other items.
// So the first of them to leave the slots is refunded.
func (t *Toll) Reached(release problem.Release, served bool) bool {
	return release >= t.All || release >= t.Own && served
}

// charges is for a block that ends in one of the slots.
func (t *Toll) charges(b problem.Block, release problem.Release) bool {
	return t.Reached(release, b.Serves(t.Item)) && !t.holds(b.Slot)
}

// refunds is for a block that starts in one of the slots.
func (t *Toll) refunds(b problem.Block, release problem.Release) bool {
	return (release > t.All || release > t.Own && !b.Serves(t.Item)) && !t.holds(b.Slot+b.Length)
}

// tollIndex lists by slot the numbers of the tolls that hold it.
type tollIndex struct {
	firstSlot int32
	starts    []int32
	numbers   []int32
}

// build covers slots first..last.
func (x *tollIndex) build(tolls []Toll, first, last int32) {
	x.firstSlot, x.starts = first, zeroed(x.starts, last-first+3)
	each := func(visit func(at, number int32)) {
		for number := range tolls {
			for _, slot := range tolls[number].Slots {
				if first <= slot && slot <= last {
					visit(slot-first, int32(number))
				}
			}
		}
	}
	each(func(at, _ int32) { x.starts[at+2]++ })
	for at := 1; at < len(x.starts); at++ {
		x.starts[at] += x.starts[at-1]
	}
	x.numbers = zeroed(x.numbers, x.starts[len(x.starts)-1])
	each(func(at, number int32) {
		x.numbers[x.starts[at+1]] = number
		x.starts[at+1]++
	})
}

func (x *tollIndex) at(slot int32) []int32 {
	return x.numbers[x.starts[slot-x.firstSlot]:x.starts[slot-x.firstSlot+1]]
}

// TollsAt returns the places in Tolls of those that hold a slot.
func (t *Table) TollsAt(slot int32) []int32 {
	if len(t.Tolls) == 0 {
		return nil
	}
	return t.tollIndex.at(slot)
}

// Cost returns the least cost of item and the rest of its color if they begin with the given block.
func (t *Table) Cost(item, slot, length int32) int64 {
	cost := t.Charge(item) + t.Rent(item, slot, length)
	if len(t.Tolls) == 0 {
		return cost
	}
	b, release := problem.Block{Item: item, Slot: slot, Length: length}, t.Problem.Release(item, length)
	for _, i := range t.tollIndex.at(slot) {
		if toll := &t.Tolls[i]; toll.refunds(b, release) {
			cost -= toll.Amount
		}
	}
	for _, i := range t.tollIndex.at(slot + length) {
		if toll := &t.Tolls[i]; toll.charges(b, release) {
			cost += toll.Amount
		}
	}
	return cost
}

// loadTolls needs Sum. It fails if the tolls of a slot are so high that sums might overflow.
func (t *Table) loadTolls(tolls []Toll) (ok bool) {
	if len(tolls) == 0 {
		t.Tolls, t.credit, t.leastRest = nil, t.Sum, t.Rest
		return true
	}
	if len(t.Tolls) == 0 {
		t.credit, t.leastRest = make([]int64, len(t.Sum)), make([]int64, len(t.Rest))
	}
	t.Tolls = tolls
	t.tollIndex.build(tolls, 0, t.Problem.N)
	copy(t.credit, t.Sum)
	for i := range tolls {
		for _, slot := range tolls[i].Slots {
			if t.credit[slot] += tolls[i].Amount; t.credit[slot]-t.Sum[slot] > t.maxPrice {
				return false
			}
		}
	}
	return true
}
