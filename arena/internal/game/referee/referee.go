// Package referee holds the rules of the game. It owns the input and the
// buffer, checks every move and counts the cost; it trusts nothing else.
package referee

import (
	"fmt"
	"slices"

	"github.com/rbm-arena/rbm/arena/internal/game"
	"github.com/rbm-arena/rbm/sdk"
)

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

// Game is a game in progress. Call Fill until it is done, then make one move, until Over.
type Game struct {
	// Switches and Requeued are the costs so far.
	Switches, Requeued int
	// Transcript, if set before the first move, records the game.
	Transcript *Transcript

	input      []int
	requeued   []int // waits behind input
	counts     []int32
	k, size    int
	current    int
	mayRequeue bool
	sinceServe int
}

// New starts a game.
func New(in game.Instance, mayRequeue bool) Game {
	return Game{input: in.Items, counts: make([]int32, len(in.Labels)), k: in.K, current: -1, mayRequeue: mayRequeue}
}

// Fill reads input until the buffer is full or the input ends, and appends
// what it read to arrivals. If it must stop at limit items first, done is false.
func (g *Game) Fill(arrivals []uint32, limit int) (_ []uint32, done bool) {
	for g.size < g.k && g.Waiting() > 0 {
		if limit == 0 {
			return arrivals, false
		}
		if len(g.input) == 0 {
			// The next pass is no longer than this one and the buffer together.
			g.input, g.requeued = g.requeued, make([]int, 0, len(g.requeued)+g.size)
		}
		// So many items cannot overfill the buffer, whichever of them pass through.
		read := g.input[:min(g.k-g.size, limit, len(g.input))]
		for _, c := range read {
			g.counts[c]++
			arrivals = append(arrivals, uint32(c))
		}
		passed := 0
		if g.current >= 0 {
			passed, g.counts[g.current] = int(g.counts[g.current]), 0
		}
		g.emit(passed)
		g.input, g.size, limit = g.input[len(read):], g.size+len(read)-passed, limit-len(read)
	}
	return arrivals, true
}

// Over reports, after Fill, whether every item has been output.
func (g *Game) Over() bool { return g.size == 0 }

// Waiting returns the number of items still in the input.
func (g *Game) Waiting() int { return len(g.input) + len(g.requeued) }

// Serve outputs all buffered items of a color.
func (g *Game) Serve(color int32) *Foul {
	if !g.holds(color) {
		return &Foul{IllegalColor, fmt.Sprintf("served color %d, but the buffer holds %s", color, g.describeBuffer())}
	}
	// The current color is never buffered, so every Serve but the first is a switch.
	if g.current >= 0 {
		g.Switches++
	}
	count := int(g.counts[color])
	g.current, g.counts[color], g.sinceServe = int(color), 0, 0
	g.size -= count
	g.emit(count)
	if g.Transcript != nil {
		g.Transcript.Moves = append(g.Transcript.Moves, Move{Serve: g.current})
	}
	return nil
}

// Requeue sends lengths[i] buffered items of colors[i] to the end of the input, for each i in turn.
func (g *Game) Requeue(colors []int32, lengths []uint32) *Foul {
	if !g.mayRequeue {
		return &Foul{RequeueInStrict, "made a Requeue move in the strict division; declare the requeue division, or only serve"}
	}
	first := len(g.requeued)
	for i, color := range colors {
		if !g.holds(color) {
			return &Foul{IllegalColor, fmt.Sprintf("requeued color %d when the buffer held %s", color, g.describeBuffer())}
		}
		if lengths[i] == 0 || lengths[i] > uint32(g.counts[color]) {
			return &Foul{IllegalColor, fmt.Sprintf("requeued %d items of color %d when the buffer held %d", lengths[i], color, g.counts[color])}
		}
		g.counts[color] -= int32(lengths[i])
		for range lengths[i] {
			g.requeued = append(g.requeued, int(color))
		}
	}
	items := g.requeued[first:]
	g.size -= len(items)
	g.Requeued += len(items)
	g.sinceServe += len(items)
	if left := g.size + g.Waiting(); g.sinceServe > sdk.RequeuePasses*left {
		return &Foul{EndlessRequeue, fmt.Sprintf("requeued %d items with no Serve, over %d times the %d that remain",
			g.sinceServe, sdk.RequeuePasses, left)}
	}
	if g.Transcript != nil {
		g.Transcript.Moves = append(g.Transcript.Moves, Move{Requeue: slices.Clone(items)})
	}
	return nil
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
