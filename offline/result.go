package offline

// The values of [Result.Method].
const (
	MethodLemma1       = "lemma1"        // the number of colors, less one
	MethodLinearPrices = "linear-prices" // prices that rise evenly along the output
	MethodTunedPrices  = "tuned-prices"  // prices tuned slot by slot
	MethodSearch       = "search"        // exhaustive search, pruned by prices
)

// Result brackets the optimum: Certified ≤ Lower ≤ optimum ≤ Upper, all in switches.
type Result struct {
	Lower, Upper int
	// Certified is the part of Lower that prices or Lemma 1 prove alone, and that [Verify] can check.
	Certified int
	// Method names what gave Lower: one of the Method constants.
	Method string
	// Schedule lists the colors served, in order. It makes Upper switches; see [Output].
	Schedule []int
	// Stopped reports that the context or the time limit cut the work short.
	Stopped bool

	prices []int64 // one per output slot, proving Certified; nil if Lemma 1 does
	unit   int64   // the cost of a block, in the units of prices
}

// Exact reports whether the optimum is proven.
func (r Result) Exact() bool { return r.Lower == r.Upper }
