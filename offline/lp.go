package offline

import (
	"bufio"
	"errors"
	"fmt"
	"io"

	"github.com/rbm-arena/rbm/offline/internal/problem"
)

// maxLPVariables keeps a model to a few hundred megabytes, far beyond what a general solver can finish.
const maxLPVariables = 3_000_000

// WriteLP writes the problem as an integer program in CPLEX LP format, whose optimal value is the
// fewest switches. The binary x_p_t says that a maximal block starts with the item at input position p
// in output slot t, both from 0. The blocks form one path through the slots and one through each
// color's items. WriteLP writes nothing if the input is empty or needs over three million variables.
func WriteLP(w io.Writer, input []int, k int) error { return (*Costs)(nil).WriteLP(w, input, k) }

// WriteLP is [WriteLP] for the least cost. The objective is in the caller's own unit: a cost of 157 with one of
// [Costs.Decimals] is written as 15.7. A line or a table adds a variable y_t_a_b for the switch at slot t
// from color a to color b, with the colors numbered from 0 in order of first appearance.
func (c *Costs) WriteLP(w io.Writer, input []int, k int) error {
	return Rules{}.WriteLP(w, input, k, c)
}

// WriteLP is [Costs.WriteLP] under the rules; costs may be nil. With any rules the binary x_p_t_m stands for a block of
// m items, and on a line or with a table y_t_a_a stands for a purge.
func (r Rules) WriteLP(w io.Writer, input []int, k int, c *Costs) error {
	p, _, err := r.newProblem(input, k, c)
	if err != nil {
		return err
	}
	if p.N == 0 {
		return errors.New("the input is empty, so there is no model to write")
	}
	if count := countBlocks(p) + countPairs(p); count > maxLPVariables && p.Rules != nil {
		return fmt.Errorf("the model would have more variables than the limit of %d; use a shorter input, a smaller buffer or tighter rules",
			maxLPVariables)
	} else if count > maxLPVariables {
		return fmt.Errorf("the model would have %d variables, over the limit of %d; use a shorter input or a smaller buffer",
			count, maxLPVariables)
	}
	m := newBlockModel(p)
	if c != nil {
		m.decimals = c.Decimals
	}
	if err := m.write(bufio.NewWriter(w)); err != nil {
		return fmt.Errorf("write model: %w", err)
	}
	return nil
}

// countBlocks may stop counting at the limit if there are rules.
func countBlocks(p *problem.Problem) (count int64) {
	if p.Rules != nil {
		for range p.AllowedBlocks() {
			if count++; count > maxLPVariables {
				break
			}
		}
		return count
	}
	for item, position := range p.Pos {
		if position != problem.Never {
			count += int64(p.Latest(int32(item)) - p.Earliest(int32(item)) + 1)
		}
	}
	return count
}

// blockModel has a variable per block, and a flow constraint per slot and per item.
type blockModel struct {
	problem      *problem.Problem
	decimals     int // of its costs
	blocks       []block
	slots, items []junction
}

// A block has a length only under rules. Without them, it is maximal.
type block struct{ position, slot, length int32 }

// junction lists the blocks that start at a slot or item, and those that end just before it.
type junction struct{ starting, ending []block }

func newBlockModel(p *problem.Problem) *blockModel {
	m := &blockModel{problem: p, slots: make([]junction, p.N+1), items: make([]junction, len(p.Pos))}
	if p.Rules != nil {
		for b := range p.AllowedBlocks() {
			m.add(b, block{p.Pos[b.Item], b.Slot, b.Length})
		}
		return m
	}
	for c := range p.Colors {
		for item := p.First[c]; item < p.End(c); item++ {
			length := int32(0)
			for slot := p.Earliest(item); slot <= p.Latest(item); slot++ {
				length = p.Lengthen(item, slot, length)
				m.add(problem.Block{Item: item, Slot: slot, Length: length}, block{position: p.Pos[item], slot: slot})
			}
		}
	}
	return m
}

func (m *blockModel) add(at problem.Block, b block) {
	m.blocks = append(m.blocks, b)
	link(&m.slots[at.Slot], &m.slots[at.Slot+at.Length], b)
	link(&m.items[at.Item], &m.items[at.Item+at.Length], b)
}

func link(from, to *junction, b block) {
	from.starting, to.ending = append(from.starting, b), append(to.ending, b)
}

// write leaves errors to out, which keeps the first until Flush.
func (m *blockModel) write(out *bufio.Writer) error {
	p := m.problem
	objective := "switches"
	if p.Costs != nil || p.Rules != nil {
		objective = "cost"
	}
	fmt.Fprintf(out, "\\ Reordering buffer: n = %d, colors = %d, k = %d\nMinimize\n %s:", p.N, p.Colors, p.K, objective)
	writeTerms(out, "+ 0 ", m.slots[0].starting) // the first block is no switch
	if p.Costs != nil {
		m.writeCostObjective(out)
	} else {
		for _, j := range m.slots[1:] {
			writeTerms(out, "+ ", j.starting)
		}
	}
	fmt.Fprint(out, "\nSubject To\n")
	for slot, j := range m.slots[:p.N] {
		writeFlow(out, fmt.Sprint("slot_", slot), j, slot == 0)
	}
	for c := range p.Colors {
		for item := p.First[c]; item < p.End(c); item++ {
			writeFlow(out, fmt.Sprint("item_", p.Pos[item]), m.items[item], item == p.First[c])
		}
	}
	if p.Pairwise() {
		m.writePairs(out)
	}
	fmt.Fprint(out, "Binaries")
	writeTerms(out, "", m.blocks)
	fmt.Fprint(out, "\nEnd\n")
	return out.Flush()
}

func writeFlow(out *bufio.Writer, name string, j junction, source bool) {
	fmt.Fprintf(out, " %s:", name)
	writeTerms(out, "+ ", j.starting)
	writeTerms(out, "- ", j.ending)
	if source {
		fmt.Fprint(out, " = 1\n")
	} else {
		fmt.Fprint(out, " = 0\n")
	}
}

func writeTerms(out *bufio.Writer, factor string, blocks []block) {
	const termsPerLine = 8 // readers limit the length of a line
	for i, b := range blocks {
		if i%termsPerLine == 0 {
			fmt.Fprint(out, "\n ")
		}
		fmt.Fprintf(out, " %sx_%d_%d", factor, b.position, b.slot)
		if b.length > 0 {
			fmt.Fprintf(out, "_%d", b.length)
		}
	}
}
