package search

import (
	"github.com/rbm-arena/rbm/offline/internal/problem"
)

// A layer is expanded in batches of fixed size, each split into tasks whose moves are joined in order,
// so the outcome does not depend on the number of workers.
const (
	statesPerTask = 128
	tasksPerBatch = 64
)

// expander is one worker's scratch space.
type expander struct {
	waiting      []waitingColor
	options      []option
	rivals       []tab  // see beats.go
	lucky        [4]int // leaves of the index, plus one, or 0
	work, states int64
	_            [64]byte // keeps workers off each other's cache lines
}

// expand lists in s.moves the best moves from the layer, at most as many as the width allows.
func (s *Searcher) expand() bool {
	l := s.layer
	width, cutoff := max(s.width(), s.pacedWidth(workPerProvenState)), s.limit
	s.moves = s.moves[:0]
	for rows := l.alive; len(rows) > 0; {
		batch := rows[:min(len(rows), statesPerTask*tasksPerBatch)]
		rows = rows[len(batch):]
		if !s.expandBatch(batch, cutoff) {
			return false
		}
		if len(s.moves) > 2*width || len(rows) == 0 && len(s.moves) > width {
			cutoff = s.narrow(width)
		}
	}
	return true
}

// expandBatch appends the moves from the rows whose bound is at most cutoff. A cutoff below the limit
// comes from narrow, which has already counted those above it as dropped.
func (s *Searcher) expandBatch(rows []int32, cutoff int64) bool {
	finished := s.meter.Ranges(len(rows), statesPerTask, func(worker, from, to int) {
		moves := s.batches[from/statesPerTask][:0]
		for _, i := range rows[from:to] {
			moves = s.expandState(&s.expanders[worker], i, cutoff, moves)
		}
		s.batches[from/statesPerTask] = moves
	})
	for _, moves := range s.batches[:(len(rows)+statesPerTask-1)/statesPerTask] {
		s.moves = append(s.moves, moves...)
	}
	s.payExpanders()
	return finished
}

func (s *Searcher) payExpanders() {
	for i := range s.expanders {
		s.meter.Spend(s.expanders[i].work)
		s.outcome.States += s.expanders[i].states
		s.expanders[i].work, s.expanders[i].states = 0, 0
	}
}

// option is a move whose bound still lacks the delays.
type option struct {
	move
	release problem.Release
}

func (s *Searcher) expandState(x *expander, i int32, cutoff int64, moves []move) []move {
	p, t := s.problem, s.table
	st, row := &s.layer.states[i], s.layer.row(i)
	options, waiting, buffered := x.options[:0], x.waiting[:0], int32(0)
	for j, item := range row {
		released, wake := problem.NoRelease, int32(0)
		if length := p.BlockLength(item, st.slot); length > 0 {
			buffered += length
			if s.ordered {
				released, wake = p.Release(item, length), wakeOf(p, item, length)
			}
			if !s.ordered || !st.last.outOfOrder(released, length, p.K) {
				bound := st.priced + t.Unit + t.Rent(item, st.slot, length) - t.Rest[item]
				options = append(options, option{move{bound, i, int32(j), length}, released})
			}
		}
		if r := &s.delays.rows[item]; !s.loose && r.due < r.end {
			waiting = append(waiting, waitingColor{released, int32(j), r.due, min(wake, r.end), r.offset})
		}
	}
	x.options, x.waiting = options, waiting
	x.work += workPerOption*int64(len(row)+len(options)) + int64(buffered)
	for _, o := range options {
		if o.bound > cutoff {
			continue
		}
		x.work += workPerCell * int64(len(waiting))
		if o.bound += s.delays.total(waiting, &o, st.slot+o.length); o.bound > cutoff {
			continue
		}
		if o.bound += s.refundsDue(x, row, problem.Block{Item: row[o.column], Slot: st.slot, Length: o.length}); o.bound <= cutoff {
			moves = append(moves, o.move)
		}
	}
	return moves
}
