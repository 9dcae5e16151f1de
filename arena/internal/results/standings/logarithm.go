package standings

import (
	"math"
	"strconv"
)

// logarithm is a natural logarithm in fixed point. Integer sums are exact in
// any order, and the last bits of math.Log, which vary by CPU, are cut off.
type logarithm int64

const logUnit = 1 << 32

func logOf(x float64) logarithm { return logarithm(math.Round(math.Log(x) * logUnit)) }

// geomean returns the geometric mean of the n numbers whose logarithms sum to l.
func (l logarithm) geomean(n int) float64 {
	return rounded(math.Exp(float64(l) / logUnit / float64(n)))
}

// rounded keeps nine significant digits, which fixed point leaves intact.
func rounded(x float64) float64 {
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'e', 8, 64), 64) // reads what it wrote
	return x
}
