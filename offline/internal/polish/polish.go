// Package polish shortens a schedule at unit costs by beam search. It cuts a long one at some of its states and
// searches between each two of them, so that all cores have work, and a stop keeps the pieces that are done.
package polish

import (
	"slices"

	"github.com/rbm-arena/rbm/offline/internal/prices"
	"github.com/rbm-arena/rbm/offline/internal/problem"
	"github.com/rbm-arena/rbm/offline/internal/search"
	"github.com/rbm-arena/rbm/offline/internal/work"
)

// BytesPerItem is the memory that a sweep takes for each item of the input, besides its states.
const BytesPerItem = 160

// PieceBlocks is how long a piece should be. A cut costs about two blocks, so short pieces lose more than they gain.
const PieceBlocks = 8000

// A Sweep is one go over the whole schedule.
type Sweep struct {
	Prices []float64 // which guide the beams
	Width  int
	Pieces int
	Number int   // how many came before; it moves the cuts
	Memory int64 // for the states of all pieces together
}

// Run returns a schedule with no more blocks than the given one, and whether memory was the limit of a beam.
func (s Sweep) Run(p *problem.Problem, meter *work.Meter, schedule []int32) (polished []int32, cramped bool) {
	blocks := p.Follow(schedule)
	pieces, outcomes := make([][]int32, s.Pieces), make([]search.Outcome, s.Pieces)
	span := func(piece int) (from, to int) { return work.Part(len(blocks), s.Pieces, piece, s.Number) }
	meter.Apart(s.Pieces, meter.Left()/int64(s.Pieces), func(piece int, meter *work.Meter) {
		from, to := span(piece)
		outcomes[piece] = s.search(p, meter, blocks[from:to])
	})
	for piece, outcome := range outcomes {
		if pieces[piece], cramped = outcome.Schedule, cramped || outcome.Cramped; pieces[piece] == nil {
			from, to := span(piece)
			pieces[piece] = schedule[from:to]
		}
	}
	for _, b := range p.Follow(slices.Concat(pieces...)) {
		polished = append(polished, p.Color(b.Item))
	}
	return polished, cramped
}

func (s Sweep) search(p *problem.Problem, meter *work.Meter, blocks []problem.Block) (outcome search.Outcome) {
	piece, colors := p.Piece(blocks)
	if table := prices.NewTable(piece, meter, s.Prices[blocks[0].Slot:][:piece.N]); table != nil {
		outcome = search.New(piece, meter, s.Memory/int64(s.Pieces)).Run(table, search.Pass{Upper: len(blocks), Width: s.Width})
	}
	for i, color := range outcome.Schedule {
		outcome.Schedule[i] = colors[color]
	}
	return outcome
}
