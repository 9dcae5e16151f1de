package contest

import (
	"strings"
	"testing"
	"time"
)

func TestWaitingIsNoProgress(t *testing.T) {
	c := &Contest{}
	c.meter.began, c.meter.resumed = time.Now().Add(-time.Minute), true
	c.meter.games.plan(324, 10)
	if got := c.Status(); got != "0 of 324 games still missing, starting" {
		t.Error(got)
	}
	c.meter.games.finish(81, 810, c.meter.began)
	if got := c.Status(); !strings.Contains(got, "81 of 324 games") || !strings.Contains(got, "ETA 3m0s") {
		t.Error(got)
	}
}
