package arena

import (
	"math/rand/v2"
	"testing"

	"github.com/rbm-arena/rbm/arena/internal/game"
	"github.com/rbm-arena/rbm/offline"
)

func TestCostDifferenceEqualsComparingEverySwitch(t *testing.T) {
	random, equal := rand.New(rand.NewPCG(1, 1)), 0
	for range 20_000 {
		count, spread := 1+random.IntN(5), 1+random.Int64N(3)
		draw := func() *offline.Costs {
			c := &offline.Costs{Decimals: random.IntN(2)}
			row := func() (values []int64) {
				for range count {
					values = append(values, random.Int64N(spread)*[]int64{1, 10}[c.Decimals])
				}
				return values
			}
			switch random.IntN(6) {
			case 0:
				return nil
			case 1:
				for range count {
					c.Table = append(c.Table, row())
				}
			case 2:
				c.Weights = row()
			default:
				c.Line = row()
			}
			return c
		}
		certified, own, colors := draw(), draw(), random.Perm(count)
		differ := func(from, to int) bool {
			return switchCost(certified, from, to).Float() != switchCost(own, colors[from], colors[to]).Float()
		}
		want := false
		for pair := range count * count {
			want = want || differ(pair/count, pair%count)
		}
		if from, to, got := costDifference(certified, game.Instance{Costs: own}, colors); got != want || got && !differ(from, to) {
			t.Fatalf("%+v against %+v in the order %v: got %v at %d to %d", certified, own, colors, got, from, to)
		}
		if !want && count > 2 {
			equal++
		}
	}
	if equal == 0 {
		t.Error("no two costs were equal")
	}
}
