package exact

import (
	"crypto/sha256"
	"encoding/binary"
	"math"
	"slices"

	"github.com/rbm-arena/rbm/offline"
)

const none = -1

// rules are those of the game, and say how its colors are known.
type rules struct {
	k, colors int
	symmetric bool
	costs     *offline.Costs
}

// position is the strategy's side of a game. It is never changed in place.
type position struct {
	current int
	buffer  []int
}

func (p position) with(c int) position {
	if c != p.current {
		p.buffer = append(slices.Clip(p.buffer), c)
	}
	return p
}

func (p position) serving(c int) position {
	return position{c, slices.DeleteFunc(slices.Clone(p.buffer), func(held int) bool { return held == c })}
}

// named lists the colors that a state tells apart. A letter is a place in that list, or its length for any other color.
func (r rules) named(p position) []int {
	if !r.symmetric {
		return identity(r.colors)
	}
	named := make([]int, 0, len(p.buffer)+1)
	if p.current != none {
		named = append(named, p.current)
	}
	for _, c := range p.buffer {
		if !slices.Contains(named, c) {
			named = append(named, c)
		}
	}
	return named
}

func (r rules) letters(named int) int { return min(named+1, r.colors) }

func letterOf(named []int, c int) int {
	if letter := slices.Index(named, c); letter >= 0 {
		return letter
	}
	return len(named)
}

// colorOf takes the lowest of the colors that are not named.
func colorOf(named []int, letter int) (c int) {
	if letter < len(named) {
		return named[letter]
	}
	for slices.Contains(named, c) {
		c++
	}
	return c
}

// restKey is equal for games that, by the declaration, are in the same state after a move.
type restKey [sha256.Size]byte

func (r rules) restKey(p position, memory []float64) restKey {
	named := r.named(p)
	text := append(make([]byte, 0, 256), byte(len(p.buffer)), byte(letterOf(named, p.current)))
	for _, c := range p.buffer {
		text = append(text, byte(letterOf(named, c)))
	}
	for _, number := range memory {
		text = binary.LittleEndian.AppendUint64(text, math.Float64bits(number))
	}
	return sha256.Sum256(text)
}

// automaton is the strategy. State 0 is the start. Below that, and below each state that
// follows a move, hangs a tree of the ways to fill the buffer.
type automaton struct {
	rules
	states      []state
	transitions []transition
	rests       map[restKey]int32
}

type state struct {
	// The state was first reached from parent, by an item of the color arrival.
	parent  int32
	arrival uint8
	named   uint8
	started bool
	// first is the place of its transitions, one for each letter.
	first int32
}

type transition struct {
	to, cost int32
	// served is none, or the move as a letter of the full buffer.
	served int16
}

func (a *automaton) add(parent int32, arrival int, p position) int32 {
	named := len(a.named(p))
	a.states = append(a.states, state{parent, uint8(arrival), uint8(named), p.current != none, int32(len(a.transitions))})
	a.transitions = append(a.transitions, make([]transition, a.letters(named))...)
	return int32(len(a.states) - 1)
}

func (a *automaton) from(s int32) []transition {
	return a.transitions[a.states[s].first:][:a.letters(int(a.states[s].named))]
}

// input returns the items by which a state was first reached.
func (a *automaton) input(s int32) (items []int) {
	for ; s != 0; s = a.states[s].parent {
		items = append(items, int(a.states[s].arrival))
	}
	slices.Reverse(items)
	return items
}

// walker plays real colors as the automaton would.
type walker struct {
	*automaton
	position
	state int32
}

func (a *automaton) walk(items []int) walker {
	w := walker{automaton: a, position: position{current: none}}
	for _, c := range items {
		w.arrive(c)
	}
	return w
}

// arrive returns the color served, or none.
func (w *walker) arrive(c int) (served int) {
	named := w.named(w.position)
	t := w.from(w.state)[letterOf(named, c)]
	if w.state, w.position = t.to, w.with(c); t.served == none {
		return none
	}
	served = append(named, c)[t.served]
	w.position = w.serving(served)
	return served
}
