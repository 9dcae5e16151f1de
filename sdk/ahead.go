package sdk

import (
	"encoding/binary"
	"sync/atomic"
	"time"

	"github.com/rbm-arena/rbm/sdk/wire"
)

// replyMoves is how many numbers a reply may hold before it is sent unfinished.
const replyMoves = 256 << 10

// playAhead makes the moves that the stretches allow, until they are all made or it is time to reply.
func (s *stream) playAhead(turn *wire.Turn, reply *wire.Reply) {
	// A look at the clock costs as much as a decision, so a timer raises a flag.
	var late atomic.Bool
	defer time.AfterFunc(time.Duration(turn.SliceNanos), func() { late.Store(true) }).Stop()
	s.stretches = append(s.stretches, turn.Stretches...)
	room := replyMoves
	for ; len(s.stretches) > 0; s.stretches = s.stretches[1:] {
		stretch := s.stretches[0]
		game := s.games[stretch.Game]
		if game == nil {
			continue // the referee has ended it
		}
		s.take(game, stretch)
		played := &wire.Moves{Game: stretch.Game}
		reply.Played = append(reply.Played, played)
		if reply.Unfinished = !s.advance(game, played, room, &late); reply.Unfinished {
			return
		}
		if room -= len(played.Moves); game.ended {
			s.spareInput, s.spareBehind = game.view.input[:0], game.behind[:0]
			game.view, game.behind = View{}, nil
		}
	}
}

// take feeds a stretch to its game, and empties it in case it is met again.
func (s *stream) take(game *streamedGame, stretch *wire.Stretch) {
	if game.view.input == nil {
		game.view.input, game.behind, s.spareInput, s.spareBehind = s.spareInput, s.spareBehind, nil, nil
	}
	items := stretch.Items
	s.decoded = s.decoded[:0]
	switch stretch.Width {
	case 1:
		feed(&game.view, items)
	case 2:
		for ; len(items) >= 2; items = items[2:] {
			s.decoded = append(s.decoded, uint32(binary.LittleEndian.Uint16(items)))
		}
	default:
		for ; len(items) >= 4; items = items[4:] {
			s.decoded = append(s.decoded, binary.LittleEndian.Uint32(items))
		}
	}
	feed(&game.view, s.decoded)
	game.ended, game.unsent, stretch.Items = stretch.Last, int(stretch.Unsent), nil
}

// advance adds a game's moves to played, and reports whether none is left to make.
func (s *stream) advance(game *streamedGame, played *wire.Moves, room int, late *atomic.Bool) (finished bool) {
	moves := s.moves[:0]
	defer func() {
		// The arena plays a failed game again in lockstep, and hears the details then.
		if recover() != nil {
			played.Failed, finished = true, true
		}
		played.Moves, s.moves = append(played.Moves, moves...), moves
	}()
	for game.due() {
		move, legal := game.view.decide(s.strategyOf(game))
		switch {
		case !legal || move.requeue != nil && !game.requeues:
			played.Failed = true
			return true
		case move.requeue == nil:
			moves = append(moves, int32(move.serve))
		default:
			game.requeue(move.requeue)
			moves = append(moves, -int32(len(move.requeue)))
			for _, r := range move.requeue {
				moves = append(moves, int32(r.color), int32(r.length))
			}
		}
		if len(moves) >= room || late.Load() {
			return false
		}
	}
	return true
}
