package standings

import (
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"strconv"
	"sync"

	"github.com/rbm-arena/rbm/arena/internal/source/seed"
)

const resamples = 1999

// random returns a stream that depends on the contest's seed, but not on its entrants.
func (s *sample) random(purpose ...string) *rand.Rand {
	return rand.New(rand.NewPCG(seed.Derive(s.Seed, purpose...), 0))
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
		lower := s.interval(means, func(m []logs) logarithm { return m[i].lower })
		upper := s.interval(means, func(m []logs) logarithm { return m[i].upper })
		vsFirst := s.interval(means, func(m []logs) logarithm { return m[i].cost - m[0].cost })
		entries[i].Interval, entries[i].VsFirstInterval = &Range{lower.Lower, upper.Upper}, &vsFirst
	}
}

// resampledMeans returns, for each resample, the mean per instance of each column of sums.
func (s *sample) resampledMeans(sums [][]logs) [][]logs {
	means := matrix[logs](resamples, len(sums[0]))
	workers := runtime.GOMAXPROCS(0)
	var group sync.WaitGroup
	for worker := range workers {
		group.Go(func() {
			draws := make([]logarithm, len(sums))
			for i := worker; i < resamples; i += workers {
				draw(draws, s.random("bootstrap", strconv.Itoa(i)))
				copy(means[i], s.weightedMean(sums, draws))
			}
		})
	}
	group.Wait()
	return means
}

// draw samples with replacement, and counts how often each sequence came up.
func draw(draws []logarithm, random *rand.Rand) {
	clear(draws)
	for range draws {
		draws[random.IntN(len(draws))]++
	}
}

func (s *sample) weightedMean(sums [][]logs, draws []logarithm) []logs {
	mean := make([]logs, len(sums[0]))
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
	return mean
}

func (s *sample) interval(means [][]logs, statistic func([]logs) logarithm) Range {
	values := make([]logarithm, len(means))
	for i, mean := range means {
		values[i] = statistic(mean)
	}
	slices.Sort(values)
	cut := tail(len(s.sequences))
	return Range{values[cut].geomean(1), values[len(values)-1-cut].geomean(1)}
}

// tail returns the number of resamples beyond each end of a 95% interval.
// Cutting 2.5% makes intervals from few sequences too narrow, so it cuts only
// as much as gives normal data the width of Student's interval.
func tail(sequences int) int {
	freedom := float64(sequences - 1)
	// The 97.5% point of Student's t, as a series in 1/freedom.
	t := 1.959964 + 2.372272/freedom + 2.822499/(freedom*freedom)
	share := math.Erfc(t*math.Sqrt(float64(sequences)/freedom/2)) / 2
	return max(0, int(math.Round(share*(resamples+1)))-1)
}

// estimatedSlice is slice with bootstrap intervals.
func (s *sample) estimatedSlice(rows []int, entries []Entry) Slice {
	slice, part := s.slice(rows, entries), &sample{Results: s.Results, sequences: partition(rows, s.sequence)}
	if len(part.sequences) < 2 || len(entries) == 0 {
		return slice
	}
	sums := matrix[logs](len(part.sequences), len(entries))
	for i, rows := range part.sequences {
		for j, e := range entries {
			for _, row := range rows {
				sums[i][j].cost += logRatio(s.Rows[row].Pricing, s.cells[e.entrant][row].units, s.Rows[row].OptUpper)
			}
		}
	}
	means := part.resampledMeans(sums)
	for j := range entries {
		interval := part.interval(means, func(m []logs) logarithm { return m[j].cost })
		slice.Points[j].IntervalLower, slice.Points[j].IntervalUpper = interval.Lower, interval.Upper
	}
	return slice
}
