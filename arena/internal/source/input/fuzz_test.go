package input

import (
	"encoding/csv"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/rbm-arena/rbm/arena/internal/game"
	"github.com/rbm-arena/rbm/arena/internal/text/safetext"
)

var fuzzedOptions = []Options{
	{}, byName, byNumber, {Column: "1", Header: "yes"}, {Layout: "rows"}, {Layout: "items", KeepCase: true},
	{Header: "yes"}, {Header: "no"}, {Delimiter: "space"}, {Delimiter: ";", Column: "color"}, {Encoding: "utf-16le"},
	byDay, {Column: "2", GroupBy: "1"}, {},
}

func FuzzRead(f *testing.F) {
	for _, seed := range slices.Concat(readings, refusals, tableReadings, tableRefusals) {
		if len(seed.content) < 1000 {
			f.Add(seed.content)
		}
	}
	f.Add("# id,color\n1,red\n2,blue")
	f.Add(",0,1,2\n0,a,b,a\n1,b,b,a")
	for name, save := range savedForms {
		if saved := save("id,color\n3,Crème\n"); name != "a long preamble" {
			f.Add(saved)
		}
	}
	f.Fuzz(checkAnyContent)
}

func checkAnyContent(t *testing.T, content string) {
	for i, options := range fuzzedOptions {
		options.KeepRows = i%2 == 1
		file, err := Read(strings.NewReader(content), "in.txt", options)
		if err != nil {
			checkMessages(t, err.Error())
			continue
		}
		checkMessages(t, append(file.Notices, file.Summary)...)
		if len(file.Sequences) == 0 {
			t.Fatal("no sequence and no error")
		}
		item := 0
		for _, sequence := range file.Sequences {
			checkSequence(t, sequence)
			for i := 0; i < len(sequence.Items) && options.KeepRows; i, item = i+1, item+1 {
				checkRow(t, file.Rows, item, sequence.Labels[sequence.Items[i]])
			}
		}
	}
}

// checkRow makes sure that a schedule would put the right row in an item's place.
func checkRow(t *testing.T, rows *Rows, item int, label string) {
	cell := rows.Typed(item)[rows.Column].Text
	key := func(text string) string { return fold(withoutZeroFraction(tidy([]byte(inOneLine(text))))) }
	if key(cell) != key(label) && !rows.Form.JSON { // JSON in Windows-1252 is repaired by the line, not by the cell
		t.Fatalf("item %d is %q, but its row has %q", item, label, cell)
	}
}

func checkMessages(t *testing.T, messages ...string) {
	for _, message := range messages {
		if !strings.HasPrefix(message, "in.txt") || safetext.Terminal(message) != message {
			t.Fatalf("message %q", message)
		}
	}
}

func checkSequence(t *testing.T, s game.Instance) {
	used := slices.Compact(slices.Sorted(slices.Values(s.Items)))
	if len(used) == 0 || len(used) != len(s.Labels) || used[len(used)-1] != len(used)-1 || slices.Contains(s.Labels, "") {
		t.Fatalf("ids are not dense, or a label is empty: %+v", s)
	}
	for i := range s.Labels {
		for j := range min(i, 20) {
			if a, b := newSortKey(s.Labels[j]), newSortKey(s.Labels[i]); a.compare(&b) >= 0 {
				t.Fatalf("labels out of order: %q", s.Labels)
			}
		}
	}
}

// The table is several windows long, so all kinds of cell meet a window's edge.
func TestScannerReadsWhatEncodingCSVWrites(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	inner := []string{"a", ",", `"`, "\n", "#", " ", "é", ";", strings.Repeat("x", 300)}
	rows := make([][]string, 12_000)
	for i := range rows {
		for range 1 + random.IntN(5) {
			cell := "<"
			for range random.IntN(6) {
				cell += inner[random.IntN(len(inner))]
			}
			rows[i] = append(rows[i], cell+">")
		}
	}
	var text strings.Builder
	if err := csv.NewWriter(&text).WriteAll(rows); err != nil {
		t.Fatal(err)
	}
	s := &scanner{source: strings.NewReader(text.String()), delimiter: ',', line: 1}
	line := 1
	for _, want := range rows {
		if !s.nextRecord() || s.line != line {
			t.Fatalf("record at line %d, want %d (%v)", s.line, line, s.err)
		}
		var got []string
		for s.nextCell() {
			got = append(got, string(s.cell))
		}
		if !slices.Equal(got, want) {
			t.Fatalf("line %d: got %q, want %q", line, got, want)
		}
		line += 1 + strings.Count(strings.Join(want, ""), "\n")
	}
	if s.nextRecord() || s.err != nil {
		t.Errorf("the text goes on (%v)", s.err)
	}
}
