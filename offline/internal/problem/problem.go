// Package problem holds an instance in the form that every part of the solver works on.
//
// The output is a row of slots 0..N-1. The item at input position p may fill slot t once p < t+K.
// A block is a run of one color in the output; it is maximal if it ends only when the next item of
// its color has not arrived. Some optimal output has only maximal blocks and keeps the items of each
// color in input order, so no other output is considered. At unit costs the solver counts blocks,
// which is switches plus one. With [Costs] it counts their total, and maximal blocks are the rule of
// the game: where the triangle inequality fails, another output may be cheaper.
package problem

// MaxItems is the longest input, chosen so that sums of two positions fit an int32.
const MaxItems = 1 << 29

// Problem is an input with a buffer size. It is never changed once it is in use.
//
// Items are numbered color by color, in input order within a color. One spare number follows each
// color's last item and stands for "all served", so item+1 is always the color's next item.
type Problem struct {
	N, K   int32   // K is at most the length of Input
	Colors int32   // number of distinct colors
	Input  []int32 // color at each position; only a Piece has gaps
	First  []int32 // number of each color's first item; First[Colors] is the total
	Pos    []int32 // position of each item; Never for the spare numbers
	Costs  *Costs  // nil for unit costs
	Rules  *Rules  // nil for none
}

// Never is the position of an item that does not exist.
const Never = 1<<31 - 1

// New builds the problem for an input whose colors are 0..colors-1, all of them present, or NoColor for a gap.
func New(input []int32, colors, k int) *Problem {
	p := &Problem{K: int32(min(k, len(input))), Colors: int32(colors), Input: input, First: make([]int32, colors+1)}
	for _, c := range input {
		if c != NoColor {
			p.First[c+1]++
			p.N++
		}
	}
	p.Pos = make([]int32, p.N+p.Colors)
	for c := range p.Colors {
		p.First[c+1] += p.First[c] + 1
		p.Pos[p.End(c)] = Never
	}
	next := p.Start()
	for position, c := range input {
		if c != NoColor {
			p.Pos[next[c]] = int32(position)
			next[c]++
		}
	}
	return p
}

// Color returns that of an item.
func (p *Problem) Color(item int32) int32 { return p.Input[p.Pos[item]] }

// End returns the spare number after the last item of color c.
func (p *Problem) End(c int32) int32 { return p.First[c+1] - 1 }

// Start returns a new list of each color's first item.
func (p *Problem) Start() []int32 {
	return append([]int32(nil), p.First[:p.Colors]...)
}

// BlockLength returns the length of the maximal block that puts item into slot, which is 0 if the
// item has not arrived by then.
func (p *Problem) BlockLength(item, slot int32) int32 { return p.Lengthen(item, slot, 0) }

// Lengthen is BlockLength for a block known to have at least the given length, as it does when that
// was its length in an earlier slot.
func (p *Problem) Lengthen(item, slot, length int32) int32 {
	for p.Pos[item+length] < slot+length+p.K {
		length++
	}
	return length
}

// Earliest returns the first slot that item may fill.
func (p *Problem) Earliest(item int32) int32 { return max(p.Pos[item]-p.K+1, 0) }

// Latest returns the last slot in which a block may start with item: the rest of its color must fit
// the output, and at most K items of the color can have been waiting.
func (p *Problem) Latest(item int32) int32 {
	left := p.End(p.Color(item)) - item
	if left > p.K {
		return min(p.Pos[item+p.K]-p.K, p.N-left)
	}
	return p.N - left
}
