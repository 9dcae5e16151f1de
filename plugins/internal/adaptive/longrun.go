package adaptive

import (
	"math"
	"slices"

	"github.com/rbm-arena/rbm/sdk"
)

const (
	// pool is the number of arrivals of neighbors that a prior tries to rest on.
	pool = 50
	// caution scales the measured misfit, as that is noisy itself.
	caution = 3
	// Priors are refitted whenever the game has grown by 1/refitEvery.
	refitEvery = 8
)

// longRun estimates rates on the assumption that they never change.
//
// A rare color's own count says little. If labels are measurements, such as
// sizes or addresses, its neighbors in label order say more, so they supply a
// prior. The prior's strength is learned from how well neighbors predict each
// other; where labels are mere names it fades, unless all rates are alike.
//
// Only the order among colors that have arrived is used. Gaps between ids
// would betray colors that are yet to come.
type longRun struct {
	arrived float64
	colors  sdk.PerColor[tally]
	seen    []sdk.Color // seen[:fitted] is sorted and has priors; the rest is newer
	fitted  int
	refitAt float64

	sums    []float64 // sums[i] counts the arrivals of seen[:i]
	guesses []guess   // by place in seen
}

type tally struct {
	count float64
	prior prior
}

// A prior counts as if the color had come hits times in so many further arrivals.
type prior struct{ hits, arrivals float64 }

// A guess is what a color's neighbors say about its count.
type guess struct {
	count float64
	noise float64 // relative variance that comes from the neighbors being a sample
}

func (l *longRun) observe(c sdk.Color) {
	if l.colors.At(c).count == 0 {
		l.seen = append(l.seen, c)
		if l.fitted > 0 { // borrow a neighbor's prior until the next refit
			i, _ := slices.BinarySearch(l.seen[:l.fitted], c)
			borrowed := l.colors.At(l.seen[min(i, l.fitted-1)]).prior
			l.colors.At(c).prior = borrowed
		}
	}
	l.colors.At(c).count++
	l.arrived++
}

// frequency returns c's plain share of the arrivals so far.
func (l *longRun) frequency(c sdk.Color) float64 {
	return l.colors.At(c).count / max(l.arrived, 1)
}

// rate returns the expected share of c in future arrivals.
func (l *longRun) rate(c sdk.Color) float64 {
	t := l.colors.At(c)
	return (t.count + t.prior.hits) / (l.arrived + 1 + t.prior.arrivals)
}

// refit renews the priors if they are due. The first and last color have
// neighbors on one side only and get none.
func (l *longRun) refit() {
	if l.arrived < l.refitAt {
		return
	}
	l.refitAt = l.arrived + float64(l.arrived/refitEvery)
	slices.Sort(l.seen)
	l.fitted = len(l.seen)
	l.sums = append(l.sums[:0], 0)
	for i, c := range l.seen {
		l.colors.At(c).prior = prior{}
		l.sums = append(l.sums, l.sums[i]+l.colors.At(c).count)
	}
	if l.fitted < 3 {
		return
	}
	inner, misfit := l.seen[1:l.fitted-1], 0.0
	l.guesses = l.guesses[:0]
	for i, c := range inner {
		l.guesses = append(l.guesses, l.guess(i+1))
		misfit += l.guesses[i].misfit(l.colors.At(c).count)
	}
	misfit = caution * max(misfit, 0) / float64(len(inner))
	for i, g := range l.guesses {
		// A gamma prior with relative variance v is worth 1/v hits.
		hits := 1 / (g.noise + misfit)
		l.colors.At(inner[i]).prior = prior{hits, hits / g.mean() * l.arrived}
	}
}

// guess predicts the count of seen[i] from equally many neighbors on each side.
// The geometric mean of the sides is not thrown off by a steep slope. Each side
// gets half an arrival extra, as in Jeffreys' prior.
func (l *longRun) guess(i int) guess {
	room, radius := min(i, len(l.seen)-1-i), 1
	below := func() float64 { return l.sums[i] - l.sums[i-radius] + 0.5 }
	above := func() float64 { return l.sums[i+1+radius] - l.sums[i+1] + 0.5 }
	for radius < room && below()+above() < pool {
		radius = min(room, radius+(radius+1)/2)
	}
	return guess{
		count: math.Sqrt(below()*above()) / float64(radius),
		noise: 0.25/below() + 0.25/above(),
	}
}

// mean corrects the guess for the colors that have not come at all: counts
// that are Poisson with this mean average about g.count once zeros are dropped.
// It is positive, since every count is at least 1 and guess adds a half.
func (g guess) mean() float64 { return g.count - 1/g.count }

// misfit returns the squared relative error of the guess, less what chance explains.
func (g guess) misfit(count float64) float64 {
	scale := float64((count + g.count) / 2)
	miss := (count - g.count) / scale
	return float64(miss*miss) - g.mean()/g.count/scale - g.noise
}
