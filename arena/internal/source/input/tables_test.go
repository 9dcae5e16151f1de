package input

import (
	"encoding/json"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/rbm-arena/rbm/arena/internal/source/input/xlsx"
)

const (
	fromR    = "\"id\" \"color\"\n\"1\" 11 \"red\"\n\"2\" 12 \"blue\"\n"
	rowNames = "as R writes it"
)

var tableReadings = []reading{
	// A header that is one cell short.
	{content: fromR, options: byName, want: "red|blue", notice: rowNames},
	{content: fromR, options: Options{Column: "3", Header: "yes"}, want: "red|blue", notice: rowNames},
	{content: fromR + fromR, options: byName, want: "red|blue|red|blue", notice: "line 4: the header is repeated"},
	{content: "Paint plan\n\n" + fromR, options: byName, want: "red|blue", notice: "1 title line"},
	{content: strings.ReplaceAll(fromR, " ", "\t"), options: byName, want: "red|blue", notice: rowNames},
	{content: strings.NewReplacer(" ", ",", `"`, "").Replace(fromR), options: byName, want: "red|blue", notice: rowNames},
	{content: "model color\n1 van red\n2 bus blue", options: byName, want: "red|blue", notice: rowNames},
	{content: "\"color\" \"kg\"\n\"Fiat 128\" 3 950\n\"Volvo\" 4 1200", options: byName, want: "3|4", notice: rowNames},
	{content: "\"color\";\"kg\"\n\"7\";3;9,5\n\"2\";3;\n", options: byName, want: "3|3", notice: rowNames},
	{content: "\"color\"\n\"1\" \"Deep Blue\"\n\"2\" \"red\"", options: byName, want: "Deep Blue|red", notice: rowNames},
	{content: "\"id\" \"color\"\n\"5\" 11 \"red\"", options: byName, want: "red", notice: rowNames},
	{content: "\"day\" \"color\"\n\"1\" 1 \"red\"\n\"2\" 2 \"blue\"\n\"3\" 1 \"blue\"", options: byDay, want: "red|blue/blue", notice: rowNames},
	{content: "id,color\n1,red,late\n2,blue,late", options: byName, want: "red|blue", notice: "the row has 3 cells"},
	{content: "id,color\n100,4,car\n101,4,van", options: byName, want: "4|4", notice: "the row has 3 cells"},
	{content: "model,color\nvan,red,late\nvan,blue,late", options: byName, want: "red|blue", notice: "the row has 3 cells"},
	{content: "name,color\nbob,red,\nal,blue,", options: byName, want: "red|blue"},
	{content: "name,color\nbob,red,late\nal,blue,late", options: underHeader, want: "red|blue"},
	{content: "Plant:,North\nid,color,kg\n1,red,5\n2,blue,6", options: byName, want: "red|blue", notice: "1 title line"},

	// Rows and colors that may be slips.
	{content: "id,color\n1,red\n2,Subtotal\n3,blue", options: byName, want: "red|Subtotal|blue", notice: "line 3: this looks like a row of totals"},
	{content: "id,color\n1,red\nGrand Total,7", options: byName, want: "red|7", notice: "row of totals"},
	{content: "id,color\nno.,name\n1,red\n2,blue\n3,red", options: byName, want: "name|red|blue|red", notice: "line 2: this looks like a second row of the header"},
	{content: "id,color\nA,red\n1,red\n2,blue\n3,red", options: byName, want: "red|red|blue|red"},
	{content: "id,color\n1,Deep Blue\n2,deep  blue", options: byName, want: "Deep Blue|deep  blue", notice: "differ only in their spaces"},

	// Titles above a header in a comment.
	{content: "Paint log\n# when,shade\n1,red\n2,blue", options: byShade, want: "red|blue", notice: "1 title line"},
	{content: "Paint log of the north plant\nweek 3\n\n# when shade\n1 red\n2 blue", options: byShade, want: "red|blue", notice: "2 title lines"},
	{content: "Plant:,North\n#when,shade\n1,red\n2,blue", options: underHeader, want: "red|blue", notice: "1 title line"},
	{content: "Report\n# shade\nred\nblue", options: byShade, want: "red|blue", notice: "1 title line"},
	{content: "when,shade\n# hour,code\n1,red\n2,blue", options: byShade, want: "red|blue"},
	{content: "0,red\n# when,shade\n1,blue\n2,blue", options: byNumber, want: "red|blue|blue"},

	// Full-width digits.
	{content: "１,1,１０,２,－３．０", want: "1|1|10|2|-3"},
	{content: "RAL９０１０,RAL9010,a,a", options: Options{KeepCase: true}, want: "RAL９０１０|RAL９０１０|a|a"},
	{content: "id,shade\n１,３\n２,４", options: byNumber, want: "3|4"},
	{content: "ｒｅｄ,red,（a）,(a)", want: "ｒｅｄ|ｒｅｄ|（a）|（a）"},
	{content: "１，２，１", want: "１，２，１", notice: "ASCII commas"},

	// Groups.
	{content: "day,color\nTue,a\nMon,b\ntue,c\nMon,a", options: byDay, want: "a|c/b|a"},
	{content: "day,color\nTue,a\ntue,c", options: Options{Column: "2", GroupBy: "day", KeepCase: true}, want: "a/c"},
	{content: "1,red\n2,blue\n1.0,red", options: Options{Column: "2", GroupBy: "1"}, want: "red|red/blue"},
	{content: "# color,day\nred,1\nblue,2\nred,2", options: byDay, want: "red/blue|red"},

	// JSON lines.
	{content: `{"color":"red"}` + "\n" + `{"color":"blue"}`, want: "red|blue"},
	{content: "\ufeff# log\n" + `{"t":[1,"}"],"color":3}` + "\r\n\r\n" + `{ "color" : 3.0 , "x":{} }` + "\r\n" + `{"color":"\u00e9\""}`, options: byName, want: `3|3|é"`},
	{content: `{"car":{"id":1,"Paint Color":"red"}}`, options: Options{Column: "car.paint_color"}, want: "red"},
	{content: `{"day":1,"color":"a"}` + "\n" + `{"color":"b","day":2}` + "\n" + `{"day":1,"color":true}`, options: byDay, want: "a|true/b"},
	{content: `{"t":NaN,"u":-Infinity,"color":"NaNa"}`, options: byName, want: "NaNa"},
	{content: `{"a":1}`, options: Options{Layout: "items"}, want: `{"a":1}`},
}

var tableRefusals = []reading{
	{content: fromR + "end", options: byName, want: "line 4: the row is short"},
	{content: fromR, want: `2 "id", 3 "color"`},
	{content: "\"x\"\n\"1\" \"red\"\n\"2\" \"blue\"", want: `2 "x"`},
	{content: "name,color\nbob,red,late\nal,blue,early", options: byName, want: `line 1: the header has one cell fewer than the rows; pass --column 3 (starts with "late")`},
	{content: "kg;color\n956;4;bus\n975;9;van", options: byName, want: "one cell fewer"},
	{content: "Paint log\n# when,shade\n1,red\n2,blue", want: `1 "when", 2 "shade"`},

	{content: "day,color\nMon,a\n,b", options: byDay, want: "line 3: the --group-by cell is empty"},
	{content: "when,color\nMon,a", options: byDay, want: `no column "day"; pass --group-by with one of these: 1 "when"`},
	{content: "day,day,color\n1,2,a", options: byDay, want: "pass --group-by with the number"},
	{content: "day,color\nMon,a", options: Options{GroupBy: "day"}, want: "needs the color column too"},
	{content: "day,color\nMon,a", options: Options{Column: "2", GroupBy: "color"}, want: "names the color column"},
	{options: Options{GroupBy: "1", Layout: "rows"}, want: "cannot go with"},

	{content: `{"id":1,"car":{"color":2}}`, want: `the key that holds the color: "id", "car.color"`},
	{content: `{"id":1}`, options: byName, want: `line 1: there is no key "color"`},
	{content: `{"color":1}` + "\n" + `{"id":1}`, options: byName, want: `line 2: the object has no key "color"`},
	{content: `{"color":1}` + "\n" + `{"color":null}`, options: byName, want: `line 2: "color" is null`},
	{content: `{"color":1}` + "\n" + `{"color":1,"color":2}`, options: byName, want: "twice"},
	{content: `{"color":[1,2]}`, options: byName, want: "is a list"},
	{content: `{"color":1}` + "\n" + `{"color":`, options: byName, want: "line 2: this line is no JSON object"},
	{content: `{"color":1,}`, options: byName, want: "line 1: this line is no JSON object"},
	{content: "// log\n" + `{"id":1,"color":1}` + "\n" + `{"id":2,"color":1}`, options: byName, want: "line 1: this line is no JSON object"},
	{content: `[{"color":1},{"color":2}]`, options: byName, want: "one JSON object on each line"},
	{content: "{\n \"color\": 1\n}", options: byName, want: "one JSON object on each line"},

	{content: zstdPacked(strings.Repeat("1,2,3\n", 100))[:15], want: "the zstd data is damaged or cut short"},
	{content: gzipped(zstdPacked("1,2")), want: "unpack it once"},
}

func TestTables(t *testing.T) {
	checkReadings(t, tableReadings)
	checkRefusals(t, tableRefusals)
}

func TestEveryFormatGroupsLikeFiltering(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		row := rapid.Custom(func(t *rapid.T) []string {
			return []string{rapid.SampledFrom([]string{"Mon", "Tue", "7"}).Draw(t, "day"), rapid.SampledFrom([]string{"red", "blue", "3"}).Draw(t, "color")}
		})
		rows := rapid.SliceOfN(row, 1, 12).Draw(t, "rows")
		var days, sequences, ids []string
		table, lines := "id|day|color", ""
		for i, r := range rows {
			object, _ := json.Marshal(struct{ ID, Day, Color any }{i, r[0], r[1]})
			table, lines = table+fmt.Sprintf("/%d|%s|%s", i, r[0], r[1]), lines+string(object)+"\n"
			if !slices.Contains(days, r[0]) {
				days = append(days, r[0])
			}
		}
		for _, day := range days {
			var colors []string
			for i, r := range rows {
				if r[0] == day {
					colors, ids = append(colors, r[1]), append(ids, fmt.Sprint(i))
				}
			}
			sequences = append(sequences, strings.Join(colors, "|"))
		}
		for _, content := range []string{strings.NewReplacer("|", ";", "/", "\n").Replace(table), oneSheet(table), lines} {
			file, err := Read(strings.NewReader(content), "in.txt", Options{Column: "color", GroupBy: "day", KeepRows: true})
			if err != nil || spelled(file) != strings.Join(sequences, "/") || !slices.Equal(file.Groups, days) {
				t.Fatalf("%q: got %+v, %v", content, file, err)
			}
			for item, id := range ids {
				if got := file.Rows.Row(item)[0].Text; got != id {
					t.Fatalf("%q: item %d has row %s, want %s", content, item, got, id)
				}
			}
		}
	})
}

func FuzzMembersMatchEncodingJSON(f *testing.F) {
	f.Add(`{"a":"\\\"}","b":[{"c":"]"},1e3], "d" : { "e":null,"f":{}},"\u00e9":-1 }`)
	f.Fuzz(func(t *testing.T, line string) {
		var want map[string]any
		if line != repair([]byte(line)) || strings.ContainsAny(line, "\r\n.") || len(line) > 200 || !isObject([]byte(line)) || json.Unmarshal([]byte(line), &want) != nil {
			return
		}
		for _, m := range appendMembers(nil, "", []byte(line)) {
			if !json.Valid(m.value) {
				t.Fatalf("%s has the value %s", m.key, m.value)
			}
			top, _, _ := strings.Cut(m.key, ".")
			if _, known := want[top]; !known && !strings.Contains(strings.ToLower(line), `\u002e`) {
				t.Fatalf("there is no key %q", m.key)
			}
		}
	})
}

func TestTextBecomesANumberOrDateOnlyIfItPlainlyIsOne(t *testing.T) {
	for content, want := range map[string][]any{
		`a,7,007,-0,1.10,"1,234",-5%,123456789012,1234567890123456,0.30000000000000004,1e3`: {
			"a", "7 ", "007", "-0", "1.1 0.00", "1234 #,##0", "-0.05 0%", "1.23456789012e+11 0", "1234567890123456", "0.30000000000000004 ", "1e3",
		},
		"a;-1.234,50;1.234;1.5": {"a", "-1234.5 #,##0.00", "1234 #,##0", "1.5"},
		"a;1.234;1,234;12":      {"a", "1.234", "1,234", "12 "},
		"a,2025-03-03,03.03.2025 12:00,06:00,01/02/2025,2025-02-30": {
			"a", "45719 yyyy-mm-dd", `45719.5 dd\.mm\.yyyy hh:mm`, "0.25 hh:mm", "01/02/2025", "2025-02-30",
		},
	} {
		var got []any
		for _, cell := range mustRead(t, content, Options{Column: "1", Header: "no", KeepRows: true, Delimiter: content[1:2]}).Rows.Typed(0) {
			switch {
			case cell.Kind != xlsx.Number:
				got = append(got, cell.Text)
			case cell.Format == nil:
				got = append(got, fmt.Sprint(cell.Number, " "))
			default:
				got = append(got, fmt.Sprint(cell.Number, " ", cell.Format.Code))
			}
		}
		if !reflect.DeepEqual(got, want) {
			t.Errorf("%s:\n got %q\nwant %q", content, got, want)
		}
	}
}
