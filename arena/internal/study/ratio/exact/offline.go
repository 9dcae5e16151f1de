package exact

import (
	"slices"

	"github.com/rbm-arena/rbm/arena/internal/game"
)

// holding is the offline player's state between arrivals: for each color, its buffered items or isCurrent.
type holding []byte

const isCurrent = 255

// answers calls yield with each holding that can follow an arrival, the color served or none, and the cost.
// The holding is valid during that call.
func (r rules) answers(h holding, c int, yield func(after holding, served, cost int)) {
	current, items := slices.Index(h, isCurrent), 0
	if c == current {
		yield(h, none, 0)
		return
	}
	h[c]++
	for _, count := range h {
		items += int(count)
	}
	if items-isCurrent < r.k {
		yield(h, none, 0)
	} else {
		h[current] = 0
		for served, count := range h {
			if count > 0 {
				h[served] = isCurrent
				yield(h, served, game.Cost(r.costs, current, served))
				h[served] = count
			}
		}
		h[current] = isCurrent
	}
	h[c]--
}

// canonical appends the entries of the named colors, in that order, and then the others that are not 0, largest first.
func (h holding) canonical(key holding, named []int) holding {
	for _, c := range named {
		key = append(key, h[c])
	}
	for c, count := range h {
		if count > 0 && !slices.Contains(named, c) {
			key = append(key, count)
		}
	}
	slices.Sort(key[len(named):])
	slices.Reverse(key[len(named):])
	return key
}

// eachHolding yields the canonical holdings for a number of named colors, until yield returns false.
func (r rules) eachHolding(named int, yield func(holding) bool) {
	var extend func(h holding, room int, hasCurrent bool) bool
	extend = func(h holding, room int, hasCurrent bool) bool {
		if len(h) >= named && hasCurrent && !yield(h) {
			return false
		}
		if len(h) == r.colors {
			return true
		}
		if !hasCurrent && !extend(append(h, isCurrent), room, true) {
			return false
		}
		least, most := 0, room
		if len(h) >= named {
			if !hasCurrent {
				return true // it would have come first
			}
			if least = 1; len(h) > named {
				most = min(room, int(h[len(h)-1]))
			}
		}
		for count := least; count <= most; count++ {
			if !extend(append(h, byte(count)), room-count, hasCurrent) {
				return false
			}
		}
		return true
	}
	extend(make(holding, 0, r.colors), r.k-1, false)
}

// shelf numbers the holdings for one number of named colors.
type shelf struct {
	holdings []string
	numbers  map[string]int32
	// These are made on demand: arrivals by letter, and renamings by the letter served.
	arrivals  [][]edge
	renamings [][]int32
}

// edge leads from one holding to another.
type edge struct{ from, to, cost int32 }

// offlinePlayer holds its moves once for all the strategy's states, so the graph needs no edges of its own.
type offlinePlayer struct {
	rules
	shelves map[int]*shelf
}

func (o *offlinePlayer) shelf(named int) *shelf {
	if o.shelves[named] == nil {
		s := &shelf{numbers: map[string]int32{}, arrivals: make([][]edge, named+1), renamings: make([][]int32, named)}
		o.eachHolding(named, func(h holding) bool {
			key := string(h)
			s.numbers[key], s.holdings = int32(len(s.holdings)), append(s.holdings, key)
			return true
		})
		o.shelves[named] = s
	}
	return o.shelves[named]
}

// arrivals returns the edges for a letter, in the order of their sources. A color that was not named is named afterward.
func (o *offlinePlayer) arrivals(named, letter int) []edge {
	source := o.shelf(named)
	if source.arrivals[letter] != nil {
		return source.arrivals[letter]
	}
	names := identity(max(named, letter+1))
	target := o.shelf(len(names))
	var edges []edge
	var h, key holding
	for from, text := range source.holdings {
		h = append(h[:0], text...)
		first, last := len(edges), letter
		if letter == named {
			h = append(h, 0)[:min(len(h)+1, o.colors)]
			last = len(h) - 1
		}
		for c := letter; c <= last; c++ {
			names[letter] = c
			o.answers(h, c, func(after holding, _, cost int) {
				key = after.canonical(key[:0], names)
				if e := (edge{int32(from), target.numbers[string(key)], int32(cost)}); !slices.Contains(edges[first:], e) {
					edges = append(edges, e)
				}
			})
		}
	}
	source.arrivals[letter] = slices.Clone(edges)
	return source.arrivals[letter]
}

// renaming returns each holding's number after a move of a symmetric strategy: the color
// served comes first, and the one that was current loses its name.
func (o *offlinePlayer) renaming(named, served int) []int32 {
	source := o.shelf(named)
	if source.renamings[served] == nil {
		names, target := slices.Delete(identity(named), served, served+1), o.shelf(named-1)
		names[0] = served
		renaming := make([]int32, len(source.holdings))
		var key holding
		for from, text := range source.holdings {
			key = holding(text).canonical(key[:0], names)
			renaming[from] = target.numbers[string(key)]
		}
		source.renamings[served] = renaming
	}
	return source.renamings[served]
}
