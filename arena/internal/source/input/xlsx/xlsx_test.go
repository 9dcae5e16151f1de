package xlsx

import (
	"bytes"
	"encoding/csv"
	"encoding/xml"
	"errors"
	"io"
	"math"
	"os"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

const samples = "../../../../../testdata/inputs/"

func firstSheet(t rapid.TB, content []byte) (*Book, []Row) {
	book, err := Open(content)
	if err != nil {
		t.Fatal(err)
	}
	rows, err := book.Rows(book.Tabs[0])
	if err != nil {
		t.Fatal(err)
	}
	return book, rows
}

// LibreOffice wrote both files: a format and a number in each row, and what it shows for them.
func TestCellsShowWhatLibreOfficeShows(t *testing.T) {
	content, err := os.ReadFile(samples + "number-formats.xlsx")
	if err != nil {
		t.Fatal(err)
	}
	shown, err := os.ReadFile(samples + "number-formats.csv")
	if err != nil {
		t.Fatal(err)
	}
	want, err := csv.NewReader(bytes.NewReader(shown)).ReadAll()
	_, rows := firstSheet(t, content)
	if err != nil || len(rows) != len(want) || len(rows) < 200 {
		t.Fatalf("%d rows against %d: %v", len(rows), len(want), err)
	}
	for i, row := range rows {
		cell, code, want := row.Cells[1], row.Cells[0].Text, strings.Join(strings.Fields(want[i][1]), " ")
		if strings.HasPrefix(code, "[>=") && cell.Number < 0 {
			want = "-" + want // LibreOffice drops the sign here, which would make two colors one
		}
		if cell.Text != want {
			t.Errorf("%v as %s: got %q, want %q", cell.Number, code, cell.Text, want)
		}
	}
}

func TestShow(t *testing.T) {
	for _, test := range []struct {
		format   *Format
		x        float64
		from1904 bool
		want     string
	}{
		{nil, 0.30000000000000004, false, "0.3"},
		{nil, 4006381333931, false, "4006381333931"},
		{builtinFormat(14), 45719.99, false, "2025-03-03"},
		{builtinFormat(14), 44257, true, "2025-03-03"},
		{builtinFormat(14), 1, false, "1900-01-01"},
		{builtinFormat(14), -1, false, "-1"},
		{builtinFormat(31), 45719, false, "2025-03-03"},
		{builtinFormat(22), 45719.99999999999, false, "2025-03-04 00:00"},
		{&Format{Code: "0.00"}, -0.001, false, "0.00"},
		{&Format{Code: ";;;"}, 5, false, ""},
	} {
		if got := test.format.Show(test.x, test.from1904); got != test.want {
			t.Errorf("%v as %+v: got %q, want %q", test.x, test.format, got, test.want)
		}
	}
}

func FuzzShow(f *testing.F) {
	for _, code := range []string{`#,##0.00;[Red](0)`, `[h]:mm:ss.00`, `# ??/??`, `##0.0E+0`, `[>=1e3]0,"k";_(\`, `"a`, `[`, `d mmmm a/p`, `*`} {
		f.Add(code, -1234.5)
		f.Add(code, 1e308)
		f.Add(code, 5e-324)
	}
	f.Fuzz(func(t *testing.T, code string, x float64) {
		if math.IsNaN(x) || math.IsInf(x, 0) {
			return
		}
		if text := (&Format{Code: code}).Show(x, false); len(text) > 4096 {
			t.Fatalf("%d bytes", len(text))
		}
	})
}

func FuzzTagsMatchEncodingXML(f *testing.F) {
	f.Add("<?xml version='1.0'?>\r\n<x:a r = 'A>1' s=\"'\"><!-->--><b/>1 &lt;&#x41;&#10;\r\n<![CDATA[<&]>]]><t\nr=\"2\" /></x:a>")
	entityInValue := regexp.MustCompile(`=\s*("[^"]*&|'[^']*&)`)
	f.Fuzz(func(t *testing.T, document string) {
		var got, want []string
		for tags := newTags(strings.NewReader(document)); tags.next(); {
			if got = append(got, string(tags.text), string(tags.name)); len(tags.name) > 0 {
				got = append(got, tags.attribute("r"))
			}
		}
		text := ""
		for decoder := xml.NewDecoder(strings.NewReader(document)); ; {
			token, err := decoder.Token()
			switch token := token.(type) {
			case xml.StartElement:
				value := ""
				for _, a := range slices.Backward(token.Attr) {
					if a.Name == (xml.Name{Local: "r"}) {
						value = a.Value
					}
				}
				if strings.Contains(token.Name.Local, ":") || strings.Contains(value, "\n") || entityInValue.MatchString(document) {
					return // no sheet has such names or values
				}
				want, text = append(want, text, token.Name.Local, value), ""
			case xml.EndElement:
				want, text = append(want, text, ""), ""
			case xml.CharData:
				text += string(token)
			case xml.Directive:
				return
			}
			if err != nil {
				if errors.Is(err, io.EOF) && !slices.Equal(got, want) {
					t.Fatalf("got %q, want %q", got, want)
				}
				return
			}
		}
	})
}

func TestWhatIsWrittenReadsBack(t *testing.T) {
	formats := []*Format{nil, builtinFormat(14), {Code: `0.0 "<&>"`}, {Code: "000"}}
	pieces := rapid.SampledFrom([]string{"=1+1", "_x000D_", "_x0041", "_", "\x00", "\x1b", "\r\n", " ", "<&>", "é", "😀", "\uffff"})
	rapid.Check(t, func(t *rapid.T) {
		from1904 := rapid.Bool().Draw(t, "from1904")
		cell := rapid.Custom(func(t *rapid.T) Cell {
			switch kind := rapid.SampledFrom([]Kind{Text, Number, Truth, Fault}).Draw(t, "kind"); kind {
			case Text:
				return Cell{Kind: kind, Text: strings.Join(rapid.SliceOfN(pieces, 1, 4).Draw(t, "text"), "")}
			case Number:
				x, format := rapid.Float64().Draw(t, "x"), rapid.SampledFrom(formats).Draw(t, "format")
				return Cell{Kind: kind, Number: x, Format: format, Text: format.Show(x, from1904)}
			case Truth:
				return Cell{Kind: kind, Text: "TRUE", Number: 1}
			}
			return Cell{Kind: Fault, Text: "#N/A"}
		})
		want := rapid.SliceOfN(rapid.SliceOfN(cell, 1, 4), 1, 4).Draw(t, "rows")
		var file bytes.Buffer
		w := NewWriter(&file, "A & B", from1904)
		for _, cells := range want {
			if err := w.WriteRow(cells); err != nil {
				t.Fatal(err)
			}
		}
		if err := w.Close(); err != nil {
			t.Fatal(err)
		}
		book, rows := firstSheet(t, file.Bytes())
		if book.Tabs[0].Name != "A & B" || len(rows) != len(want) {
			t.Fatalf("got %+v with %d rows", book.Tabs, len(rows))
		}
		for i, row := range rows {
			if !reflect.DeepEqual(row.Cells, want[i]) {
				t.Fatalf("got %+v, want %+v", row.Cells, want[i])
			}
		}
	})
}

func TestTheWriterRefusesWhatASheetCannotHold(t *testing.T) {
	for _, cells := range [][]Cell{make([]Cell, MaxColumns+1), {{Kind: Text, Text: strings.Repeat("a", maxTextLength+1)}}} {
		if err := NewWriter(&bytes.Buffer{}, "s", false).WriteRow(cells); err == nil || !strings.Contains(err.Error(), "room") {
			t.Errorf("got %v", err)
		}
	}
}
