package tabular

import (
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/mattn/go-runewidth"
	"pgregory.net/rapid"
)

func ExampleTable_Write() {
	table := NewTable(">k", ">mean of the first strategy", ">mean of the second strategy", ">mean of the third strategy", ">mean of the fourth strategy")
	table.Add(5, 1, 2, 3, 4)
	table.Add(10, 5, 6, 7, 8)
	_ = table.Write(os.Stdout)
	// Output:
	//     mean of the first  mean of the second  mean of the third  mean of the fourth
	//  k           strategy            strategy           strategy            strategy
	//  5                  1                   2                  3                   4
	// 10                  5                   6                  7                   8
}

func TestATableFitsAndLosesNothing(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var headings []string
		var cells []any
		for range rapid.IntRange(1, 14).Draw(t, "columns") {
			heading, cell := rapid.StringMatching(`[h ]{0,50}`), rapid.StringMatching(`[x並:, ]{0,120}`)
			if rapid.Bool().Draw(t, "number") {
				heading, cell = rapid.StringMatching(`>[h ]{0,50}`), rapid.StringMatching(`7{1,19}`)
			}
			headings, cells = append(headings, heading.Draw(t, "heading")), append(cells, cell.Draw(t, "cell"))
		}
		table := NewTable(headings...)
		table.Add(cells...)
		var out strings.Builder
		if err := table.Write(&out); err != nil {
			t.Fatal(err)
		}
		for line := range strings.SplitSeq(out.String(), "\n") {
			if runewidth.StringWidth(line) > Width {
				t.Fatalf("too wide:\n%s", &out)
			}
		}
		given := strings.Join(slices.Concat(table.Headings(), table.Rows()[0]), "")
		for _, char := range []string{"h", "x", "並", ":", ",", "7"} {
			if strings.Count(out.String(), char) < strings.Count(given, char) {
				t.Fatalf("a %s is lost:\n%s", char, &out)
			}
		}
		for _, cell := range table.Rows()[0] {
			if strings.HasPrefix(cell, "7") && !strings.Contains(out.String(), cell) {
				t.Fatalf("the number %s is broken:\n%s", cell, &out)
			}
		}
	})
}

func TestWrappingLosesNothing(t *testing.T) {
	for _, text := range []string{"a:b=1:long=22222222222222222", "two words and more", "並べ替え並べ替え", ": :"} {
		for width := 2; width < 12; width++ {
			if got := strings.Join(Wrap(text, width), ""); strings.ReplaceAll(got, " ", "") != strings.ReplaceAll(text, " ", "") {
				t.Errorf("%q at width %d became %q", text, width, got)
			}
		}
	}
}
