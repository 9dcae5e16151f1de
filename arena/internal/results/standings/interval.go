package standings

import (
	"math"

	"github.com/rbm-arena/rbm/arena/internal/results/score"
)

// Why a figure has no interval. Each completes "There is no interval, because ...".
const (
	OneSequence = "there is only one sequence"
	// NoSpread is no proof that other sequences would agree: small costs often tie by chance.
	NoSpread = "every sequence gave the same ratio"
)

// farthest is the most that an end lies from the mean, as a factor. It keeps the ends finite.
const farthest = 1e6

// estimate sets each entry against the first, and gives it the interval of its ratio.
// The first counts as chosen for being ahead, which flatters it.
func (s *sample) estimate(entries []Entry) {
	for i := range entries {
		entries[i].Interval, entries[i].NoInterval = s.ratioInterval(entries[i])
	}
	s.compare(entries, 1)
	rivals := 0
	for _, e := range entries[1:] {
		if r := e.VsFirstInterval; r != nil && r.Lower <= 1 && 1 <= r.Upper {
			rivals++
		}
	}
	if rivals > 1 {
		s.compare(entries, rivals)
	}
}

// ratioInterval reaches from below the lower end of the ratio to above its upper end.
func (s *sample) ratioInterval(e Entry) (interval *Range, whyNot string) {
	cells := s.cells[e.entrant]
	lower, whyNot := meanInterval(s.sequences, 1, func(row int) logarithm { return cells[row].lower })
	if e.Division == score.Strict && e.Ratio.Lower == 1 {
		lower = &Range{Lower: 1} // no spread is needed to know that it is no less
	}
	if lower == nil {
		return nil, whyNot
	}
	upper, whyNot := meanInterval(s.sequences, 1, func(row int) logarithm { return cells[row].upper })
	if upper == nil {
		return nil, whyNot
	}
	return &Range{max(lower.Lower, e.least(1)), upper.Upper}, ""
}

// least is the lowest possible ratio of an entry, given that of the optimum.
func (e Entry) least(optimum float64) float64 {
	if e.Division == score.Strict {
		return optimum
	}
	return 0
}

// compare sets each entry against the first, with intervals that allow for a choice among so many comparisons.
func (s *sample) compare(entries []Entry, choices int) {
	first := s.cells[entries[0].entrant]
	for i := range entries {
		e, own := &entries[i], s.cells[entries[i].entrant]
		e.VsFirst = (e.cost - entries[0].cost).geomean(len(s.Rows))
		e.VsFirstInterval, e.NoVsFirstInterval = meanInterval(s.sequences, choices, func(row int) logarithm { return own[row].cost - first[row].cost })
	}
	if len(s.sequences) > 1 { // the first equals itself on any sequence
		entries[0].VsFirstInterval, entries[0].NoVsFirstInterval = &Range{1, 1}, ""
	}
}

// estimatedSlice is slice with intervals.
func (s *sample) estimatedSlice(rows []int, entries []Entry) Slice {
	slice, sequences := s.slice(rows, entries), partition(rows, s.sequence)
	for i, e := range entries {
		interval, _ := meanInterval(sequences, 1, func(row int) logarithm {
			return logRatio(s.Rows[row].Pricing, s.cells[e.entrant][row].units, s.Rows[row].OptUpper)
		})
		if p := &slice.Points[i]; interval != nil {
			p.IntervalLower, p.IntervalUpper = max(interval.Lower, min(e.least(slice.Floor), p.VsOffline)), interval.Upper
		}
	}
	return slice
}

// meanInterval returns the 95% interval of a geometric mean over rows, which come grouped by sequence.
// It is Student's interval on the logarithms, widened for skew and for a choice. docs/statistics.md gives the reasons.
func meanInterval(sequences [][]int, choices int, value func(row int) logarithm) (interval *Range, whyNot string) {
	if len(sequences) < 2 {
		return nil, OneSequence
	}
	d := spreadOf(sequences, value)
	if d.standardError == 0 {
		return nil, NoSpread
	}
	// A small sample often misses the long tail altogether, so both ends get what exponential noise needs.
	unseen := 6 / (d.effective + 4)
	reach := func(skew float64) float64 {
		return min(math.Log(farthest), d.standardError*student(max(1, d.effective-1))*(1+max(unseen, skew))*forChoice(choices))
	}
	return &Range{rounded(math.Exp(d.mean - reach(-d.skew))), rounded(math.Exp(d.mean + reach(d.skew)))}, ""
}

// spread says how a mean of logarithms depends on the sequences behind it.
type spread struct {
	// standardError is the jackknife's, and 0 if the sequences agree. skew is that of the mean, from -1 to 1.
	mean, standardError, skew float64
	// effective is the number of equal sequences that these are worth. It is lower where a few have most of the rows.
	effective float64
}

func spreadOf(sequences [][]int, value func(row int) logarithm) (d spread) {
	sums := make([]logarithm, len(sequences))
	var total logarithm
	var rows, squaredRows float64
	for i, sequence := range sequences {
		for _, row := range sequence {
			sums[i] += value(row)
		}
		size := float64(len(sequence))
		total, rows, squaredRows = total+sums[i], rows+size, squaredRows+size*size
	}
	mean := float64(total) / rows
	d.mean, d.effective = mean/logUnit, rows*rows/squaredRows

	const rounding = 4 // how far equal ratios, such as 4/2 and 6/3, can differ as logarithms
	var squares, cubes float64
	differ := false
	for i, sequence := range sequences {
		size := float64(len(sequence))
		excess := float64(sums[i]) - size*mean
		differ = differ || math.Abs(excess) > rounding*size
		pull := excess / (rows - size) / logUnit // the mean less the mean without this sequence
		squares, cubes = squares+pull*pull, cubes+pull*pull*pull
	}
	if n := float64(len(sequences)); differ {
		d.standardError, d.skew = math.Sqrt(squares*(n-1)/n), cubes/squares/math.Sqrt(squares)
	}
	return d
}

// student returns the 97.5% point of Student's t, as a series in 1/freedom whose last term makes it right at 1.
func student(freedom float64) float64 {
	x := 1 / freedom
	return 1.959964 + x*(2.372272+x*(2.822499+x*(2.555849+x*(1.589534+x*1.406087))))
}

// forChoice is the factor by which Bonferroni's correction for so many comparisons widens a normal interval.
func forChoice(choices int) float64 {
	return math.Erfinv(1-Alpha/float64(choices)) / math.Erfinv(1-Alpha)
}
