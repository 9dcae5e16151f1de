package sdk

import (
	"errors"
	"fmt"
	"slices"
)

// RequeuePasses limits requeueing. A game is forfeit when the items requeued
// since the last Serve exceed this many times the items not yet output.
const RequeuePasses = 8

// maxColor keeps tables by color of a sensible size.
const maxColor = 1<<24 - 1

// PlayOptions are the optional settings of [Play].
type PlayOptions struct {
	Seed uint64
	// Params overrides the defaults of declared parameters.
	Params map[string]float64
	Costs  Costs
}

// Outcome is a game played in-process.
type Outcome struct {
	Output []Color
	// Switches counts adjacent output items that differ in color.
	Switches int
	// Cost adds up what the switches cost.
	Cost float64
	// Requeued counts the items sent back to the input.
	Requeued int
}

// Play runs one game in the calling goroutine, by the arena's rules, so that
// breakpoints and table tests work. Colors must be small and not negative.
// An illegal move is an error; a panic in the strategy is not recovered.
func Play(d Definition, input []Color, k int, opts PlayOptions) (Outcome, error) {
	if err := checkGame(d, input, k, opts); err != nil {
		return Outcome{}, err
	}
	m := match{view: newView(k, opts.Costs), strategy: d.start(k, opts.Seed, opts.Params, opts.Costs), requeues: d.Division == Requeue}
	v, out := &m.view, Outcome{Output: make([]Color, 0, len(input))}
	sinceServe := 0
	for step := 1; ; step++ {
		due := m.due()
		for ; !due && !m.ended; due = m.due() {
			const stretch = 8 << 10 // small enough to stay in the cache
			feed(v, input[:min(stretch, len(input))])
			input = input[min(stretch, len(input)):]
			m.ended, m.unsent = len(input) == 0, len(input)
		}
		if out.Output = appendRun(out.Output, v.current, v.passed); !due {
			return out, nil
		}
		before, from := v.size, v.current
		move, legal := v.decide(m.strategy)
		switch {
		case move.requeue == nil && !legal:
			return out, fmt.Errorf("step %d: served color %d, which is not in the buffer", step, move.serve)
		case move.requeue == nil:
			// The current color is never buffered, so every Serve but the first is a switch.
			out.Switches, out.Cost = out.Switches+one(from != noColor), out.Cost+v.costs.between(from, move.serve)
			out.Output, sinceServe = appendRun(out.Output, move.serve, before-v.size), 0
		case d.Division == Strict:
			return out, fmt.Errorf("step %d: Requeue in the strict division", step)
		case !legal:
			return out, fmt.Errorf("step %d: the items to requeue are not all in the buffer", step)
		default:
			m.requeue(move.requeue)
			out.Requeued += before - v.size
			if sinceServe += before - v.size; sinceServe > RequeuePasses*(v.waiting+before) {
				return out, fmt.Errorf("step %d: endless requeueing: %d items with no Serve", step, sinceServe)
			}
		}
	}
}

func checkGame(d Definition, input []Color, k int, opts PlayOptions) error {
	if d.New == nil {
		return errors.New("the definition has no New function")
	}
	if k < 1 {
		return fmt.Errorf("k is %d; the buffer needs at least 1 slot", k)
	}
	if i := slices.IndexFunc(input, func(c Color) bool { return c < 0 || c > maxColor }); i >= 0 {
		return fmt.Errorf("input[%d] is %d; number the colors from 0 to %d", i, input[i], maxColor)
	}
	for name := range opts.Params {
		if !slices.ContainsFunc(d.Params, func(p Param) bool { return p.Name == name }) {
			return fmt.Errorf("%s declares no parameter %q", d.Name, name)
		}
	}
	return opts.Costs.check(input)
}
