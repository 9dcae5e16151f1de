package offline

import (
	"bufio"
	"fmt"
	"strings"

	"github.com/rbm-arena/rbm/offline/internal/problem"
)

// A line or a table prices pairs of blocks. The variable y_t_a_b says that the output switches from color
// a to color b at slot t; colors are numbered in order of first appearance.

// purges reports whether a block may follow one of its own color, so that y_t_a_a is a variable too.
func purges(p *problem.Problem) bool { return p.Rules != nil && p.Rules.Limit != problem.Unlimited }

// countPairs returns the number of y variables, unless that is far too many for an int64.
func countPairs(p *problem.Problem) int64 {
	if !p.Pairwise() {
		return 0
	}
	pairs := int64(p.Colors) * int64(p.Colors-1)
	if purges(p) {
		pairs += int64(p.Colors)
	}
	return int64(p.N-1) * min(pairs, 1<<32)
}

// amount spells a cost exactly, with its decimal point.
func (m *blockModel) amount(units int64) string {
	digits := fmt.Sprintf("%0*d", m.decimals+1, units)
	point := len(digits) - m.decimals
	return strings.TrimSuffix(digits[:point]+"."+strings.TrimRight(digits[point:], "0"), ".")
}

// writeCostObjective writes the terms of the objective after those of the first block.
func (m *blockModel) writeCostObjective(out *bufio.Writer) {
	p := m.problem
	for slot := int32(1); slot < p.N; slot++ {
		if !p.Pairwise() {
			for _, b := range m.slots[slot].starting {
				writeTerms(out, fmt.Sprintf("+ %s ", m.amount(p.Costs.Weights[p.Input[b.position]])), []block{b})
			}
			continue
		}
		for from := range p.Colors {
			for to := range p.Colors {
				if from != to || purges(p) {
					fmt.Fprintf(out, "\n  + %s y_%d_%d_%d", m.amount(p.BlockCost(from, to)), slot, from, to)
				}
			}
		}
	}
}

// writePairs ties each y to the blocks that end and start at its slot. With one color and no purges there is no y.
func (m *blockModel) writePairs(out *bufio.Writer) {
	p := m.problem
	for slot := int32(1); slot < p.N && (p.Colors > 1 || purges(p)); slot++ {
		byColor := make([]junction, p.Colors)
		for _, b := range m.slots[slot].ending {
			j := &byColor[p.Input[b.position]]
			j.ending = append(j.ending, b)
		}
		for _, b := range m.slots[slot].starting {
			j := &byColor[p.Input[b.position]]
			j.starting = append(j.starting, b)
		}
		for color, j := range byColor {
			m.writeSide(out, "leave", "\n  - y_%[1]d_%[2]d_%[3]d", slot, color, j.ending)
			m.writeSide(out, "enter", "\n  - y_%[1]d_%[3]d_%[2]d", slot, color, j.starting)
		}
	}
}

// writeSide equates the blocks with the color's switches. The format takes the slot, the color and the other.
func (m *blockModel) writeSide(out *bufio.Writer, name, format string, slot int32, color int, blocks []block) {
	fmt.Fprintf(out, " %s_%d_%d:", name, slot, color)
	writeTerms(out, "+ ", blocks)
	for other := range int(m.problem.Colors) {
		if other != color || purges(m.problem) {
			fmt.Fprintf(out, format, slot, color, other)
		}
	}
	fmt.Fprint(out, " = 0\n")
}
