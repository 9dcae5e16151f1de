// Package offline finds the fewest color switches that a reordering buffer can reach on an input known
// in advance, or a bracket around that number.
package offline

import (
	"context"
	"encoding/binary"
	"slices"

	"github.com/rbm-arena/rbm/offline/internal/problem"
)

// Solve brackets the fewest switches that a buffer of k slots can reach on input. It fails only on
// bad arguments: a canceled context or a time limit returns the best bracket so far.
func Solve(ctx context.Context, input []int, k int, opts Options) (Result, error) {
	p, names, err := newProblem(input, k)
	if err == nil {
		err = opts.check()
	}
	if err != nil {
		return Result{}, err
	}
	if opts.TimeLimit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, opts.TimeLimit)
		defer cancel()
	}
	r := Result{Lower: max(len(names)-1, 0), Method: MethodLemma1}
	r.Certified = r.Lower
	schedule := oldestFirst(p)
	if opts.Effort != Lemma1Only && p.N > 0 && p.Colors < 1000 {
		if best := exhaust(ctx, p); best != nil {
			schedule = best
			if len(best)-1 > r.Lower {
				r.Lower, r.Method = len(best)-1, MethodSearch
			}
		}
		r.Stopped = ctx.Err() != nil
	}
	r.Upper = max(len(schedule)-1, 0)
	for _, c := range schedule {
		r.Schedule = append(r.Schedule, names[c])
	}
	if opts.Progress != nil {
		opts.Progress(Progress{Lower: r.Lower, Upper: r.Upper})
	}
	return r, nil
}

func oldestFirst(p *problem.Problem) (schedule []int32) {
	next, slot := p.Start(), int32(0)
	for position, c := range p.Input {
		if p.Pos[next[c]] == int32(position) {
			length := p.BlockLength(next[c], slot)
			next[c] += length
			slot += length
			schedule = append(schedule, c)
		}
	}
	return schedule
}

// exhaust is a breadth-first search that gives up, returning nil, after a fixed amount of work.
func exhaust(ctx context.Context, p *problem.Problem) (schedule []int32) {
	type state struct {
		next        []int32
		slot, color int32
		parent      int
	}
	queue, seen := []state{{next: p.Start()}}, map[string]bool{}
	for at := 0; len(queue)*int(p.Colors) < 200_000 && ctx.Err() == nil; at++ {
		s := queue[at]
		if s.slot == p.N {
			for ; s.slot > 0; s = queue[s.parent] {
				schedule = append(schedule, s.color)
			}
			slices.Reverse(schedule)
			return schedule
		}
		for c := range p.Colors {
			if length := p.BlockLength(s.next[c], s.slot); length > 0 {
				next := slices.Clone(s.next)
				next[c] += length
				key, _ := binary.Append(nil, binary.LittleEndian, next)
				if !seen[string(key)] {
					seen[string(key)] = true
					queue = append(queue, state{next, s.slot + length, c, at})
				}
			}
		}
	}
	return nil
}
