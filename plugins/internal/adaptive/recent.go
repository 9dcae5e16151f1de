package adaptive

import "github.com/rbm-arena/rbm/sdk"

const (
	// Window j holds the last 4^j arrivals.
	maxWindows = 12
	// Weights move toward each arrival's evidence by a step that starts at
	// firstStep, has halved after settling arrivals and ends at lastStep.
	firstStep, lastStep = 0.15, 0.025
	settling            = 20
	// revival is the part of each step that is shared equally, so no weight dies out.
	revival = 0.002
	// The windows are trusted at these odds. Odds are clamped so that a change
	// of behavior is noticed soon, whatever came before.
	trustOdds        = 10
	minOdds, maxOdds = 0.01, 1e6
)

// recent estimates rates that change: runs, bursts and drift.
//
// It predicts each arrival by a mixture of a color's shares in windows of
// growing length and in the whole game, and learns the weights by online
// expectation-maximization. On independent items windows only add noise, so the
// mixture is used only while it has predicted better than the whole game alone.
type recent struct {
	windows  int
	arrived  int
	history  []int32 // a ring as long as the longest window
	counts   sdk.PerColor[[maxWindows]int32]
	perCount [maxWindows]float64 // the share of one item in each window

	weights mixture // for the next arrival
	outlook mixture // for many arrivals, per item in a window; set by forecast
	odds    float64 // likelihood of the mixture over that of the whole game alone
}

// A mixture has a number for each window, and then one for the whole game.
type mixture [maxWindows + 1]float64

func windowLength(j int) int { return 1 << (2 * j) }

// newRecent returns a model whose longest window covers span arrivals.
func newRecent(span float64) recent {
	r := recent{odds: 1}
	if span == 0 {
		return r
	}
	for r.windows = 1; r.windows < maxWindows && float64(windowLength(r.windows-1)) < span; {
		r.windows++
	}
	for j := range r.windows + 1 {
		r.weights[j] = 1 / float64(r.windows+1)
	}
	return r
}

func (r *recent) trusted() bool { return r.odds > trustOdds }

// observe records an arrival whose color had this frequency before it came.
func (r *recent) observe(c sdk.Color, frequency float64) {
	if r.windows == 0 {
		return
	}
	if frequency > 0 { // nothing can predict a new color
		r.learn(c, frequency)
	}
	ring := windowLength(r.windows - 1)
	for j := range r.windows {
		r.counts.At(c)[j]++
		if leaving := r.arrived - windowLength(j); leaving >= 0 {
			r.counts.At(sdk.Color(r.history[leaving&(ring-1)]))[j]--
		} else {
			r.perCount[j] = 1 / float64(r.arrived+1)
		}
	}
	if r.arrived < ring {
		r.history = append(r.history, 0)
	}
	r.history[r.arrived&(ring-1)] = int32(c)
	r.arrived++
}

// learn shifts weight to the parts of the mixture that foresaw c.
func (r *recent) learn(c sdk.Color, frequency float64) {
	var parts mixture
	parts[r.windows] = float64(r.weights[r.windows] * frequency)
	total := parts[r.windows]
	for j, count := range r.counts.At(c)[:r.windows] {
		parts[j] = float64(r.weights[j] * r.perCount[j] * float64(count))
		total += parts[j]
	}
	r.odds = min(max(r.odds*total/frequency, minOdds), maxOdds)

	step := max(firstStep*settling/float64(settling+r.arrived), lastStep)
	keep, gain := 1-float64(step*(1+revival)), step/total
	floor := step * revival / float64(r.windows+1)
	for j := range r.windows + 1 {
		r.weights[j] = float64(keep*r.weights[j]) + float64(gain*parts[j]) + floor
	}
}

// forecast prepares rate for the next horizon arrivals. What a window shows
// lasts about as long as the window, so short ones count for less.
func (r *recent) forecast(horizon float64) {
	r.outlook = r.weights
	total := r.outlook[r.windows]
	for j := range r.windows {
		r.outlook[j] /= 1 + float64(horizon*r.perCount[j])
		total += r.outlook[j]
	}
	r.outlook[r.windows] /= total
	for j := range r.windows {
		r.outlook[j] *= r.perCount[j] / total
	}
}

// rate returns the expected share of c over the horizon of the last forecast.
func (r *recent) rate(c sdk.Color, frequency float64) float64 {
	rate := float64(r.outlook[r.windows] * frequency)
	for j, count := range r.counts.At(c)[:r.windows] {
		rate += float64(r.outlook[j] * float64(count))
	}
	return rate
}
