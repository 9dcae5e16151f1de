// Package work counts the solver's work and spreads it over cores.
//
// A unit of work is roughly a nanosecond on one core. Callers charge amounts that follow from the
// data alone, so a budget runs out at the same point on every machine and for every worker count.
package work

import (
	"context"
	"sync/atomic"
)

// Meter is the budget of one run. Only Stopped may be called from inside a task.
type Meter struct {
	ctx          context.Context
	workers      int
	spent, limit int64
	stopped      atomic.Bool
	crew         crew
	// Watch, if set, hears of all work as it is charged, from any goroutine. It must not affect the work.
	Watch func(units int64)
}

// NewMeter returns a meter that allows limit units on up to workers goroutines, until ctx ends.
func NewMeter(ctx context.Context, limit int64, workers int) *Meter {
	return &Meter{ctx: ctx, limit: limit, workers: workers}
}

// Spend charges units of work.
func (m *Meter) Spend(units int64) {
	if m.spent += units; m.Watch != nil {
		m.Watch(units)
	}
}

// Spent returns the work charged so far.
func (m *Meter) Spent() int64 { return m.spent }

// Left returns the work still allowed, which is negative after an overrun.
func (m *Meter) Left() int64 { return m.limit - m.spent }

// Workers returns the most goroutines that Each uses.
func (m *Meter) Workers() int { return m.workers }

// Stopped reports whether the context has ended. Once it has said so, it always does.
func (m *Meter) Stopped() bool {
	if m.ctx.Err() != nil {
		m.stopped.Store(true)
	}
	return m.stopped.Load()
}

// Interrupted reports whether any call of Stopped said yes, so that work may have been skipped.
func (m *Meter) Interrupted() bool { return m.stopped.Load() }

// Done reports whether the budget is spent or the context has ended.
func (m *Meter) Done() bool { return m.Left() <= 0 || m.Stopped() }

// Each runs tasks 0..tasks-1 and waits for them. Tasks that overlap in time get different worker
// numbers, below both Workers and tasks. Once the context ends, the remaining tasks are skipped and Each returns false.
func (m *Meter) Each(tasks int, run func(worker, task int)) bool {
	return m.EachOn(m.workers, tasks, run)
}

// EachOn is Each on at most so many workers, for a caller that has scratch space or work for no more.
func (m *Meter) EachOn(workers, tasks int, run func(worker, task int)) bool {
	if workers = min(workers, m.workers, tasks); workers <= 1 {
		for task := 0; task < tasks && !m.Stopped(); task++ {
			run(0, task)
		}
		return !m.Interrupted()
	}
	if m.crew.active == nil {
		m.crew.active = make([]atomic.Bool, m.workers)
	}
	m.crew.do(workers, tasks, func(worker, task int) {
		if !m.Stopped() {
			run(worker, task)
		}
	})
	return !m.Interrupted()
}

// Ranges is Each over the consecutive ranges [from, to), of the given size, that cover 0..count-1.
func (m *Meter) Ranges(count, size int, run func(worker, from, to int)) bool {
	return m.Each((count+size-1)/size, func(worker, task int) {
		run(worker, task*size, min(task*size+size, count))
	})
}

// Apart is Each for tasks that count their own work. Each gets a meter with the allowed units and, unless
// it is the only task, one worker. m is charged what they spent.
func (m *Meter) Apart(tasks int, allowed int64, run func(task int, meter *Meter)) {
	var spent atomic.Int64
	workers := 1
	if tasks == 1 {
		workers = m.workers
	}
	m.Each(tasks, func(_, task int) {
		own := NewMeter(m.ctx, allowed, workers)
		own.Watch = m.Watch
		run(task, own)
		spent.Add(own.spent)
		if own.Interrupted() {
			m.stopped.Store(true)
		}
	})
	m.spent += spent.Load()
}

// Part returns one of so many ranges [from, to) that cover 0..count-1 and are about equally long. The cuts between
// them move from one round to the next, so that no place always suffers from one.
func Part(count, parts, part, round int) (from, to int) {
	const places, stride = 7, 3
	shift := count / parts * ((round*stride+places/2)%places - places/2) / (3 * places)
	cut := func(part int) int {
		if part == 0 || part == parts {
			return count * (part / parts)
		}
		return int(int64(count)*int64(part)/int64(parts)) + shift
	}
	return cut(part), cut(part + 1)
}
