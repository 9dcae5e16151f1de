package referee

import "slices"

// Widen turns a schedule for a smaller buffer into one for k slots, with no more moves.
// The larger buffer has always served at least as much of every color, so a
// move whose color it does not hold is one that it has no need of.
func Widen(items []int, k int, schedule []int) (widened []int) {
	input := make([]uint32, len(items))
	for i, color := range items {
		input[i] = uint32(color)
	}
	game := New(input, slices.Max(items)+1, k, false)
	var arrivals []uint32
	for _, color := range schedule {
		arrivals, _ = game.Fill(arrivals[:0], len(items))
		if game.holds(int32(color)) {
			game.Serve(int32(color))
			widened = append(widened, color)
		}
	}
	return widened
}
