package sdk_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/rbm-arena/rbm/sdk"
)

func ExamplePlay() {
	oldestFirst := sdk.Definition{
		Name: "oldest-first",
		New: func(sdk.Game) sdk.Strategy {
			return sdk.Func(func(v *sdk.View) sdk.Move { return v.Serve(v.Colors()[0]) })
		},
	}
	outcome, err := sdk.Play(oldestFirst, []sdk.Color{0, 1, 0, 2, 1, 0}, 3, sdk.PlayOptions{})
	fmt.Println(outcome.Output, outcome.Switches, err)
	// Output: [0 0 1 1 2 0] 3 <nil>
}

func TestPlayRefuses(t *testing.T) {
	requeueOldest := func(v *sdk.View) sdk.Move { return v.Requeue(v.Colors()[0]) }
	for want, game := range map[string]struct {
		division sdk.Division
		decide   sdk.Func
		input    []sdk.Color
		k        int
		params   map[string]float64
	}{
		"step 1: served color 9":         {sdk.Strict, func(v *sdk.View) sdk.Move { return v.Serve(9) }, []int{0, 1}, 2, nil},
		"Requeue in the strict division": {sdk.Strict, requeueOldest, []int{0, 1}, 2, nil},
		"not all in the buffer":          {sdk.Requeue, func(v *sdk.View) sdk.Move { return v.Requeue(0, 0) }, []int{0, 1}, 2, nil},
		"endless requeueing":             {sdk.Requeue, requeueOldest, []int{0, 1}, 2, nil},
		"k is 0":                         {sdk.Strict, nil, []int{0}, 0, nil},
		"input[1] is -1":                 {sdk.Strict, nil, []int{0, -1}, 1, nil},
		`no parameter "x"`:               {sdk.Strict, nil, []int{0}, 1, map[string]float64{"x": 1}},
	} {
		d := sdk.Definition{Division: game.division, New: func(sdk.Game) sdk.Strategy { return game.decide }}
		if _, err := sdk.Play(d, game.input, game.k, sdk.PlayOptions{Params: game.params}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestParamsTakeDefaultsAndOverrides(t *testing.T) {
	var got [2]float64
	d := sdk.Definition{
		Params: []sdk.Param{{Name: "a", Default: 1}, {Name: "b", Default: 2}},
		New: func(g sdk.Game) sdk.Strategy {
			got = [2]float64{g.Param("a"), g.Param("b")}
			return nil
		},
	}
	if _, err := sdk.Play(d, nil, 1, sdk.PlayOptions{Params: map[string]float64{"b": 5}}); err != nil || got != [2]float64{1, 5} {
		t.Fatal(got, err)
	}
}
