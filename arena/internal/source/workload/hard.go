package workload

import (
	"math"

	"github.com/rbm-arena/rbm/arena/internal/source/input"
)

// The hard families mix a few rare colors with runs of two frequent ones,
// x and y, and stop after n items wherever the pattern then stands.

var (
	rareColors = count("rare", "rare colors", 0, input.MaxColors-2)
	runLength  = count("run", "length of a run of x or y", 1, input.MaxItems)
)

var hardFIFO = Family{
	Name:        "hard-fifo",
	Description: "rare colors between long runs; bad for fifo and lru",
	Parameters: []Parameter{
		bufferSize,
		rareColors.orDerived("sqrt(k-1), rounded down", func(v values) float64 { return math.Floor(math.Sqrt(v["k"] - 1)) }),
		runLength.orDerived("k", func(v values) float64 { return v["k"] }),
		length.orDerived("max(rare,2)*(rare+run)", func(v values) float64 { return max(v["rare"], 2) * (v["rare"] + v["run"]) }),
	},
	fixed: true,
	fill: func(items []int, v values, _ *source) {
		rare, round := v.int("rare"), v.int("rare")+v.int("run")
		for i := range items {
			if items[i] = i % round; items[i] >= rare {
				items[i] = rare + i/round%2
			}
		}
	},
}

var hardMCF = Family{
	Name:        "hard-mcf",
	Description: "rare colors that clog the buffer, then short runs; bad for mcf",
	Parameters: []Parameter{
		bufferSize,
		rareColors.orDerived("k-2", func(v values) float64 { return v["k"] - 2 }),
		runLength.or(2),
		length.orDerived("rare+4*k*k", func(v values) float64 { return v["rare"] + float64(4*v["k"]*v["k"]) }),
	},
	fixed: true,
	fill: func(items []int, v values, _ *source) {
		rare, run := v.int("rare"), v.int("run")
		for i := range items {
			if items[i] = i; i >= rare {
				items[i] = rare + (i-rare)/run%2
			}
		}
	},
}

// Among the pairs that clog the buffer a few x or y do not look skewed, so Picky
// never requeues. docs/adversary.md has the argument.
var hardPicky = Family{
	Name:        "hard-picky",
	Description: "pairs of rare colors that clog the buffer, then short runs; bad for picky",
	Parameters: []Parameter{
		bufferSize,
		rareColors.orDerived("k/2-2, rounded down", func(v values) float64 { return max(0, math.Floor(v["k"]/2)-2) }),
		runLength.or(3),
		length.orDerived("2*rare+120*k", func(v values) float64 { return float64(2*v["rare"]) + float64(120*v["k"]) }),
	},
	fixed: true,
	fill: func(items []int, v values, _ *source) {
		rare, run := v.int("rare"), v.int("run")
		for i := range items {
			if items[i] = i / 2; i >= 2*rare {
				items[i] = rare + (i-2*rare)/run%2
			}
		}
	},
}

// Hard returns variants of hard-fifo and hard-mcf for a buffer of k slots, none
// longer than maxLength and no two the same. It returns none if k or maxLength
// is below 1.
func Hard(k, maxLength int) []Spec {
	if k < 1 || maxLength < 1 {
		return nil
	}
	k, maxLength = min(k, input.MaxBuffer), min(maxLength, input.MaxItems)
	var specs []Spec
	seen := map[string]bool{}
	add := func(family *Family, rare, run int) {
		given := values{"k": float64(k), "rare": float64(rare), "run": float64(run)}
		if !rareColors.accepted.contains(given["rare"]) || run < 1 {
			return
		}
		// More items may help the optimum as much as they hurt a strategy,
		// so the family's own length is offered beside the longest.
		natural := family.complete(given).Items()
		for _, n := range []int{min(natural, maxLength), maxLength} {
			spec := Spec{family, values{"k": given["k"], "rare": given["rare"], "run": given["run"], "n": float64(n)}}
			if !seen[spec.String()] {
				seen[spec.String()] = true
				specs = append(specs, spec)
			}
		}
	}
	root := int(math.Sqrt(float64(k - 1)))
	for _, rare := range []int{root, root + 1, (root + 1) / 2, 2 * root} {
		add(&hardFIFO, rare, k)
		add(&hardFIFO, rare, k-rare) // the shortest run that still fills the buffer
	}
	for _, free := range []int{2, 3, 4} {
		add(&hardMCF, k-free, 2)
		add(&hardMCF, k-free, free)
	}
	add(&hardMCF, k-3, 1)
	return specs
}
