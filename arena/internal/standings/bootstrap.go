package standings

import (
	"math/rand/v2"
	"slices"

	"github.com/rbm-arena/rbm/arena/internal/seed"
)

const (
	resamples = 1999
	// tail is the number of resamples beyond each end of a 95% interval.
	tail = (resamples+1)/40 - 1
)

// random returns a stream that depends on the contest's seed, but not on its entrants.
func (s *sample) random(purpose string) *rand.Rand {
	return rand.New(rand.NewPCG(seed.Derive(s.Seed, "standings", purpose), 0))
}

// estimate sets each entry against the first, and adds percentile bootstrap
// intervals. The bootstrap is paired: all entries get the same resamples.
func (s *sample) estimate(entries []Entry) {
	for i := range entries {
		entries[i].VsFirst = (entries[i].cost - entries[0].cost).geomean(len(s.Rows))
	}
	if len(s.sequences) < 2 {
		return
	}
	means := s.resampledMeans(s.bySequence(entries))
	for i := range entries {
		lower := interval(means, func(m []logs) logarithm { return m[i].lower })
		upper := interval(means, func(m []logs) logarithm { return m[i].upper })
		vsFirst := interval(means, func(m []logs) logarithm { return m[i].cost - m[0].cost })
		entries[i].Interval, entries[i].VsFirstInterval = &Range{lower.Lower, upper.Upper}, &vsFirst
	}
}

// resampledMeans draws sequences with replacement, and returns the mean per
// instance of each column of sums in each resample.
func (s *sample) resampledMeans(sums [][]logs) [][]logs {
	random := s.random("bootstrap")
	means := matrix[logs](resamples, len(sums[0]))
	draws := make([]logarithm, len(sums))
	for _, mean := range means {
		// Counting the draws first lets the sums be read in order, and once.
		clear(draws)
		for range draws {
			draws[random.IntN(len(draws))]++
		}
		var n logarithm
		for sequence, times := range draws {
			if times == 0 {
				continue
			}
			n += times * logarithm(len(s.sequences[sequence]))
			for i, sum := range sums[sequence][:len(mean)] {
				mean[i].add(logs{times * sum.cost, times * sum.lower, times * sum.upper})
			}
		}
		for i, total := range mean {
			mean[i] = logs{total.cost / n, total.lower / n, total.upper / n}
		}
	}
	return means
}

func interval(means [][]logs, statistic func([]logs) logarithm) Range {
	values := make([]logarithm, len(means))
	for i, mean := range means {
		values[i] = statistic(mean)
	}
	slices.Sort(values)
	return Range{values[tail].geomean(1), values[len(values)-1-tail].geomean(1)}
}
