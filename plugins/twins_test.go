package plugins

import (
	"math/big"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/rbm-arena/rbm/sdk"
)

// table is a buffer without the SDK: slots that hold a color or -1, and the same items oldest first.
type table struct{ slots, items []int }

func (b *table) count(c int) int {
	return len(slices.DeleteFunc(slices.Clone(b.items), func(item int) bool { return item != c }))
}

func (b *table) colors() (colors []int) {
	for _, c := range b.items {
		if !slices.Contains(colors, c) {
			colors = append(colors, c)
		}
	}
	return colors
}

func (b *table) best(score func(c int) int) int {
	return slices.MaxFunc(b.colors(), func(x, y int) int { return score(x) - score(y) })
}

func playPlainly(input []int, k int, choose func(*table) int) (output []int) {
	b, current := &table{slots: slices.Repeat([]int{-1}, k)}, -1
	for {
		for ; len(input) > 0 && len(b.items) < k; input = input[1:] {
			if input[0] == current {
				output = append(output, current)
				continue
			}
			b.slots[slices.Index(b.slots, -1)], b.items = input[0], append(b.items, input[0])
		}
		if len(b.items) == 0 {
			return output
		}
		current = choose(b)
		for i, c := range b.slots {
			if c == current {
				b.slots[i], output = -1, append(output, c)
			}
		}
		b.items = slices.DeleteFunc(b.items, func(c int) bool { return c == current })
	}
}

func plainPenalties(growFirst bool) func(*table) int {
	penalty := map[int]int{}
	return func(b *table) int {
		chosen := b.best(func(c int) int { return penalty[c] })
		for _, c := range b.items {
			penalty[c]++
		}
		if growFirst {
			chosen = b.best(func(c int) int { return penalty[c] })
		}
		penalty[chosen] = 0
		return chosen
	}
}

func plainRoundRobin() func(*table) int {
	pointer := -1
	return func(b *table) int {
		for {
			if pointer = (pointer + 1) % len(b.slots); b.slots[pointer] >= 0 {
				return b.slots[pointer]
			}
		}
	}
}

// plainLCC computes in exact fractions.
func plainLCC(weights []float64) func(*table) int {
	weight := func(c int) *big.Rat { return big.NewRat(int64(weights[c]), 1) }
	budget := new(big.Rat)
	var penalty [9]big.Rat
	marked := map[int]bool{}
	return func(b *table) int {
		share := func(c int) *big.Rat { return big.NewRat(int64(b.count(c)), int64(len(b.slots))) }
		spent := new(big.Rat).Set(budget)
		for _, c := range b.colors() {
			if room := new(big.Rat).Sub(weight(c), &penalty[c]); room.Quo(room, share(c)).Cmp(spent) < 0 {
				spent = room
			}
		}
		budget.Sub(budget, spent)
		slots := map[int]int{}
		class := func(c int) int { return binaryClass(big.NewRat(int64(b.count(c)), int64(weights[c]))) }
		for _, c := range b.colors() {
			penalty[c].Add(&penalty[c], new(big.Rat).Mul(spent, share(c)))
			slots[class(c)] += b.count(c)
		}
		eligible := func(c int) bool { return penalty[c].Cmp(weight(c)) == 0 }
		if budget.Sign() == 0 {
			if len(marked) == 0 {
				largest := class(b.best(func(c int) int { return slots[class(c)] }))
				for _, c := range b.colors() {
					if class(c) == largest {
						marked[c] = true
					}
				}
			}
			eligible = func(c int) bool { return marked[c] }
		}
		chosen := b.items[slices.IndexFunc(b.items, eligible)]
		if budget.Sign() == 0 {
			budget.Set(weight(chosen))
		}
		penalty[chosen].SetInt64(0)
		delete(marked, chosen)
		return chosen
	}
}

func TestBuiltinsEqualTheirPlainTwins(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		input, k := drawGame(t)
		for _, twin := range []struct {
			strategy sdk.Definition
			choose   func(*table) int
		}{
			{mostCommonFirst, func(b *table) int { return b.best(b.count) }},
			{firstInFirstOut, func(b *table) int { return b.items[0] }},
			{leastRecentlyUsed, func(b *table) int {
				newestFirst := slices.Clone(b.items)
				slices.Reverse(newestFirst)
				return b.best(func(c int) int { return slices.Index(newestFirst, c) })
			}},
			{boundedWaste, plainPenalties(true)},
			{maximumAdjustedPenalty, plainPenalties(false)},
			{roundRobin, plainRoundRobin()},
			{largestColorClass, plainLCC(slices.Repeat([]float64{1}, pricedColors))},
		} {
			if got, want := mustPlay(t, twin.strategy, input, k).Output, playPlainly(input, k, twin.choose); !slices.Equal(got, want) {
				t.Fatalf("%s:\n got %v\nwant %v", twin.strategy.Name, got, want)
			}
		}
	})
}

func TestRandomChoicePicksItemsNotColors(t *testing.T) {
	const games = 4000
	rareFirst := 0
	for seed := range uint64(games) {
		outcome, err := sdk.Play(randomChoice, []int{0, 0, 1, 0}, 4, sdk.PlayOptions{Seed: seed})
		if err != nil {
			t.Fatal(err)
		}
		rareFirst += outcome.Output[0]
	}
	if rareFirst < 900 || rareFirst > 1100 {
		t.Fatalf("the color with a quarter of the items came first in %d of %d games", rareFirst, games)
	}
}
