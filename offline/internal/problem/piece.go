package problem

import "slices"

// A Block is a run of items of one color in a schedule.
type Block struct{ Item, Slot, Length int32 }

// Serves reports whether an item is one of the block's.
func (b Block) Serves(item int32) bool { return uint32(item-b.Item) < uint32(b.Length) }

// Follow plays the colors in turn, leaving out those that are not in the buffer by then.
func (p *Problem) Follow(colors []int32) (blocks []Block) {
	next, slot := p.Start(), int32(0)
	for _, color := range colors {
		if length := p.BlockLength(next[color], slot); length > 0 {
			blocks = append(blocks, Block{next[color], slot, length})
			next[color], slot = next[color]+length, slot+length
		}
	}
	return blocks
}

// Piece returns the problem of serving just the items of some consecutive blocks in those blocks' slots, and what p
// calls each of its colors. The other items stay in the buffer, and are gaps in its input.
//
// Any schedule of the piece can stand in for the blocks. Followed in p, it serves at least their items.
func (p *Problem) Piece(blocks []Block) (piece *Problem, colors []int32) {
	first, last := blocks[0].Slot, blocks[len(blocks)-1]
	input := slices.Repeat([]int32{NoColor}, int(last.Slot+last.Length-first+p.K))
	var waiting []int32 // the positions of those that are in the buffer from the start
	for _, b := range blocks {
		for _, position := range p.Pos[b.Item:][:b.Length] {
			if position-first < p.K {
				waiting = append(waiting, position)
			} else {
				input[position-first] = p.Input[position]
			}
		}
	}
	slices.Sort(waiting)
	for at, position := range waiting {
		input[at] = p.Input[position]
	}
	numbers := map[int32]int32{NoColor: NoColor}
	for at, color := range input {
		number, known := numbers[color]
		if !known {
			number, colors = int32(len(colors)), append(colors, color)
			numbers[color] = number
		}
		input[at] = number
	}
	return New(input, len(colors), int(p.K)), colors
}
