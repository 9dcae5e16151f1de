// Package referee holds the rules of the game. It owns the input and the
// buffer, checks every move and counts the cost; it trusts nothing else.
package referee

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/rbm-arena/rbm/arena/internal/game"
	"github.com/rbm-arena/rbm/offline"
)

// RequeuePasses is how many times the items that remain may be requeued between two serves. The SDK states the same.
const RequeuePasses = 8

// The causes of a Foul.
const (
	IllegalColor    = "illegal_color"
	RequeueInStrict = "requeue_in_strict"
	EndlessRequeue  = "endless_requeue"
)

// Foul is a move against the rules. It ends the game.
type Foul struct{ Cause, Detail string }

// Move is a legal move: Requeue if that is not empty, and otherwise Serve.
type Move struct {
	Serve   int
	Requeue []int
}

// Transcript is a game in full.
type Transcript struct {
	game.Instance
	Moves  []Move
	Output []int
}

// Game is a game in progress. Fill the buffer, then make one move, until Over.
type Game struct {
	// Switches, Requeued and Cost are the totals so far. Cost stays 0 in a game without costs.
	Switches, Requeued, Cost int
	// Digest is a hash of the moves so far, with a key that only this process knows.
	Digest uint64
	// Transcript, if set before the first move, records the game.
	Transcript *Transcript

	input []int
	costs *offline.Costs
	// behind holds the requeued items, which wait after input; there are behindItems of them.
	behind      []run
	behindItems int
	counts      []int32
	k, size     int
	current     int
	mayRequeue  bool
	sinceServe  int
}

type run struct{ color, length int32 }

var digestKey = rand.Uint64() | 1

// New starts a game.
func New(in game.Instance, mayRequeue bool) Game {
	return Game{input: in.Items, costs: in.Costs, counts: make([]int32, len(in.Labels)), k: in.K, current: -1, mayRequeue: mayRequeue}
}

// Fill reads input until the buffer is full or the input ends.
func (g *Game) Fill() {
	for g.read(len(g.input)); !g.filled(); {
		g.readBehind(g.behindItems)
	}
}

// FillPart is Fill, and appends what it read to arrivals. If it must stop at limit items first, done is false.
func (g *Game) FillPart(arrivals []uint32, limit int) (_ []uint32, done bool) {
	read := g.read(limit)
	for _, c := range read {
		arrivals = append(arrivals, uint32(c))
	}
	for limit -= len(read); limit > 0 && !g.filled(); {
		r := g.readBehind(limit)
		for range r.length {
			arrivals = append(arrivals, uint32(r.color))
		}
		limit -= int(r.length)
	}
	return arrivals, g.filled()
}

func (g *Game) filled() bool { return g.size == g.k || g.Waiting() == 0 }

// read takes up to limit items of the input proper. It counts those that pass through like any other, and then uncounts them.
func (g *Game) read(limit int) []int {
	input, counts, current, free := g.input[:min(limit, len(g.input))], g.counts, g.current, g.k-g.size
	n := 0
	for ; n < len(input) && free > 0; n++ {
		c, stays := input[n], 0
		if counts[c]++; c != current {
			stays = 1
		}
		free -= stays
	}
	if g.input, g.size = g.input[n:], g.k-free; current >= 0 {
		g.emit(int(counts[current]))
		counts[current] = 0
	}
	return input[:n]
}

// readBehind takes up to limit items of the first requeued run.
func (g *Game) readBehind(limit int) run {
	first := &g.behind[0]
	taken := run{first.color, int32(min(int(first.length), limit))}
	if int(taken.color) == g.current {
		g.emit(int(taken.length))
	} else {
		taken.length = min(taken.length, int32(g.k-g.size))
		g.counts[taken.color] += taken.length
		g.size += int(taken.length)
	}
	g.behindItems -= int(taken.length)
	if first.length -= taken.length; first.length == 0 {
		g.behind = g.behind[1:]
	}
	return taken
}

// Over reports, after Fill, whether every item has been output.
func (g *Game) Over() bool { return g.size == 0 }

// Unread returns the number of items that have yet to arrive for the first time.
func (g *Game) Unread() int { return len(g.input) }

// Waiting returns the number of items still in the input, requeued ones included.
func (g *Game) Waiting() int { return len(g.input) + g.behindItems }

// Serve outputs all buffered items of a color.
func (g *Game) Serve(color int32) *Foul {
	if !g.holds(color) {
		return &Foul{IllegalColor, fmt.Sprintf("served color %d, but the buffer holds %s", color, g.describeBuffer())}
	}
	// The current color is never buffered, so every Serve but the first is a switch.
	if g.current >= 0 {
		if g.Switches++; g.costs != nil {
			g.Cost += game.Cost(g.costs, g.current, int(color))
		}
	}
	count := int(g.counts[color])
	g.current, g.counts[color], g.sinceServe = int(color), 0, 0
	g.size -= count
	g.digest(color, 0)
	if g.Transcript != nil {
		g.emit(count)
		g.Transcript.Moves = append(g.Transcript.Moves, Move{Serve: g.current})
	}
	return nil
}

// Requeue sends buffered items to the end of the input. runs holds a color and then a number of its items, over and over.
func (g *Game) Requeue(runs []int32) *Foul {
	if !g.mayRequeue {
		return &Foul{RequeueInStrict, "made a Requeue move in the strict division; declare the requeue division, or only serve"}
	}
	var move Move
	items := 0
	for ; len(runs) > 0; runs = runs[2:] {
		color, length := runs[0], runs[1]
		if !g.holds(color) {
			return &Foul{IllegalColor, fmt.Sprintf("requeued color %d when the buffer held %s", color, g.describeBuffer())}
		}
		if length <= 0 || length > g.counts[color] {
			return &Foul{IllegalColor, fmt.Sprintf("requeued %d items of color %d when the buffer held %d", uint32(length), color, g.counts[color])}
		}
		g.counts[color] -= length
		g.behind, items = append(g.behind, run{color, length}), items+int(length)
		if g.digest(color, length); g.Transcript != nil {
			move.Requeue = append(move.Requeue, slices.Repeat([]int{int(color)}, int(length))...)
		}
	}
	g.size, g.behindItems, g.Requeued = g.size-items, g.behindItems+items, g.Requeued+items
	if g.sinceServe += items; g.sinceServe > RequeuePasses*(g.size+g.Waiting()) {
		return &Foul{EndlessRequeue, fmt.Sprintf("requeued %d items with no Serve, over %d times the %d that remain",
			g.sinceServe, RequeuePasses, g.size+g.Waiting())}
	}
	if g.Transcript != nil {
		g.Transcript.Moves = append(g.Transcript.Moves, move)
	}
	return nil
}

func (g *Game) digest(color, length int32) {
	g.Digest = (g.Digest ^ g.Digest>>29 + uint64(length)<<32 + uint64(color) + 1) * digestKey
}

func (g *Game) holds(color int32) bool {
	return color >= 0 && int(color) < len(g.counts) && g.counts[color] > 0
}

// emit records n output items of the current color.
func (g *Game) emit(n int) {
	if g.Transcript == nil {
		return
	}
	for range n {
		g.Transcript.Output = append(g.Transcript.Output, g.current)
	}
}

func (g *Game) describeBuffer() string {
	const shown = 12
	var colors []int
	for c, count := range g.counts {
		if count > 0 {
			colors = append(colors, c)
		}
	}
	switch {
	case len(colors) == 0:
		return "nothing"
	case len(colors) > shown:
		return fmt.Sprintf("only the color ids %v and %d more", colors[:shown], len(colors)-shown)
	}
	return fmt.Sprintf("only the color ids %v", colors)
}
