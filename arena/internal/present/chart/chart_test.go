package chart

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/rbm-arena/rbm/arena/internal/results/score"
	"github.com/rbm-arena/rbm/arena/internal/results/standings"
)

func TestSpreadSeparatesLabelsWithinBounds(t *testing.T) {
	if got, want := spread([]float64{20, 100, 100, 100, 200}, 0, 300), []float64{20, 87, 100, 113, 200}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	random := rand.New(rand.NewPCG(1, 1))
	for range 500 {
		wanted := make([]float64, 1+random.IntN(20))
		for i := range wanted {
			wanted[i] = 260 * random.Float64() * random.Float64()
		}
		slices.Sort(wanted)
		placed, previous := spread(wanted, 0, 260), float64(-lineHeight)
		for _, y := range placed {
			if y < previous+lineHeight-1e-9 || y > 260+1e-9 || len(placed) != len(wanted) {
				t.Fatalf("%v became %v", wanted, placed)
			}
			previous = y
		}
	}
}

func TestClippedLabelsStayDistinct(t *testing.T) {
	entries := make([]standings.Entry, 2)
	entries[0].Name, entries[1].Name = "a-very-long-name-1-with-a-very-long-end", "a-very-long-name-2-with-a-very-long-end"
	if all := seriesOf(entries); all[0].label == all[1].label || cells.StringWidth(all[0].label) > longestLabel {
		t.Errorf("labels %q and %q", all[0].label, all[1].label)
	}
}

func TestBandThatIsCutOffSaysWhereItEnds(t *testing.T) {
	for floor, want := range map[float64]string{1: "proven.", 0.8: "0.800-1.000.", 0.034: "0.034-1.000 (cut off)."} {
		slice := standings.Slice{Floor: floor, Points: []standings.Point{{VsOffline: 1.5}}}
		if got := bandKey(ratioAxis([]standings.Slice{slice}, 0, 100), slice); !strings.HasSuffix(got, want) {
			t.Errorf("floor %v: %s", floor, got)
		}
	}
}

func TestOnlyPairedSweepsAreJoined(t *testing.T) {
	all := seriesOf([]standings.Entry{{Entrant: score.Entrant{Name: "a", Division: score.Strict}}})
	points := []standings.Point{{VsOffline: 1.5}}
	for _, paired := range []bool{true, false} {
		sweep := standings.Sweep{Paired: paired, Slices: []standings.Slice{{Buffer: 2, Floor: 1, Points: points}, {Buffer: 4, Floor: 1, Points: points}}}
		body := sweepPanel(sweep, all).Inline()
		if strings.Contains(body, `stroke-width="1.4"`) != paired || strings.Contains(body, "no lines") == paired {
			t.Errorf("paired = %v: %s", paired, body)
		}
	}
}

func TestStripDrawsOneBarForEachRun(t *testing.T) {
	var c canvas
	c.strip([]int{3, 3, 7, 3}, []int{3, 7}, 4, 0)
	drawn := c.panel("", panelWidth, stripHeight).Inline()
	for _, want := range []string{`d="M0 22v-22H2V22zM3 22v-22H4V22z"`, `d="M2 22v-6.6H3V22z"`} {
		if !strings.Contains(drawn, want) {
			t.Errorf("%s lacks %s", drawn, want)
		}
	}
}

func seriesOf(entries []standings.Entry) []series { return newSeries(entries, false) }
