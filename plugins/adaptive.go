package plugins

import "github.com/rbm-arena/rbm/sdk"

// A frequent color refills its slots quickly and a rare one does not, so the
// count at which to serve a color grows like the square root of its rate.
var adaptive = sdk.Definition{
	Name:        "adaptive",
	Description: "Adaptive: learn arrival rates and serve the color that gains least from waiting",
	New:         func(sdk.Game) sdk.Strategy { return &rateIndex{} },
}

type rateIndex struct{ seen sdk.PerColor[float64] }

func (s *rateIndex) Decide(v *sdk.View) sdk.Move {
	for _, c := range v.Arrivals() {
		*s.seen.At(c)++
	}
	return v.Serve(v.Best(func(c sdk.Color) float64 {
		n, p := float64(v.Count(c)), *s.seen.At(c)/float64(v.Arrived()+1)
		return n * (n + 1 - float64(2*p)) / (p * (1 - min(p, 0.9)))
	}))
}
