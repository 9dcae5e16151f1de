package tune

import (
	"fmt"
	"strings"
	"testing"
)

func TestParseSweeps(t *testing.T) {
	for arguments, want := range map[string]string{
		"w=0..0.3:0.1":        "[{w [0 0.1 0.2 0.3]}]",
		"w=4,-1..1,1e-2 v=.5": "[{w [-1 0 0.01 1 4]} {v [0.5]}]",
		"w":                   "write NAME=FIRST..LAST:STEP",
		"as=1":                "write NAME=",
		"w=0..1:0":            "steps above 0",
		"w=2..1":              "must rise",
		"w=1 w=2":             "swept twice",
		"w=1..40 v=1..40":     "more than 1000 variants",
		"w=0..1e99":           "more than 1000 variants",
	} {
		if sweeps, err := ParseSweeps(strings.Fields(arguments)); !strings.Contains(fmt.Sprint(sweeps, err), want) {
			t.Errorf("%s: got %v, %v; want %s", arguments, sweeps, err, want)
		}
	}
}
