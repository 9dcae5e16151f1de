package costs

import (
	"maps"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/rbm-arena/rbm/arena/internal/game"
	"github.com/rbm-arena/rbm/arena/internal/source/input"
)

func randomRows(r *rand.Rand) (rows []input.Row) {
	cells := strings.Split(`0,1,2,0,1,2,3,,a,b,a,b,c,-,from,to,cost,color,min,1 min,$2,x,To\From,Total,V1,[h],a b,EDGE_WEIGHT_SECTION`, ",")
	cells = cells[:[]int{7, 12, 18, len(cells)}[r.IntN(4)]]
	for line, width, count := 1, 1+r.IntN(5), 1+r.IntN(5); count > 0; line, count = line+1+r.IntN(8)/7, count-1 {
		row := input.Row{Line: line, Width: []int{width, width, width, width, width, 1 + r.IntN(5)}[r.IntN(6)]}
		for range row.Width {
			row.Cells = append(row.Cells, cells[r.IntN(len(cells))])
		}
		for len(row.Cells) > 0 && row.Cell(len(row.Cells)-1) == "" {
			row.Cells = row.Cells[:len(row.Cells)-1]
		}
		if len(row.Cells) > 0 {
			rows = append(rows, row)
		}
	}
	return rows
}

// A replay passes the words of the chosen reading, and must get the same costs whatever its colors are.
func TestTheWordsOfAReadingPickIt(t *testing.T) {
	load := func(rows []input.Row, words string) *Model {
		given, err := parseLayout(words)
		if err != nil {
			return nil
		}
		m, _ := (&source{layout: &given, grid: &input.Grid{Rows: slices.Clone(rows)}}).model()
		return m
	}
	r, chosen := rand.New(rand.NewPCG(1, 2)), 0
	words := append(LayoutWords(), "cost=2", "cost=3", "from=1", "to=3", "color=1", "first=1", "lines=2-")
	for range 1500 {
		rows, given := randomRows(r), []string{"", words[r.IntN(len(words))]}[r.IntN(2)]
		in := input.FromLabels([][]string{{"a", "b"}, {"1", "2"}, {"0", "1"}}[r.IntN(3)])
		m := load(rows, given)
		if m == nil || m.rivals == nil {
			continue
		}
		if _, _, err := m.Check(maps.All(map[int]game.Instance{1: in}), nil, 1); err != nil {
			continue
		}
		chosen++
		if again := load(rows, m.Argument); again == nil || again.sheet == nil || !reflect.DeepEqual(again.sheet.entries, m.sheet.entries) {
			t.Errorf("%v with %q was read as %s, which gives %+v", rows, given, m.Argument, again)
		}
	}
	if chosen < 5 {
		t.Errorf("only %d files had several readings", chosen)
	}
}
