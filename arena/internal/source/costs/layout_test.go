package costs

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/rbm-arena/rbm/arena/internal/source/input"
)

// In these files " / " parts the lines. A switch from the first color to the second costs 1, and the way back 9.
const oneAndNine = "0 1 9 0"

func lines(text string) string { return strings.ReplaceAll(text, " / ", "\n") + "\n" }

// hasDoubt reports whether a notice asks the user to check something.
func hasDoubt(said string) bool {
	return regexp.MustCompile(`(?m)^c\.csv.*--costs-layout`).MatchString(said)
}

func TestPlainFilesAreReadWithoutADoubt(t *testing.T) {
	for kind, files := range map[string][]string{
		"a column that is plainly the cost": {
			"color,drying_time,cost / a,40,9 / b,40,1", "color,weight,Cost (EUR) / a,40,9 / b,40,1", "from,to,time,cost / a,b,7,1 / b,a,7,9",
			"from,to,cost_2019,cost / a,b,7,1 / b,a,7,9", "color,cost_center,minutes / a,4711,9 / b,4712,1", "id,name,eur / 7,a,9 / 8,b,1",
			"from,to,remark,liters / a,b,rinse,1 / b,a,,9", "color,cost / a,9,new / b,1", "code,name,cost / X1,a,9 / X2,b,1",
			"from_id,from_name,to_id,to_name,cost / 1,a,2,b,1 / 2,b,1,a,9", "from,time_to_change,to / a,1,b / b,9,a", "9,a / 1,b",
		},
		"a direction in words": {
			"ToColor,FromColor,Cost / b,a,1 / a,b,9", "TOCOLOR,FROMCOLOR,COST / b,a,1 / a,b,9", "to.color,from.color,x / b,a,1 / a,b,9",
			"Nach;Von;Rüstzeit / b;a;1 / a;b;9", "after,before,cost / b,a,1 / a,b,9", "to,from,0 / b,a,1 / a,b,9", "# to,from,cost / b,a,1 / a,b,9",
			`To\From,a,b / a,0,9 / b,1,0`, "To → From ↓,a,b / a,0,1 / b,9,0", "From → To ↓,a,b / a,0,9 / b,1,0", "to →,a,b / a,0,1 / b,9,0",
			"rows: to; columns: from\ta\tb / a\t0\t9 / b\t1\t0", "from,a,b / a,0,1 / b,9,0", "Time to change,a,b / a,0,1 / b,9,0",
			"to,a,b / from,, / a,0,1 / b,9,0", ",cost,cost / from,a,b / to,, / a,0,9 / b,1,0", "      to / from a b / a 0 1 / b 9 0",
			"Sum of cost,from,, / to,a,b,Grand Total / a,,9,9 / b,1,,1 / Grand Total,1,9,10",
			",,To, / ,,a,b / From,a,0,1 / ,b,9,0", ",,From,From / ,,a,b / To,a,0,9 / To,b,1,0", "From,To, / ,a,b / a,0,1 / b,9,0",
		},
		"a row index": {
			",from,to,minutes / 0,a,b,1 / 1,b,a,9", ",color,minutes / 0,a,9 / 1,b,1", `"","color","x" / "1","a",9 / "2","b",1`, "0,a,9 / 1,b,1",
			`"from" "to" "cost" / "1" "a" "b" 1 / "2" "b" "a" 9`, `"color","cost" / "4","a",9 / "7","b",1`, "Unnamed: 0,name,x / 0,a,9 / 1,b,1",
			",0,1,2 / 0,a,b,1 / 1,b,a,9", ",0,1 / 0,a,9 / 1,b,1", ",,0 / a,b,1 / b,a,9", ",from,a,b / 0,a,0,1 / 1,b,9,0", `"x" / "a" 9 / "b" 1`,
		},
		"any diagonal": {
			",a,b / a,-1,1 / b,9,-1", ",a,b / a,1e+20,1 / b,9,1e+20", ",a,b / a,#N/A,1 / b,9,#N/A", ",a,b / a,NULL,1 / b,9,same", ",a,b / a,-Inf,1 / b,9,XXX",
			"a,a,NULL / a,b,1 / b,a,9 / b,b,-1", "a,a, / a,b,1 / b,a,9", "from,to,cost / a,a,same / a,b,1 / b,a,9", ",a,b,c / a,,1,NULL / b,9,,#N/A / c,2,2,",
		},
		"notes": {
			"Changeovers, in minutes / Plant:,Leipzig / Version,3 /  / ,a,b / a,0,1 / b,9,0 /  / Updated,2024", "Line 3 / Costs, per color / color,cost / a,9 / b,1",
			"Plant;Line 3 /  / from;to;cost / a;b;1 / b;a;9 / Source: the paint shop", "Changeovers,, / ,, / ,color,cost / ,a,9 / ,b,1", "Version,3 /  / a,b,1 / b,a,9",
			"Plant Leipzig, 2024 / color;cost / a;9,0 / b;1,0", "color,cost /  / a,9 /  / b,1", "from,to,cost / a,b,1 / b,a,9 / Total,,10",
			"Changeover costs / \ta\tb\tTotal / a\t\t1\t1 / b\t9\t\t9", "| color | cost | / |---|---:| / | a | 9 | / | b | 1 |",
		},
		"units": {
			"color,cost / ,EUR / a,9 / b,1", "from,to,time / -,-,[min] / a,b,1 / b,a,9", ",a,b / ,min,min / a,0,1 / b,9,0", "name,x / ,kg / a,9 / b,1",
			"a,$9 / b,$1.00", "a;9,00 € / b;1,00 €", "a\t9 min / b\t1 Min.", "a, 9 mins / b, 1 minute", "a 9 min / b 1 min", ",a,b / a,0,1min / b,9min,$ -",
			"color,cost,unit / a,9,min / b,1,min", "a,EUR 9 / b,EUR 1",
		},
		"colors on one side": {"a,b / 0,1 / 9,0", "a,0,1 / b,9,0", "a,b,c / 0,1,2 / 9,0,2 / 2,2,0", "a,-,1,2 / b,9,-,2 / c,2,2,-", "a,b / 9,1", "# a,b / 0,1 / 9,0"},
	} {
		for _, file := range files {
			if got, said := bind(t, lines(file), "a", "b"); got != oneAndNine || hasDoubt(said) {
				t.Errorf("%s: %q gives %q; %s", kind, file, got, said)
			}
		}
	}
}

const tsplibHead = "NAME: x / COMMENT: made up (one, two) / DIMENSION : 3 / EDGE_WEIGHT_TYPE: EXPLICIT / EDGE_WEIGHT_FORMAT: "

func TestTheInputsColorsChooseAmongReadings(t *testing.T) {
	for _, c := range []struct{ file, colors string }{
		{"0,1,2,3 / 9,0,5,5 / 5,5,0,5 / 5,5,5,0", "0 1"},
		{"0,1,2,3 / 1,0,5,5 / 2,5,0,1 / 3,5,9,0", "3 4"},
		{"0,10,1 / 10,0,15 / 9,15,0", "0 2"},
		{"0,1 / 9,0", "1 2"},
		{"0.000000000000000000e+00 1.000000000000000000e+00 / 9.000000000000000000e+00 0.000000000000000000e+00", "0 1"},
		{"0,1,2 / 0,1,5 / 9,0,5 / 5,5,0", "0 1"},
		{"10,20,30,40 / 0,1,5,5 / 9,0,5,5 / 5,5,0,5 / 5,5,5,0", "10 20"},
		{"10,0,1,5 / 20,9,0,5 / 30,5,5,0", "10 20"},
		{"1.000000000000000000e+00 9.000000000000000000e+00 / 2.000000000000000000e+00 1.000000000000000000e+00", "1 2"},
		{";1,0 / 9,0;", "0 1"},
		{"note,cost,to,from / ,6,c,a / ok,1,b,a / ,9,a,b / ok,2,a,c", "a b"},
		{"note,time,dst,src / ok,,a,a / ok,1,b,a / ok,9,a,b", "a b"},
		{"-,0,1,2 / 0,-,5,5 / 1,5,-,1 / 2,5,9,- / Sum,10,14,6", "1 2"},
		{"Line 3 /  / ,0,0,1 / ,0,-1,1 / ,1,9,-1", "0 1"},
		{"# from to cost note / 1 2 1 ok / 2 2 0 ok / 2 1 9 ok", "1 2"},
		{"cost;to;from / x;red paint;red paint / 1;tan paint;red paint / 9;red paint;tan paint / 5;a;b / 1;d;c / 9;c;d", "c d"},
		{"note,time,color / ok,9,1 / ok,1,2 / new,1,3 / new,1,9", "1 2"},
		{"s,t,w / 1,2,1 / 2,1,9", "1 2"},
		{"0,0,1 / 0,-1,1 / 1,9,-1", "0 1"},
		{"from,to,cost,note / 1,3,6,ok / 1,2,1, / 2,1,9,ok / 3,1,2, / 2,3,3,ok", "1 2"},
		{"V1,V2 / 0,1 / 9,0", "1 2"},
		{"3 / -1 1 5 / 9 -1 5 / 5 5 -1", "0 1"},
		{"9 / 1 / 5", "0 1"},
		{"cost / 5 / 9 / 1", "2 3"},
		{",from,to,cost / 0,1,2,1 / 1,2,1,9", "1 2"},
		{",color,minutes / 0,1,9 / 1,2,1", "1 2"},
		{",,To, / ,,1,2 / From,1,,1 / ,2,9,", "1 2"},
		{tsplibHead + "FULL_MATRIX / EDGE_WEIGHT_SECTION / 9999 1 / 5 9 9999 5 5 / 5 9999 / EOF", "1 2"},
	} {
		if got, said := bind(t, lines(c.file), strings.Fields(c.colors)...); got != oneAndNine {
			t.Errorf("%q with %s gives %q; %s", c.file, c.colors, got, said)
		}
	}
}

func TestTSPLIBTriangles(t *testing.T) {
	for format, numbers := range map[string]string{
		"UPPER_ROW": "1 2 3", "LOWER_COL": "1 2 3", "LOWER_ROW": "1 / 2 3", "UPPER_DIAG_ROW": "0 1 2 0 3 0", "LOWER_DIAG_ROW": "0 1 0 2 3 0",
	} {
		file := tsplibHead + format + " / EDGE_WEIGHT_SECTION / " + numbers + " / DISPLAY_DATA_SECTION / 1 0 0 / EOF"
		if got, said := bind(t, lines(file), "1", "2", "3"); got != "0 1 2 1 0 3 2 3 0" {
			t.Errorf("%s gives %q; %s", format, got, said)
		}
	}
}

// Each file is refused or read otherwise, and the message names the layout that gives the right costs.
func TestEveryDoubtNamesTheLayoutThatSettlesIt(t *testing.T) {
	for _, c := range []struct{ file, colors, layout string }{
		{"color,drying_time,solvent / a,40,9 / b,40,1", "a b", "cost=solvent"},
		{"from,to,minutes,liters / a,b,7,1 / b,a,7,9", "a b", "cost=liters"},
		{"from,to,time,Lost parts / a,b,7,1 / b,a,7,9", "a b", "cost=4"},
		{"a,40,9 / b,40,1 / c,30,2", "a b", "cost=3"},
		{"a,b,7,1 / b,a,7,9", "a b", "cost=4"},
		{"b,a,1 / a,b,9", "a b", "to-from"},
		{"x,y,cost / b,a,1 / a,b,9", "a b", "to-from"},
		{"color,after,cost / b,a,1 / a,b,9", "a b", "to-from"},
		{",a,b / a,0,9 / b,1,0", "a b", "to-from"},
		{"to,a,b / a,0,1 / b,9,0", "a b", "from-to"},
		{"to_from,a,b / a,0,1 / b,9,0", "a b", "from-to"},
		{"\"To / From\",a,b / a,0,9 / b,1,0", "a b", "to-from"},
		{"0,1,5,5 / 9,0,5,5 / 5,5,0,5 / 5,5,5,0", "1 2", "matrix,labels=none,first=1"},
		{"0,1,2,3 / 1,0,1,5 / 2,9,0,5 / 3,5,5,0", "2 3", "matrix,labels=none,first=1"},
		{",A.x,B.x,c,d / a,0,1,5,5 / b,9,0,5,5 / c,5,5,0,5 / d,5,5,5,0", "a b", "labels=left"},
		{"a,9 / b,1 /  / a,5 / b,5", "a b", "lines=1-3"},
		{",a,b / a,0,1 / b,9,0 / ,a,b / a,0,5 / b,5,0", "a b", "lines=1-4"},
		{"a\t9,000 / b\t1", "a b", "decimal=comma"},
		{tsplibHead + "FULL_MATRIX / EDGE_WEIGHT_SECTION / 0 1 5 9 0 5 5 5 0", "0 1", "first=0"},
	} {
		colors := strings.Fields(c.colors)
		if got, said := bind(t, lines(c.file), colors...); got == oneAndNine || !strings.Contains(said, "--costs-layout "+c.layout) {
			t.Errorf("%q gives %q, and should name %s; %s", c.file, got, c.layout, said)
		}
		if got, said := bindAs(t, lines(c.file), c.layout, colors...); got != oneAndNine || hasDoubt(said) {
			t.Errorf("%q with %s gives %q; %s", c.file, c.layout, got, said)
		}
	}
}

func TestADoubtfulDirectionIsShownByAPair(t *testing.T) {
	for _, corner := range []string{"to", "ToColor", "To/From", "to_from"} {
		got, said := bind(t, lines(corner+",a,b / a,0,9 / b,1,0"), "a", "b")
		if got != oneAndNine || !strings.Contains(said, `line 2: the direction is in doubt: "b" to "a" was read as 9, and the way back as 1`) {
			t.Errorf("%s gives %q; %s", corner, got, said)
		}
	}
	if _, said := bind(t, lines("to,a,b / a,0,2 / b,2,0"), "a", "b"); hasDoubt(said) {
		t.Errorf("the direction of a symmetric table does not matter: %s", said)
	}
}

func TestTheLayoutOverrulesTheFile(t *testing.T) {
	for _, c := range []struct{ file, layout, want string }{
		{"from,to,cost / b,a,1 / a,b,9", "to-from", oneAndNine},
		{"from,to,cost / b,a,1 / a,b,9", "from=to, TO=From", oneAndNine},
		{"color,cost,x / a,5,9 / b,5,1", "weights,cost=x", oneAndNine},
		{"color,alias,cost / b,a,9 / a,b,1", "color=alias", oneAndNine},
		{"a,5 / a,9 / b,1", "header=yes", oneAndNine},
		{"a,5 / a,9 / b,1 / b,5", "lines=2-3", oneAndNine},
		{"a:9 / b:1", "delimiter=:", oneAndNine},
		{"a,b / 5,1 / 9,7", "matrix", oneAndNine},
		{"a;9.000 / b;1.000,5", "decimal=comma", "0 1000.5 9000 0"},
		{`a,"$9,000" / b,"$1,000.50"`, "decimal=point", "0 1000.5 9000 0"},
		{"a,b,4", "symmetric", "0 4 4 0"},
		{",a,b,c / a,0 / b,4,0 / c,5,6,0", "symmetric", "0 4 4 0"},
		{",b,c / a,4,5 / b,,6", "symmetric", "0 4 4 0"},
	} {
		if got, said := bindAs(t, lines(c.file), c.layout, "a", "b"); got != c.want {
			t.Errorf("%q with %s gives %q; %s", c.file, c.layout, got, said)
		}
	}
}

func TestMistakesInALayoutOrAFile(t *testing.T) {
	const list = "from,to,cost / a,b,1 / b,a,9"
	for _, c := range []struct{ file, layout, want string }{
		{list, "pears", `"pears" is not one of its words`},
		{list, "labels=few", "labels= takes both, top, left or none"},
		{list, "cost=", "cost= needs a value"},
		{list, "weights,to-from", "do not go together"},
		{list, "from=1,to-from", "already give the direction"},
		{list, "first=x", "first= takes"},
		{list, "lines=9-2", "lines= takes"},
		{list, "lines=7-", "holds no costs in lines=7-"},
		{list, "cost=price", `no column "price" for cost=; choose "from", "to" or "cost"`},
		{list, "from=1,cost=1", "name the same column"},
		{list, "labels=both", "does not fit"},
		{list, "symmetric", "not symmetric"},
		{"a,12 min / b,1 h", "", `line 2: "1 h" has another unit than "12 min" on line 1`},
		{"a,$12 / b,1", "", `line 2: "1" has no unit`},
		{"color,cost,unit / a,12,min / b,1,h", "", "another unit"},
		{",a,b / ,min,h / a,0,1 / b,9,0", "", "another unit"},
		{"from/to,a,b,Unit / a,0,120,s / b,1,0,min", "", "another unit"},
		{",,a,b / a,s,0,120 / b,min,1,0", "", "another unit"},
		{"Minutes / ,a,b / a,0,1 / b,9,0 /  / Liters / ,a,b / a,0,2 / b,3,0", "", "--costs-layout lines="},
		{"Minutes / ,a,b,c / a,0,1,2 / b,9,0,2 / c,2,2,0 /  / Liters / ,a,b,c / a,0,2,4 / b,3,0,4 / c,4,4,0", "", "--costs-layout lines="},
		{"color,minutes / a,9 / b,1 /  / color,liters / a,2 / b,3", "", `line 5: the cost of "color", "liters", is no number`},
		{"from,to,cost / a,b,1 / b,a,9 /  / Last year / from,to,cost / a,b,2 / b,a,3", "", "--costs-layout lines="},
		{",a,b / a,0,4:30 / b,9:00,0", "", `"4:30" is no number`},
		{",a,b / a,0,X / b,9,0", "", "a switch cannot be forbidden"},
		{",a,b / a,0,inf / b,9,0", "", "a switch cannot be forbidden"},
		{",a,b / a,0,1,5 / b,9,0", "", "if a comma is a decimal mark"},
		{"color,cost / 1,1,5 / 2,2,5", "", "if a comma is a decimal mark"},
		{",a,b,c / a,0 / b,4,0 / c,5,6,0", "", "--costs-layout symmetric"},
		{tsplibHead + "FULL_MATRIX / EDGE_WEIGHT_SECTION / 0 1 2 3", "", "has 4 numbers, but a FULL_MATRIX of DIMENSION 3 has 9"},
		{"DIMENSION: 2 / NODE_COORD_SECTION / 1 0 0 / 2 3 4", "", "coordinates are not read"},
	} {
		if got, said := bindAs(t, lines(c.file), c.layout, "a", "b"); got != "" || !strings.Contains(said, c.want) {
			t.Errorf("%q with %q gives %q; %s", c.file, c.layout, got, said)
		}
	}
}

func TestComputedNumbersAreRounded(t *testing.T) {
	for text, want := range map[string]string{
		"0.30000000000000004": "0.3", "8.000000000000000444e-01": "0.8", "0.6666666666666666": "0.666666667", "0.9999999999999999": "1",
		"1.234567890000000037e+07": "12345678.9", "5.551115123125783e-17": "0", "-5.551115123125783e-17": "0", "0.0000000005": "0.000000001",
	} {
		got, said := bind(t, "a,1\nb,"+text, "a", "b")
		if got != "0 "+want+" 1 0" || !strings.Contains(said, "line 2: rounded 1 cost to at most 9 decimals, such as "+text+" to "+want) {
			t.Errorf("%s gives %q; %s", text, got, said)
		}
	}
	if got, said := bind(t, "a,1\nb,12345678.123456789", "a", "b"); got != "0 12345678.123456789 1 0" || strings.Contains(said, "rounded") {
		t.Errorf("an exact number gives %q; %s", got, said)
	}
}

func TestAChosenReadingIsPartOfTheArgument(t *testing.T) {
	path := filepath.Join(t.TempDir(), "c.csv")
	if err := os.WriteFile(path, []byte(lines("0,1,2,3 / 1,0,5,6 / 2,7,0,8 / 3,4,4,0")), 0o644); err != nil {
		t.Fatal(err)
	}
	m, err := Load(path, "", input.Options{})
	if err != nil {
		t.Fatal(err)
	}
	palette, err := m.Palette(9, 9, 1)
	if err != nil || strings.Join(palette.All.Labels, "") != "0123" {
		t.Fatalf("the palette is %+v (%v)", palette, err)
	}
	if got, said := bindFile(m.Argument, "", "1", "2"); got != "0 5 7 0" || hasDoubt(said) {
		t.Errorf("%s gives %q; %s", m.Argument, got, said)
	}
	if Path(m.Argument) != path {
		t.Errorf("the file of %s is %s", m.Argument, Path(m.Argument))
	}
}
