package plugins

import (
	"math"

	"github.com/rbm-arena/rbm/sdk"
)

// tolerance makes values that are equal on paper equal in floating point, so that costs of 0.1 play as costs of 1 do.
const tolerance = 1e-9

// best is View.Best for scores that are sums of costs. Whole numbers below 10^12 stay apart.
func best(v *sdk.View, score func(sdk.Color) float64) sdk.Color {
	colors := v.Colors()
	chosen, top := colors[0], score(colors[0])
	for _, c := range colors[1:] {
		if s := score(c); s > top && s-top > 1e-12*min(math.Abs(top), math.Abs(s)) {
			chosen, top = c, s
		}
	}
	return chosen
}
