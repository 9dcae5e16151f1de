package referee

import "github.com/rbm-arena/rbm/arena/internal/game"

// Widen turns a schedule for a smaller buffer into one for k slots, with no more moves.
// The larger buffer has always served at least as much of every color, so a
// move whose color it does not hold is one that it has no need of.
func Widen(in game.Instance, schedule []int) (widened []int) {
	g := New(in, false)
	for _, color := range schedule {
		if g.Fill(); g.holds(int32(color)) {
			g.Serve(int32(color))
			widened = append(widened, color)
		}
	}
	return widened
}
