package prices

import (
	"os"
	"strconv"
)

func Knob(name string, v float64) float64 {
	if s := os.Getenv("K_" + name); s != "" {
		v, _ = strconv.ParseFloat(s, 64)
	}
	return v
}

var kAvg, kRs, kRd, kRm = Knob("avg", 8), Knob("rs", .3), Knob("rd", 10), Knob("rm", .6)
var kFs, kFd, kFm, kFw, kFa = Knob("fs", 2), Knob("fd", 20), Knob("fm", .8), Knob("fw", 2), Knob("fa", .02)
