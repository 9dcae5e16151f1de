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
}

// Outcome is a game played in-process.
type Outcome struct {
	Output []Color
	// Switches counts adjacent output items that differ in color.
	Switches int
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
	strategy, v := d.start(k, opts.Seed, opts.Params), newView(k)
	out := Outcome{Output: make([]Color, 0, len(input))}
	queue := make([]uint32, len(input))
	for i, c := range input {
		queue[i] = uint32(c)
	}
	sinceServe := 0
	for step := 1; ; step++ {
		for v.size < k && len(queue) > 0 {
			read := min(k-v.size, len(queue))
			v.arrive(queue[:read])
			queue = queue[read:]
		}
		out.emit(v.current, v.passed)
		if v.size == 0 {
			return out, nil
		}
		if d.Division == Requeue {
			v.waiting = len(queue)
		}
		before := v.size
		move, legal := v.decide(strategy)
		switch {
		case move.requeue == nil && !legal:
			return out, fmt.Errorf("step %d: served color %d, which is not in the buffer", step, move.serve)
		case move.requeue == nil:
			out.emit(move.serve, before-v.size)
			sinceServe = 0
		case d.Division == Strict:
			return out, fmt.Errorf("step %d: Requeue in the strict division", step)
		case !legal:
			return out, fmt.Errorf("step %d: the items to requeue are not all in the buffer", step)
		default:
			for _, r := range move.requeue {
				for range r.length {
					queue = append(queue, uint32(r.color))
				}
			}
			out.Requeued += before - v.size
			sinceServe += before - v.size
			if sinceServe > RequeuePasses*(len(queue)+v.size) {
				return out, fmt.Errorf("step %d: endless requeueing: %d items with no Serve", step, sinceServe)
			}
		}
	}
}

func (o *Outcome) emit(c Color, n int) {
	if last := len(o.Output) - 1; n > 0 && last >= 0 && o.Output[last] != c {
		o.Switches++
	}
	for range n {
		o.Output = append(o.Output, c)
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
	return nil
}
