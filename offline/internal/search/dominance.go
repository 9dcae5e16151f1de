package search

import (
	"slices"

	"github.com/rbm-arena/rbm/offline/internal/work"
)

// dominance removes each state for which another in the layer has served at least as much of every
// color, and more in all. The other can copy whatever this one goes on to do: it is never in an earlier
// slot, so each item has arrived in time.
type dominance struct {
	index
	dominated []bool // by place in layer.alive
}

// fewStates is the layer size up to which comparing all pairs beats building an index.
const fewStates = 24

// removeDominated may spare some, unless Thrift is off.
func (d *dominance) removeDominated(l *layer, off Rules, meter *work.Meter) bool {
	d.dominated = resize(d.dominated, len(l.alive))
	if len(l.alive) <= fewStates {
		for place, i := range l.alive {
			d.dominated[place] = slices.ContainsFunc(l.alive, func(other int32) bool { return l.dominates(other, i) })
		}
		meter.Spend(int64(len(l.alive) * len(l.alive) * (4 + len(l.columns)/8)))
	} else if !d.build(l, meter) || !d.findDominated(d.dominated, off&Thrift == 0, meter) {
		return false
	}
	kept := l.alive[:0]
	for place, i := range l.alive {
		if !d.dominated[place] {
			kept = append(kept, i)
		}
	}
	l.alive = kept
	return true
}

func (l *layer) dominates(a, b int32) bool {
	if l.states[a].slot <= l.states[b].slot {
		return false
	}
	ahead := l.row(a)
	for j, item := range l.row(b) {
		if ahead[j] < item {
			return false
		}
	}
	return true
}
