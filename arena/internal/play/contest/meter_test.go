package contest

import (
	"strings"
	"testing"
	"time"
)

func TestWaitingIsNoProgress(t *testing.T) {
	c := &Contest{meter: &meter{}}
	c.meter.began, c.meter.resumed = time.Now().Add(-time.Minute), true
	c.meter.games.plan(324, 10)
	if got := c.Status(); got != "0 of 324 games still missing, starting" {
		t.Error(got)
	}
	c.meter.games.begin(54, func() float64 { return 540 })()
	c.meter.games.begin(1, func() float64 { return 270 }) // a long game under way
	time.Sleep(time.Millisecond)
	if got := c.Status(); !strings.Contains(got, "54 of 324 games") || !strings.Contains(got, "ETA 3m0s") {
		t.Error(got)
	}
}
