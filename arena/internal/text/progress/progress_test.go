package progress

import (
	"strings"
	"testing"
	"time"
)

// shown returns what is written until status has been asked twice.
func shown(width int, advice string) string {
	var out strings.Builder
	asked := make(chan struct{}, 1000)
	stop := start(&out, width, time.Millisecond, func() string {
		asked <- struct{}{}
		return "3 of 4 games"
	}, func() string { return advice })
	<-asked
	<-asked
	stop()
	return out.String()
}

func TestATerminalGetsOneLineThatIsWiped(t *testing.T) {
	if got := shown(7, ""); !strings.HasPrefix(got, "\r3 of 4\r3 of 4") || !strings.HasSuffix(got, "\r      \r") {
		t.Fatalf("%q", got)
	}
}

func TestAPipeGetsPlainLines(t *testing.T) {
	if got := shown(0, ""); !strings.HasPrefix(got, "3 of 4 games\n3 of 4 games\n") || strings.Contains(got, "\r") {
		t.Fatalf("%q", got)
	}
}

func TestAdviceComesOnce(t *testing.T) {
	if got := shown(0, "Wait."); !strings.HasPrefix(got, "Wait.\n3 of 4 games\n3 of 4 games\n") {
		t.Fatalf("%q", got)
	}
}

func TestEstimate(t *testing.T) {
	if got := Estimate(0.25, 10*time.Second); got != "25%, ETA 30s" {
		t.Fatal(got)
	}
}
