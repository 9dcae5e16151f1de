package sdktest_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/rbm-arena/rbm/sdk"
	"github.com/rbm-arena/rbm/sdk/sdktest"
)

type recorder struct{ strings.Builder }

func (*recorder) Helper()                             {}
func (r *recorder) Errorf(format string, args ...any) { fmt.Fprintf(r, format, args...) }

func TestCheckFindsEachFlaw(t *testing.T) {
	shared := 0
	for want, choose := range map[string]func(sdk.Game, *sdk.View) int{
		"":                        func(sdk.Game, *sdk.View) int { return 0 },
		"gave different moves":    func(sdk.Game, *sdk.View) int { return rand.Int() },
		"depend on the seed":      func(g sdk.Game, _ *sdk.View) int { return g.Rand.Int() },
		"other games run in betw": func(sdk.Game, *sdk.View) int { shared++; return shared },
		"not in the buffer":       func(sdk.Game, *sdk.View) int { return -1 },
	} {
		var r recorder
		sdktest.Check(&r, sdk.Definition{Name: "flawed", New: func(g sdk.Game) sdk.Strategy {
			shared = 0
			return sdk.Func(func(v *sdk.View) sdk.Move {
				if i := choose(g, v); i >= 0 {
					return v.Serve(v.Colors()[i%len(v.Colors())])
				}
				return v.Serve(-1)
			})
		}})
		if got := r.String(); !strings.Contains(got, want) || want == "" && got != "" {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
