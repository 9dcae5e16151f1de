package pattern

import (
	"iter"
	"math/big"
	"slices"

	"github.com/rbm-arena/rbm/arena/internal/game"
	"github.com/rbm-arena/rbm/arena/internal/game/referee"
)

// Play is one player's game on the start of an instance of Pattern.Items.
type Play struct {
	game.Instance
	// Length counts the items that the player got.
	Length int
	Moves  []referee.Move
	// Memories, unless nil, holds what the player remembers after each move.
	Memories [][]float64
	// Blind says that neither the moves nor the costs depend on the names of the colors.
	Blind bool
	// Timed says that the moves may depend on how long the buffered items have waited.
	Timed bool
}

// position is a game right after a move.
type position struct {
	move, read, current, paid int
	// buffer holds places in the input, oldest first.
	buffer []int
}

// positions yields those that follow a full buffer, so the end of the input has had no effect on them. It reuses the value.
func (g Play) positions() iter.Seq[*position] {
	return func(yield func(*position) bool) {
		at := &position{current: -1}
		for i, move := range g.Moves {
			for ; len(at.buffer) < g.K; at.read++ {
				if at.read == g.Length {
					return
				}
				if g.Items[at.read] != at.current {
					at.buffer = append(at.buffer, at.read)
				}
			}
			g.apply(at, move)
			if at.move = i; !yield(at) {
				return
			}
		}
	}
}

func (g Play) apply(at *position, move referee.Move) {
	for _, c := range move.Requeue {
		oldest := slices.IndexFunc(at.buffer, func(place int) bool { return g.Items[place] == c })
		at.buffer = slices.Delete(at.buffer, oldest, oldest+1)
	}
	if len(move.Requeue) > 0 {
		return
	}
	if at.current >= 0 {
		at.paid += g.Cost(at.current, move.Serve)
	}
	at.current = move.Serve
	at.buffer = slices.DeleteFunc(at.buffer, func(place int) bool { return g.Items[place] == move.Serve })
}

// Waiting counts the items of the first quarter that are still buffered halfway through the input, and at its end.
func (g Play) Waiting() (halfway, atEnd int) {
	for at := range g.positions() {
		if atEnd, _ = slices.BinarySearch(at.buffer, g.Length/4); at.read <= g.Length/2 {
			halfway = atEnd
		}
	}
	return halfway, atEnd
}

// Recurrence looks for the state that a strict player has halfway through its game to come again, with the
// same input ahead. The moves in between can then be repeated without end, and a player that acts on its
// state alone does repeat them. It returns what a repeat of the word then costs, or nil if the state does not recur.
func (p *Pattern) Recurrence(g Play) *big.Rat {
	d := p.newDescriber(g)
	var first *position
	var state []int
	for at := range g.positions() {
		switch {
		case at.read < (len(p.Prefix)+g.Length)/2 || at.read < len(p.Prefix):
		case first == nil:
			first, state = new(*at), d.describe(at)
		case (at.read-first.read)%p.Period() != 0:
		case g.Memories != nil && !slices.Equal(g.Memories[at.move], g.Memories[first.move]):
		case slices.Equal(d.describe(at), state):
			return big.NewRat(int64(at.paid-first.paid), int64((at.read-first.read)/p.Period()))
		}
	}
	return nil
}

// describer spells positions so that two at the same place in the word are equal if they have the same future.
type describer struct {
	*Pattern
	Play
	// numbers holds the pattern's color for each id of the instance.
	numbers  []int32
	repeated []bool
	// names are those of the repeat with this number.
	names  naming
	repeat int
}

func (p *Pattern) newDescriber(g Play) *describer {
	d := &describer{Pattern: p, Play: g, numbers: make([]int32, len(g.Labels)), repeated: p.Repeated(), names: p.newNaming()}
	for i, number := range p.Items(len(g.Items)) {
		d.numbers[g.Items[i]] = int32(number)
	}
	return d
}

// describe takes positions in the order of the game.
func (d *describer) describe(at *position) (state []int) {
	for ; d.repeat < (at.read-len(d.Prefix))/d.Period(); d.repeat++ {
		d.names.advance(d.Next)
	}
	held := []int{at.current}
	for _, place := range at.buffer {
		if held = append(held, d.Play.Items[place]); d.Timed {
			state = append(state, at.read-place)
		}
	}
	if !d.Blind {
		for c, name := range d.names.now {
			if d.repeated[c] {
				state = append(state, int(name))
			}
		}
		return append(state, held...)
	}
	for _, id := range held {
		// A color is known by its part in the word. One that has lost its part never comes again.
		part := slices.Index(d.names.now, d.numbers[id])
		if part < 0 {
			part = len(d.Next) + slices.Index(held, id)
		}
		state = append(state, part)
	}
	return state
}
