package input

import (
	"math/rand/v2"
	"strings"
	"testing"
)

// spelled writes sequences as their labels, with | between items and / between sequences.
func spelled(file *File) string {
	var sequences []string
	for _, sequence := range file.Sequences {
		var labels []string
		for _, color := range sequence.Items {
			labels = append(labels, sequence.Labels[color])
		}
		sequences = append(sequences, strings.Join(labels, "|"))
	}
	return strings.Join(sequences, "/")
}

type reading struct {
	content string
	options Options
	want    string // as spelled gives it
	notice  string // part of a notice; "" if there must be none
}

var (
	byName   = Options{Column: "color"}
	byNumber = Options{Column: "2"}
)

var readings = []reading{
	// A sequence per line.
	{content: "1,2,2,1,3", want: "1|2|2|1|3"},
	{content: "red blue red", want: "red|blue|red"},
	{content: "red,green,blue", want: "red|green|blue"},
	{content: "a,b,c\na,b,c", want: "a|b|c/a|b|c"},
	{content: "a b c\nd e f", want: "a|b|c/d|e|f"},
	{content: "a,b,c\nd,e,f", want: "a|b|c/d|e|f"},
	{content: "1,2,3\n4,5,6", want: "1|2|3/4|5|6", notice: "may number the columns"},
	{content: "1,2,3,1\n4\n5,6,,", want: "1|2|3|1/4/5|6"},
	{content: "a,b,a\n1,2,1", want: "a|b|a/1|2|1"},
	{content: "red,blue\nred,blue", want: "red|blue/red|blue"},
	{content: "red,blue,green\nblue,pink,blue", want: "red|blue|green/blue|pink|blue"},
	{content: "red blue red\nblue blue", want: "red|blue|red/blue|blue"},
	{content: "red blue green\ngreen blue red", want: "red|blue|green/green|blue|red", notice: "--layout items"},
	{content: "Pearl White, Deep Blue, Pearl White", want: "Pearl White|Deep Blue|Pearl White"},
	{content: `"Pearl White" red "Pearl White"`, want: "Pearl White|red|Pearl White"},
	{content: `"a,b","say ""hi""",5" nail,"A" grade`, want: `a,b|say "hi"|5" nail|"A" grade`},
	{content: "1,5;2,5;1,5;3,0", want: "1,5|2,5|1,5|3"},
	{content: "=1+1,<script>,a_b%,\x1b[31mx,=1+1", want: "=1+1|<script>|a_b%|\x1b[31mx|=1+1"},
	{content: "=1+1,\x1b[1;31mx,a,=1+1", want: "=1+1|\x1b[1;31mx|a|=1+1", notice: `"\x1b[1;31mx" was read as one label`},
	{content: "#ff0000,#00ff00,#ff0000", want: "#ff0000|#00ff00|#ff0000"},
	{content: "1,2\n2,1\n1,1\n2,2", want: "1|2/2|1/1|1/2|2", notice: "--column if this is a table"},
	{content: "900 4 7\n910 3 8\n925 4 7", want: "900|4|7/910|3|8/925|4|7", notice: "--column if this is a table"},
	{content: "1,2,3\n1 2 3", want: "1|2|3/1 2 3", notice: "line 2"},
	{content: "My sequences\n1,2,1\n2,1,2", want: "1|2|1/2|1|2", notice: "skipped 1 title line"},
	{content: "1,2,1\nsecond try\n2,1,2", want: "1|2|1/second try/2|1|2", notice: "a sequence of one item"},
	{content: "red\u00a0blue\u00a0 red", want: "red|blue|red"},
	{content: "a \x1b[1;31mx a", want: "a|\x1b[1;31mx|a", notice: "one label"},
	{content: "red blue red, dark blue", want: "red blue red|dark blue", notice: "--delimiter"},
	{content: "Week 3, Monday\n1,2,1", want: "Week 3|Monday/1|2|1", notice: "may be a title"},
	{content: "1,2,1 # first", want: "1|2|1 # first", notice: "a line of its own"},
	{content: "a|b|a", options: Options{Delimiter: "|"}, want: "a|b|a"},
	{content: "id,color\n1,red", options: Options{Layout: "rows"}, want: "id|color/1|red"},
	{content: "x,y,z\n1,2,1", options: Options{Layout: "rows", Header: "yes"}, want: "1|2|1"},

	// An item per line.
	{content: "7", want: "7"},
	{content: "1\n2\n2\n3", want: "1|2|2|3"},
	{content: "a\nb\nb\nc", want: "a|b|b|c"},
	{content: "red\nblue\nred", want: "red|blue|red"},
	{content: "#f00\n#00ff00\n# note\n#12", options: Options{Header: "no"}, want: "#f00|#00ff00|#12"},
	{content: "red\n#blue\nred", want: "red|red", notice: "line 2: this line starts with #"},
	{content: "Pearl White\nDeep Blue\nPearl White", want: "Pearl White|Deep Blue|Pearl White", notice: "--layout rows"},
	{content: "Pearl White\nDeep Blue\nRed", want: "Pearl White|Deep Blue|Red", notice: "--layout rows"},
	{content: "Pearl White\nPearl White\nPearl White", want: "Pearl|White/Pearl|White/Pearl|White", notice: "--layout"},
	{content: "RAL 9010\nRAL 5002\nRAL 9010", want: "RAL 9010|RAL 5002|RAL 9010", notice: "--layout rows"},
	{content: "Color 1\nColor 2\nColor 1\nColor 3", want: "Color 1|Color 2|Color 1|Color 3", notice: "--layout rows"},
	{content: "red\nPearl White\nred\nblue", want: "red|Pearl White|red|blue"},
	{content: "\"Pearl White\"\n\"Red, dark\"\n\"Pearl White\"", want: "Pearl White|Red, dark|Pearl White"},
	{content: "Red, dark\nBlue\nRed, dark", want: "Red, dark|Blue|Red, dark", notice: "--layout rows"},
	{content: "a b a\nb a b\na b a", options: Options{Layout: "items"}, want: "a b a|b a b|a b a"},
	{content: "color\nred\nblue", want: "red|blue", notice: "--header no"},
	{content: "Paint Color\nPearl White\nBlue\nPearl White", want: "Pearl White|Blue|Pearl White", notice: "--header no"},
	{content: "Report\n\nFarbe\nred\nblue", want: "red|blue", notice: "1 title line"},
	{content: "disk\n1\n2\n1", want: "1|2|1", notice: "--header no"},
	{content: "shade\nred\nblue\nred", want: "shade|red|blue|red", notice: "--header yes"},
	{content: "shade\nred\nshade", options: Options{Header: "yes"}, want: "red|shade"},
	{content: "color\nred", options: Options{Header: "no"}, want: "color|red"},
	{content: "Red paint\nBlue paint\nBlue paint", options: Options{Layout: "items"}, want: "Red paint|Blue paint|Blue paint", notice: "--header yes"},

	// Tables.
	{content: "Pearl White\nRed\nPearl White", options: Options{Column: "1"}, want: "Pearl White|Red|Pearl White", notice: "--delimiter space"},
	{content: "red 1\nblue 2\nred 1", options: Options{Column: "1"}, want: "red|blue|red", notice: "--layout items"},
	{content: "color\nPearl White\nDeep Blue", options: byName, want: "Pearl White|Deep Blue"},
	{content: "color\nred\nblue", options: byName, want: "red|blue"},
	{content: "Paint Color\nPearl White\nDeep Blue", options: Options{Column: "Paint Color"}, want: "Pearl White|Deep Blue"},
	{content: ",id,color\n0,7,red\n1,8,blue", options: byName, want: "red|blue"},
	{content: "#,color\n#1,red\n#2,blue", options: byName, want: "red|blue"},
	{content: "id|color\n1|red\n2|blue", options: byName, want: "red|blue"},
	{content: "Color,color\n1,2\n3,4", options: byName, want: "2|4"},
	{content: "id,2024\n1,red\n2,blue", options: Options{Column: "2024"}, want: "red|blue"},
	{content: "note,color\n\"a\n# b\",red\n,blue", options: byName, want: "red|blue"},
	{content: "color;note\nred;a, b, c\nblue;d, e", options: Options{Column: "1"}, want: "red|blue"},
	{content: "Color\nid,color\n1,red\n2,blue", options: byName, want: "red|blue", notice: "1 title line"},
	{content: "Plant:,North\nDay:,Monday\nid,color\n1,red\n2,blue", options: byName, want: "red|blue", notice: "2 title lines"},
	{content: "Details,,Values\nid,shade,kg\n1,red,5\n2,blue,6", options: byNumber, want: "red|blue", notice: "1 title line"},
	{content: "id,color\n1,red\n\ufeffid,color\n2,blue", options: byName, want: "red|blue", notice: "line 3: the header is repeated"},
	{content: "id,color\n1,red\n2,dark,blue\n3,red", options: byName, want: "red|dark|red", notice: "line 3: the row has 3 cells"},
	{content: "id,color\n1,4\n2,5\nTotal,9", options: byName, want: "4|5|9", notice: "line 4: this looks like a row of totals"},
	{content: "1,red\n2,blue\n3,red", options: byNumber, want: "red|blue|red"},
	{content: "1,red\n2,blue\n3,blue", options: byNumber, want: "red|blue|blue"},
	{content: "van,red\ncar,blue\nvan,blue", options: byNumber, want: "red|blue|blue"},
	{content: "van,red\ncar,blue\nvan,red\ncar,blue", options: byNumber, want: "red|blue|red|blue"},
	{content: "van,red\ncar,blue\nbus,green", options: byNumber, want: "red|blue|green", notice: "--header yes"},
	{content: "model,shade\nvan,red\ncar,blue\nvan,red", options: byNumber, want: "red|blue|red", notice: "--header no"},
	{content: "Paint plan week 3\nid color kg\n1 red 3\n2 blue 4", options: byNumber, want: "red|blue", notice: "1 title line"},
	{content: "color\nred\n\"\"\nblue", options: byName, want: "red|blue", notice: "line 3"},
	{content: "2023,color,2024\n5,red,6", options: byNumber, want: "color|red", notice: "--header yes"},
	{content: "van,Red paint,5\ncar,blue,6", options: byNumber, want: "blue", notice: "--header no"},
	{content: "A1,red\nA2,blue,late\nA3,red,late", options: byNumber, want: "red|blue|red", notice: "line 1: the row has 2 cells"},
	{content: "Disk trace\n10 4 0\n11 3 1\n12 4 0", options: byNumber, want: "4|3|4", notice: "1 title line"},

	// Labels.
	{content: "Red,red,RED,Weiß,WEISS", want: "Red|Red|Red|Weiß|Weiß", notice: "--keep-case"},
	{content: "Red,red", options: Options{KeepCase: true}, want: "Red|red"},
	{content: "3,3.0,3.00,-1.0", want: "3|3|3|-1"},
	{content: "7,007", want: "7|007", notice: "equal as numbers"},
	{content: "1,1.000", want: "1|1", notice: "thousands"},
	{content: "1,2,l,2", want: "1|2|l|2", notice: "no number"},
	{content: "#N/A,1\n1,1", want: "#N/A|1/1|1", notice: "missing value"},
	{content: "1,NA,2", want: "1|NA|2", notice: "missing value"},
	{content: "a,\"b\nc\"", want: "a|b\nc", notice: "spans lines"},
	{content: "cr\xe8me,a", want: "crème|a", notice: "--encoding"},
	{content: "\xe8,a", options: Options{Encoding: "windows-1250"}, want: "č|a"},
	{content: "\x90\xd4,\x90\xff", options: Options{Encoding: "shift_jis"}, want: "赤|\ufffd", notice: "lost in decoding"},
}

func TestReadings(t *testing.T) { checkReadings(t, readings) }

func checkReadings(t *testing.T, readings []reading) {
	t.Helper()
	for _, test := range readings {
		file, err := Read(strings.NewReader(test.content), "in.txt", test.options)
		if err != nil {
			t.Errorf("%.300q: %v", test.content, err)
			continue
		}
		notices := strings.Join(file.Notices, "\n")
		if got := spelled(file); got != test.want || !strings.Contains(notices, test.notice) || (test.notice == "" && notices != "") {
			t.Errorf("%q:\n got %q with notices %q\nwant %q with %q", test.content, got, notices, test.want, test.notice)
		}
	}
}

// Here want is part of the error.
var refusals = []reading{
	{content: "", want: "in.txt: the file is empty"},
	{content: "\ufeff# only this\n\n,,\n", options: byName, want: "the file is empty"},
	{content: "id,color\n", options: byName, want: "line 1: no items follow the header"},
	{content: "id,color\n", want: `1 "id", 2 "color"`},
	{content: "id,color\n1,red", want: `1 "id", 2 "color"`},
	{content: "id color\n1 red\n2 blue", want: `1 "id", 2 "color"`},
	{content: "model color\nvan red\ncar blue\nvan red", want: `1 "model", 2 "color"`},
	{content: "x,y\n1,2\n2,1", want: `1 "x", 2 "y"`},
	{content: "model;shade\nvan;red\ncar;blue", want: `1 "model", 2 "shade"`},
	{content: "Plan\n\nid,color,note\n1,red\n2\n3,blue,late", want: `1 "id", 2 "color", 3 "note"`},
	{content: "1,red\n2,blue", want: `1 (starts with "1"), 2 (starts with "red")`},
	{content: "1,3\n2,1\n3,3\n4,2\n5,1", want: "looks like a table"},
	{content: "900 4 16\n910 3 16\n925 4 32\n931 1 16\n950 3 8", want: "looks like a table"},
	{content: "a,b\nb,a", options: Options{Header: "yes"}, want: `1 "a", 2 "b"`},
	{content: "id,shade\n1,red", options: byName, want: `no column "color"; pass --column with one of these: 1 "id", 2 "shade"`},
	{content: "id,shade\n1,red", options: Options{Column: "3"}, want: `no column "3"`},
	{content: "id,shade\n1,red", options: Options{Column: "0"}, want: `no column "0"`},
	{content: "car,shade\nvan,red\nbus,blue\ncab,pink", options: Options{Column: "blue"}, want: `no column "blue"`},
	{content: "id,color\n1,red", options: Options{Column: "color", Header: "no"}, want: "columns have no names"},
	{content: "color,color\n1,2", options: byName, want: "columns 1 and 2 are both named"},
	{content: "id,color\r\n1,red\r\n\r\n2,\r\n", options: byName, want: "line 4: the color cell (column 2) is empty"},
	{content: "note,color\r\"a\rb\",red\rc,\"\"", options: byName, want: "line 4: the color cell"},
	{content: "id,color\n1,red\n2\n3,red", options: byName, want: "line 3: the row is short"},
	{content: "id,color,kg\n1,red,5\nred,5", options: byName, want: "line 3: the row is short"},
	{content: "1\n2,red\n3,blue", options: byNumber, want: "line 1: the row is short"},
	{content: "id Paint Color kg\n1 red 5\n2 blue 6", options: byName, want: "line 2: the row is short"},
	{content: "1,2\n1,,2", want: "line 2: item 2 is empty"},
	{content: "a;\nb;c", options: Options{Layout: "items", Delimiter: ";"}, want: "line 2: the line has 2 cells"},
	{content: "1,2\n\"a,b\n1,2", want: "line 2: a quote"},
	{content: "[1, 2, 1]", want: "looks like JSON"},
	{content: "{\"id\": 1, \"color\": \"red\"}\n{\"id\": 2, \"color\": \"blue\"}", want: "looks like JSON"},
	{content: "[\n  1,\n  2\n]", want: "looks like JSON"},
	{content: "PK\x03\x04\x14\x00xl/workbook.xml", want: "a workbook"},
	{content: "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", want: "an Excel workbook"},
	{content: "%PDF-1.7\n", want: "a PDF"},
	{content: "\x01\x00\x02\x00\x01\x00", want: "binary file"},
	{content: strings.Repeat("1\n", 3000) + "\x00", want: "line 3001: a label holds a NUL byte"},
	{content: gzipped("1,2,3,1,2,3")[:20], want: "damaged or cut short"},
	{content: gzipped(strings.Repeat("1,2\n", 1e6))[:5000], want: "damaged or cut short"},
	{content: "a,\xe8", options: Options{Encoding: "utf-8"}, want: `"\xe8" is not valid UTF-8`},
	{options: Options{Layout: "wide"}, want: "--layout must be"},
	{options: Options{Header: "maybe"}, want: "--header must be"},
	{options: Options{Delimiter: "::"}, want: "--delimiter must be"},
	{options: Options{Encoding: "klingon"}, want: "--encoding must be"},
	{options: Options{Column: "1", Layout: "rows"}, want: "cannot go with"},
}

func TestRefusals(t *testing.T) { checkRefusals(t, refusals) }

func checkRefusals(t *testing.T, refusals []reading) {
	t.Helper()
	for _, test := range refusals {
		file, err := Read(strings.NewReader(test.content), "in.txt", test.options)
		if err == nil {
			t.Errorf("%.80q was read as %.80q, want the error %s", test.content, spelled(file), test.want)
		} else if !strings.Contains(err.Error(), test.want) {
			t.Errorf("%.80q: got %v, want %s", test.content, err, test.want)
		}
	}
}

func TestRandomSequencesAreNoTables(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	palettes := []string{"0 1 2", "1 2 3 4 5 6 7 8 9 10 11 12", "a b c d e f", "red green blue white black", "1 2 x red"}
	for range 1000 {
		labels := strings.Fields(palettes[random.IntN(len(palettes))])
		separator := []string{",", " ", ";", "\t"}[random.IntN(4)]
		lines := make([]string, 1+random.IntN(40))
		length, spread := 8+random.IntN(30), 1+4*random.IntN(2)
		for i := range lines {
			items := make([]string, length+random.IntN(spread))
			for j := range items {
				items[j] = labels[random.IntN(len(labels))]
			}
			lines[i] = strings.Join(items, separator)
		}
		got := spelled(mustRead(t, strings.Join(lines, "\n"), Options{}))
		if want := strings.ReplaceAll(strings.Join(lines, "/"), separator, "|"); got != want {
			t.Fatalf("got %s, want %s", got, want)
		}
	}
}
