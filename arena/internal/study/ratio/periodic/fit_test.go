package periodic

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/rbm-arena/rbm/arena/internal/game"
	"github.com/rbm-arena/rbm/arena/internal/study/ratio/pattern"
	"github.com/rbm-arena/rbm/offline"
)

// follow plays a plan to the letter, and returns the items and the most that ever wait.
func follow(p *pattern.Pattern, repeats int) (items []int, most int) {
	names, fresh, current := identity(len(p.Next)), len(p.Next), 0
	var waiting []int
	for range repeats {
		for _, step := range p.Word {
			c := names[step.Color]
			if step.Switch {
				current = c
			} else {
				items, waiting = append(items, c), append(waiting, c)
			}
			waiting = slices.DeleteFunc(waiting, func(c int) bool { return c == current })
			most = max(most, len(waiting))
		}
		before := slices.Clone(names)
		for c, next := range p.Next {
			if next == pattern.Fresh {
				names[c], fresh = fresh, fresh+1
			} else {
				names[c] = before[next]
			}
		}
	}
	return slices.Concat(p.Prefix, items), most
}

func TestEveryEditedPlanIsARealSchedule(t *testing.T) {
	const repeats = 30
	for round := range 150 {
		random := rand.New(rand.NewPCG(uint64(round), 0))
		k := 1 + random.IntN(9)
		e := editor{random: random, k: k, letters: 2 + random.IntN(2*k+3), mayBeFresh: round%2 == 0}
		p := e.start()
		for range 40 {
			p = e.edited(p)
		}
		items, most := follow(p, repeats)
		if most >= k || !slices.Equal(items, p.Items(len(items))) || !e.mayBeFresh && slices.Max(items) >= e.letters {
			t.Fatalf("k = %d, %d wait: %+v", k, most, p)
		}
		in := game.FromInts(items).At(k)
		for _, same := range []*pattern.Pattern{p.Compact(), unrolled(p, 2)} {
			if other := same.Items(len(items)); !slices.Equal(shape(other), shape(items)) {
				t.Fatalf("%+v is another input than %+v", same, p)
			}
		}
		output := p.Output(in)
		if replayed, err := offline.Output(in.Items, k, slices.Compact(slices.Clone(output))); err != nil || !slices.Equal(replayed, output) {
			t.Fatalf("k = %d: the schedule of %+v is not legal: %v", k, p, err)
		}
		// The prefix goes out as it came, and at the end each buffered color takes a switch.
		if planned := len(p.Prefix) + repeats*p.Blocks() + k; game.Switches(output) > planned {
			t.Fatalf("k = %d: %d switches where %+v plans %d", k, game.Switches(output), p, planned)
		}
	}
}

// shape is equal for inputs that differ only in the names of colors.
func shape(items []int) (firsts []int) {
	for _, c := range items {
		firsts = append(firsts, slices.Index(items, c))
	}
	return firsts
}
