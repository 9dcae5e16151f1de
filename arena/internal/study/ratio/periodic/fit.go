package periodic

import (
	"slices"

	"github.com/rbm-arena/rbm/arena/internal/study/ratio/pattern"
)

const (
	maxBlocks = 24
	// A block may have so many times k items, and the prefix too.
	blockSize, prefixSize = 6, 3
	dropped               = -1
)

// fit drops the items that the plan never serves, and then random ones until at most k-1 wait
// at any time. It reports whether a pattern within the limits is left.
func (e *editor) fit(p *pattern.Pattern) bool {
	if len(p.Word) == 0 || !p.Word[0].Switch {
		return false
	}
	e.survey(p)
	blocks := len(e.plan)
	if blocks > maxBlocks || len(p.Word) > blockSize*e.k*blocks+blocks || len(p.Prefix) > prefixSize*e.k {
		return false
	}
	// The most items wait at the end of a block. One that waits for several repeats counts once for each.
	var load [maxBlocks]int
	e.waiting = e.waiting[:0]
	block := -1
	for i, step := range p.Word {
		if step.Switch {
			block++
			continue
		}
		switch wait := e.wait(block, int(step.Color)); {
		case wait < 0:
			p.Word[i].Color = dropped
		case wait > 0:
			e.waiting = append(e.waiting, waiter{i, block, wait})
			for b := range wait {
				load[(block+b)%blocks]++
			}
		}
	}
	for rest := e.waiting; slices.Max(load[:blocks]) >= e.k; rest = rest[1:] {
		pick := e.random.IntN(len(rest))
		w, crowds := rest[pick], false
		rest[pick] = rest[0]
		for b := range min(w.wait, blocks) {
			crowds = crowds || load[(w.block+b)%blocks] >= e.k
		}
		if crowds {
			p.Word[w.place].Color = dropped
			for b := range w.wait {
				load[(w.block+b)%blocks]--
			}
		}
	}
	e.crowding = sum(load[:blocks]) / float64(blocks*e.k)
	p.Word = slices.DeleteFunc(p.Word, func(step pattern.Step) bool { return step.Color == dropped })
	return len(p.Word) > blocks
}

// waiter is an item that waits for so many switches.
type waiter struct{ place, block, wait int }

// survey notes the plan's colors, and inverts the renaming.
func (e *editor) survey(p *pattern.Pattern) {
	e.plan, e.later = e.plan[:0], e.later[:0]
	for _, step := range p.Word {
		if step.Switch {
			e.plan = append(e.plan, int(step.Color))
		}
	}
	for range p.Next {
		e.later = append(e.later, dropped)
	}
	for c, next := range p.Next {
		if next != pattern.Fresh {
			e.later[next] = c
		}
	}
}

// wait returns the number of switches until an item in a block is output, or -1 if it never is.
func (e *editor) wait(block, color int) int {
	if wait := slices.Index(e.plan[block:], color); wait >= 0 {
		return wait
	}
	wait := len(e.plan) - block
	for c := e.later[color]; c != dropped; c = e.later[c] {
		if i := slices.Index(e.plan, c); i >= 0 {
			return wait + i
		}
		if wait += len(e.plan); c == color {
			break
		}
	}
	return -1
}
