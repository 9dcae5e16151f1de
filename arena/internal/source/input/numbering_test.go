package input

import (
	"fmt"
	"strings"
	"testing"
)

func counting(format string, from, n int) string {
	cells := make([]string, n)
	for i := range cells {
		cells[i] = fmt.Sprintf(format, from+i)
	}
	return strings.Join(cells, ",")
}

func TestNumberedColumnsAboveSequences(t *testing.T) {
	a, b := strings.Repeat("0,1,3,3,2,", 6)[:59], strings.Repeat("2,2,0,1,3,", 6)[:59]
	want := strings.ReplaceAll(a+"/"+b, ",", "|")
	plain, indexed := "\n"+a+"\n"+b+"\n", "\n0,"+a+"\n1,"+b+"\n"
	for _, content := range []string{
		counting("%d", 0, 30) + plain, counting("%d", 1, 30) + plain, counting("V%d", 1, 30) + plain, counting(`"X%d"`, 1, 30) + plain,
		"," + counting("%d", 0, 30) + indexed, `"",` + counting(`"V%d"`, 1, 30) + indexed, counting("V%d", 1, 30) + indexed,
		"run," + counting("%d", 0, 30) + indexed, "Runs\n" + counting("%d", 0, 30) + plain,
		",Unnamed: 0," + counting("%d", 0, 30) + "\n0,0," + a + "\n1,1," + b,
		counting("%d", 0, 30) + "\n" + a + "\n" + counting("%d", 0, 30) + "\n" + b,
	} {
		for _, content := range []string{content, strings.ReplaceAll(content, ",", "\t")} {
			for _, layout := range []string{"", "rows"} {
				checkReadings(t, []reading{{content: content, options: Options{Layout: layout}, want: want, notice: "--header no"}})
				file := mustRead(t, content, Options{Layout: layout, Header: "yes"})
				if spelled(file) != want || strings.Contains(fmt.Sprint(file.Notices), "--header yes") {
					t.Errorf("%q with --header yes: got %s with notices %q", content, spelled(file), file.Notices)
				}
			}
		}
	}
	for _, layout := range []string{"", "rows"} {
		for _, header := range []string{counting("%d", 0, 30), counting("V%d", 1, 30)} {
			checkReadings(t, []reading{{content: header + plain, options: Options{Layout: layout, Header: "no"}, want: strings.ReplaceAll(header, ",", "|") + "/" + want}})
		}
	}
}

func TestNumberingThatMayBeData(t *testing.T) {
	checkReadings(t, []reading{
		{content: "2,3,5,6,7,8,9,12\n1,1,2,1,2,2,1,1", want: "2|3|5|6|7|8|9|12/1|1|2|1|2|2|1|1", notice: "--header yes"},
		{content: "0,1,2,3", want: "0|1|2|3"},
		{content: "1,2,3,4\n1,1,2", want: "1|2|3|4/1|1|2"},
		{content: "0,1,2,3\n3,1,1,0", want: "0|1|2|3/3|1|1|0", notice: "--header yes"},
		{content: "0,1,2,3\n3,1,1,0", options: Options{Header: "yes"}, want: "3|1|1|0"},
		{content: "0,1,2\n0,1,2\n1,1,0", options: Options{Header: "yes"}, want: "0|1|2/1|1|0"},
		{content: "0,1,2\nred,red,blue\nblue,red,", want: "red|red|blue/blue|red", notice: "--header no"},
		{content: "0,5,5,6,5\n1,6,5,6,6\n2,5,6,6,5", options: Options{Layout: "rows"}, want: "0|5|5|6|5/1|6|5|6|6/2|5|6|6|5", notice: "an index"},
		{content: ",mon,tue\n0,5,6\n1,6,6", options: Options{Layout: "rows", Header: "yes"}, want: "5|6/6|6", notice: "an index"},

		{content: "0\nred\nblue\nred", want: "red|blue|red", notice: "--header no"},
		{content: "0\nPearl White\nDeep Blue\nPearl White", want: "Pearl White|Deep Blue|Pearl White", notice: "--header no"},
		{content: "0\n2\n0\n1", want: "0|2|0|1", notice: "--header yes"},
		{content: "0\n2\n0\n1", options: Options{Header: "yes"}, want: "2|0|1"},
		{content: "0\n2\n0\n1", options: Options{Header: "no"}, want: "0|2|0|1"},
		{content: ",0\n0,2\n1,0\n2,2", options: byNumber, want: "2|0|2", notice: "--header no"},
		{content: ",0\n0,2\n1,0\n2,2", options: Options{Column: "0"}, want: "2|0|2", notice: "also occurs below"},
		{content: "0,1\n7,red\n8,blue", options: byNumber, want: "red|blue", notice: "--header no"},
	})
	checkRefusals(t, []reading{
		{content: ",0\n0,2\n1,0\n2,2", want: `1 "", 2 "0"`},
		{content: ",NaN,1,2,3\n0,5,5,6,5\n1,5,6,6,5", want: "item 1 is empty"},
		{content: "V1,V2,V3\n1,red,5\n2,blue,5", want: `1 "V1", 2 "V2", 3 "V3"`},
	})
	wide := mustRead(t, counting("%d", 0, 60_000)+"\n"+strings.Repeat("1,", 60_000), Options{})
	if !strings.Contains(fmt.Sprint(wide.Notices), "--header yes") {
		t.Errorf("a header longer than the sample: notices %q", wide.Notices)
	}
}
