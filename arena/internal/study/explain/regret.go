package explain

import (
	"math"
	"slices"
)

// after returns what remains once move i is made.
func (r *Review) after(i int) *Range {
	if i+1 == len(r.Moves) {
		return &Range{}
	}
	return &r.Moves[i+1].Remaining
}

// share lets a move and its options narrow each other: what remains is the least over the options.
func (r *Review) share(i int) {
	m, after := &r.Moves[i], r.after(i)
	least := Range{math.MaxInt, math.MaxInt}
	for j := range m.options {
		o := &m.options[j]
		o.after.narrow(m.Remaining.Lower-o.cost, math.MaxInt)
		if !m.Requeues() && o.color == m.Serve {
			o.after.narrow(after.Lower, after.Upper)
			*after = o.after
		}
		least = Range{min(least.Lower, o.cost+o.after.Lower), min(least.Upper, o.cost+o.after.Upper)}
	}
	m.Remaining.narrow(least.Lower, least.Upper)
}

// conclude derives the regrets and the best moves from all that is known.
func (r *Review) conclude() {
	for i := range slices.Backward(r.Moves) {
		r.share(i)
	}
	for i := range r.Moves {
		r.share(i)
		m, after := &r.Moves[i], r.after(i)
		m.Best, m.Undecided = nil, nil
		for _, o := range m.options {
			switch {
			case o.cost+o.after.Upper <= m.Remaining.Lower:
				m.Best = append(m.Best, o.color)
			case o.cost+o.after.Lower <= m.Remaining.Upper:
				m.Undecided = append(m.Undecided, o.color)
			}
		}
		if m.Best == nil && len(m.Undecided) == 1 {
			m.Best, m.Undecided = m.Undecided, nil
		}
		m.Regret = Range{m.Cost + after.Lower - m.Remaining.Upper, m.Cost + after.Upper - m.Remaining.Lower}
		if !m.Requeues() {
			m.Regret.narrow(0, r.detour(m))
		}
		if at := slices.Index(m.Undecided, m.Serve); !m.Requeues() && at >= 0 && m.Regret.Upper == 0 {
			m.Best, m.Undecided = append(m.Best, m.Serve), append([]int(nil), slices.Delete(m.Undecided, at, at+1)...)
		}
	}
}

// detour bounds a Serve's regret. Serving a color first leaves every schedule open, and without
// a shortcut no dearer, so it loses at most the way round to a best move.
func (r *Review) detour(m *Move) (most int) {
	switch {
	case slices.Contains(m.Best, m.Serve):
		return 0
	case r.shortcuts:
		return math.MaxInt
	}
	for _, o := range m.options {
		most = max(most, m.Cost+r.price(m.Serve, o.color)-o.cost)
	}
	return most
}
