package workload

// The six families of Filiz and Külekci's experiments. Items are independent
// draws of x from 0 to colors-1.

var probability = shape("p", "probability of success", 0.000001, 0.999999).or(0.5)

var uniform = Family{
	Name:        "uniform",
	Description: "independent items, all colors equally likely",
	Parameters:  []Parameter{length, colorCount},
	fill:        byRatio(func(values) ratio { return func(float64) float64 { return 1 } }),
}

var binomial = Family{
	Name:        "binomial",
	Description: "independent items, the successes in colors-1 trials",
	Parameters:  []Parameter{probability, length, colorCount},
	fill: byRatio(func(v values) ratio {
		trials, odds := v["colors"]-1, v["p"]/(1-v["p"])
		return func(x float64) float64 { return (trials - x) / (x + 1) * odds }
	}),
}

var negativeBinomial = Family{
	Name:        "negbinomial",
	Description: "independent items, the failures before colors-1 successes",
	Parameters:  []Parameter{probability, length, colorCount},
	fill: byRatio(func(v values) ratio {
		successes, failure := v["colors"]-1, 1-v["p"]
		return func(x float64) float64 { return (x + successes) / (x + 1) * failure }
	}),
}

var geometric = Family{
	Name:        "geometric",
	Description: "independent items, each color 1-p times as likely as the one before",
	Parameters:  []Parameter{probability, length, colorCount},
	fill: byRatio(func(v values) ratio {
		failure := 1 - v["p"]
		return func(float64) float64 { return failure }
	}),
}

var poisson = Family{
	Name:        "poisson",
	Description: "independent items, Poisson distributed with mean m",
	Parameters:  []Parameter{shape("m", "mean", 0.000001, 1e6).or(2), length, colorCount},
	fill: byRatio(func(v values) ratio {
		mean := v["m"]
		return func(x float64) float64 { return mean / (x + 1) }
	}),
}

var exponent = shape("a", "Zipf exponent; larger is more skewed", 0, 20).or(1.5)

var zipf = Family{
	Name:        "zipf",
	Description: "independent items, the color of rank r with weight r^-a",
	Parameters:  []Parameter{exponent, length, colorCount},
	fill: func(items []int, v values, random *source) {
		newAliasTable(zipfWeights(v.int("colors"), v["a"])).fill(items, random)
	},
}

// byRatio returns the generator of a distribution given by its ratios.
func byRatio(ratioFor func(values) ratio) func([]int, values, *source) {
	return func(items []int, v values, random *source) {
		newAliasTable(weightsByRatio(v.int("colors"), ratioFor(v))).fill(items, random)
	}
}
