package input

import (
	"strings"
	"testing"
)

var (
	byShade     = Options{Column: "shade"}
	underHeader = Options{Column: "2", Header: "yes"}
)

func TestHeaderInAComment(t *testing.T) {
	for _, delimiter := range []string{",", ";", "\t", " ", "|"} {
		rows := strings.ReplaceAll("\n08:00,pink\n08:05,red\n08:10,red\n", ",", delimiter)
		for _, comments := range []string{
			"# when,shade", "#when,shade", "## when, shade", `# "when","shade"`, "# Fields: when shade", "#fields\twhen\tshade",
			"# paint log\n# Source: plant\n\n# when,shade", "# when,shade\n# ----,-----\n# 07:55,red\n# written by the line's own logger",
		} {
			content := strings.ReplaceAll(comments, ",", delimiter) + rows
			for _, options := range []Options{byShade, byNumber, underHeader, {Column: "2", Header: "no"}} {
				if got := spelled(mustRead(t, content, options)); got != "pink|red|red" {
					t.Errorf("%q with %+v: got %s", content, options, got)
				}
			}
			checkRefusals(t, []reading{{content: content, options: byName, want: `1 "when", 2 "shade"`}})
		}
	}
	const summary = `in.txt: 1 sequence, 2 items, 2 colors (column 2 "shade", comma-separated, header on line 2, 1 comment line)`
	if file := mustRead(t, "# log\n#when,shade\n1,red\n2,blue", underHeader); file.Summary != summary || len(file.Notices) > 0 {
		t.Errorf("got %s with notices %q", file.Summary, file.Notices)
	}
}

func TestCommentOrFirstLineAsHeader(t *testing.T) {
	checkReadings(t, []reading{
		{content: "# when,shade\ninf,pink\n2,blue\n3,blue", options: Options{Column: "shade"}, want: "pink|blue|blue"},
		{content: "# when,shade\nabout 1,red\n2,blue\n3,red", options: underHeader, want: "red|blue|red"},
		{content: "# when,shade\n1,red,5\n2,blue,6\n3,red,7", options: underHeader, want: "blue|red", notice: "--header no"},
		{content: "# when shade\n1,red\n2,blue", options: byShade, want: "red|blue"},
		{content: "# when,shade\n# s,code\n1,red\n2,blue", options: byShade, want: "red|blue"},
		{content: "# shade\nPearl White\nDeep Blue\nPearl White", options: byShade, want: "Pearl White|Deep Blue|Pearl White"},
		{content: "#add,shade\n1,red\n2,blue", options: Options{Column: "add"}, want: "1|2"},
		{content: "#when,shade\n1,red\n#2x,blue\n3,red", options: byShade, want: "red|red", notice: "line 3: this line starts with #"},
		{content: "# shade\n3\n1\n3", options: Options{Header: "yes"}, want: "3|1|3", notice: "line 2 as data"},
		{content: "# a,b,c\n1,2,1\n2,1,2", options: Options{Layout: "rows", Header: "yes"}, want: "1|2|1/2|1|2"},
		{content: "# when,shade\n1,2\n2,1", want: "1|2/2|1", notice: `1 "when", 2 "shade"`},
		{content: "# model,shade\nbus,pink\nvan,red\nvan,red", options: underHeader, want: "pink|red|red", notice: "line 2 as data"},

		{content: "# plant,north\nwhen,shade\n1,red\n2,blue", options: underHeader, want: "red|blue"},
		{content: "# when,shade\nwhen,shade\n1,red\n2,blue", options: byShade, want: "red|blue"},
		{content: "# plant,north\nid,2024\n1,red\n2,blue", options: underHeader, want: "red|blue"},
		{content: "# the log of Monday\nshade\nred\nblue", options: Options{Header: "yes"}, want: "red|blue"},
		{content: "# our log\nmodel shade\nvan red\nvan blue", options: underHeader, want: "red|blue", notice: "--header no"},
		{content: "# two runs\n1 2\n2 1", want: "1|2/2|1"},
	})
	checkRefusals(t, []reading{
		{content: "# when,shade\n1,red\n2,blue", want: `1 "when", 2 "shade"`},
		{content: "# when,shade\nid,color\n1,red", options: byShade, want: `1 "id", 2 "color"`},
		{content: "# shade\n1,red\n2,blue", options: byShade, want: "no column"},
		{content: "# shade,shade\n1,red\n2,blue", options: byShade, want: "both named"},
	})
}
