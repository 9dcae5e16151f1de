package costs

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/rbm-arena/rbm/arena/internal/game"
	"github.com/rbm-arena/rbm/arena/internal/source/input"
	"github.com/rbm-arena/rbm/arena/internal/source/seed"
	"github.com/rbm-arena/rbm/arena/internal/text/lazy"
	"github.com/rbm-arena/rbm/offline"
)

// A drawer makes costs from a hash of each label, so that a color keeps its cost whatever
// others occur. Stored results name only the model, so what one draws must never change.
type drawer func(labels []string, master uint64, sequence int) *offline.Costs

const generatorNames = "random-weights, random-steep, random-table"

var generators = map[string]func(argument string) (*Model, error){
	"random-weights": randomWeights,
	"random-steep": func(argument string) (*Model, error) {
		return plain(argument, game.WeightCosts, "weights of 1, 10 or 100", weigh(func(hash uint64) int64 { return []int64{1, 10, 100}[hash%3] }))
	},
	"random-table": func(argument string) (*Model, error) {
		return plain(argument, game.TableCosts, "a table of paint changes", drawPaints)
	},
}

func generated(argument string, kind game.CostKind, description string, draw drawer) *Model {
	return &Model{Argument: argument, kind: kind, Summary: "costs: " + description + ", drawn anew for each sequence", draw: draw}
}

func plain(argument string, kind game.CostKind, description string, draw drawer) (*Model, error) {
	if strings.Contains(argument, ":") {
		return nil, fmt.Errorf("costs %s: only random-weights has a parameter", input.Quote(argument))
	}
	return generated(strings.ToLower(argument), kind, description, draw), nil
}

var weightsSpec = lazy.Regexp(`^random-weights(?::max=([1-9]\d{0,5}))?$`)

func randomWeights(argument string) (*Model, error) {
	match := weightsSpec().FindStringSubmatch(strings.ToLower(argument))
	if match == nil {
		return nil, fmt.Errorf("costs %s: write random-weights, or random-weights:max=N with N from 1 to 999999", input.Quote(argument))
	}
	most, err := strconv.ParseUint(match[1], 10, 64)
	if err != nil {
		most = 10
	}
	return generated(match[0], game.WeightCosts, fmt.Sprintf("weights from 1 to %d", most), weigh(func(hash uint64) int64 { return int64(1 + hash%most) })), nil
}

func hashOf(label string, master uint64, sequence int) uint64 {
	return seed.Derive(master, "costs", strconv.Itoa(sequence), input.Key(label, false))
}

func weigh(weight func(hash uint64) int64) drawer {
	return func(labels []string, master uint64, sequence int) *offline.Costs {
		weights := make([]int64, len(labels))
		for i, label := range labels {
			weights[i] = weight(hashOf(label, master, sequence))
		}
		return &offline.Costs{Weights: weights}
	}
}

// drawPaints gives each color a hue in the unit square and a lightness from 0 to 1. A change costs
// 10, plus 10 times the distance in hue, plus 25 times the rise in lightness, so it has no shortcuts.
func drawPaints(labels []string, master uint64, sequence int) *offline.Costs {
	const bits, one = 16, 1 << 16
	paints := make([][3]int64, len(labels))
	for i, label := range labels {
		for axis, hash := 0, hashOf(label, master, sequence); axis < 3; axis, hash = axis+1, hash>>bits {
			paints[i][axis] = int64(hash % one)
		}
	}
	table := make([][]int64, len(labels))
	for from, a := range paints {
		table[from] = make([]int64, len(labels))
		for to, b := range paints {
			if x, y := a[0]-b[0], a[1]-b[1]; from != to {
				hue := int64(math.Sqrt(float64(x*x + y*y))) // IEEE 754 fixes this root
				table[from][to] = 10 + (10*hue+25*max(0, b[2]-a[2])+one/2)/one
			}
		}
	}
	return &offline.Costs{Table: table}
}
