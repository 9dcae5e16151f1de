package report

import (
	"path/filepath"
	"strings"
	"testing"
)

func TestATableForAPaper(t *testing.T) {
	names := []string{"best", "best:w=1", "fair", "looper"}
	r := forfeit(contest(names, 1, 3), 2, 1, "timeout")
	r.Entrants[0].Flags, r.Rows[0].Games[0][0].Ahead = []string{"--plugin", "best"}, true
	style, err := NewStyle([]string{"lemma1", " Ratio"}, []string{"best:w=1=R&D (w=1)", "best=Ours"}, names, names)
	if err != nil {
		t.Fatal(err)
	}
	usual, files := written(t, r), styled(t, r, style)
	mustContain(t, "Markdown", files["standings.md"], "| strategy | Lemma 1 ratio | mean ratio |\n", "| Ours |", "Forfeits of fair")
	mustContain(t, "LaTeX", files["standings.tex"], `R\&D (w=1) & `, `{lrr}`, "ranked by mean ratio", "geometric mean", "Relaxed:")
	for _, unwanted := range []string{"Worst instances", "rank (=)", "tell any two apart", "interval", "best:w"} {
		if strings.Contains(files["standings.tex"], unwanted) || !strings.Contains(usual["standings.tex"], unwanted) {
			t.Errorf("%q should be in the usual tables only", unwanted)
		}
	}
	for _, unwanted := range []string{"ahead", "lockstep", "audit", "--effort"} {
		if strings.Contains(usual["standings.tex"]+usual["standings.md"], unwanted) {
			t.Errorf("the tables speak of %q", unwanted)
		}
	}
	for name, content := range files {
		switch filepath.Ext(name) {
		case ".svg":
			mustContain(t, name, svgText(t, name, content), "Ours", "R&D (w=1)")
		case ".html":
			mustContain(t, name, content, "<b>Ours</b>", "against <b>Ours</b>", "--strategy best:w=1")
		case ".csv", ".json":
			if content != usual[name] {
				t.Errorf("%s changed", name)
			}
		}
	}
}

func TestBadStyles(t *testing.T) {
	held := []string{"a", "b", "c"}
	for want, given := range map[string]struct{ columns, names []string }{
		`no column "rato"; choose from rank, strategy`: {columns: []string{"rato"}},
		`names "wins" twice`:                           {columns: []string{"wins", "WINS"}},
		`OLD is one of ["a" "b" "c"]`:                  {names: []string{"d=D"}},
		`--name "a": write OLD=NEW`:                    {names: []string{"a"}},
		`of "a" is empty`:                              {names: []string{"a= "}},
		`twice for "a"`:                                {names: []string{"a=X", "a=Y"}},
		`both "a" and "b" as "b"`:                      {names: []string{"a=b"}},
	} {
		if _, err := NewStyle(given.columns, given.names, held, held[:2]); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
	if _, err := NewStyle(nil, []string{"a=b", "b=c", "c=C"}, held, held[:2]); err != nil {
		t.Error(err)
	}
}

func TestAPathAsksForAFileOrAFolder(t *testing.T) {
	for _, test := range []struct{ path, chart, file, refusal string }{
		{path: "figures"}, {path: "figures.v2"}, {path: "figures.old"}, {path: "odd.pdf/"},
		{path: "a/page.HTM", file: "report.html"}, {path: "t.tex", file: "standings.tex"}, {path: "t.md", file: "standings.md"},
		{path: "t.csv", file: "standings.csv"}, {path: "a/games.csv", file: "games.csv"}, {path: "t.json", file: "standings.json"},
		{path: "head-to-head.svg", file: "head-to-head.svg"}, {path: "f.pdf", chart: "ratio-by-k", file: "ratio-by-k.pdf"},
		{path: "f.pdf", refusal: "add --chart"}, {path: "f.svg", chart: "pie", refusal: "no chart"},
		{path: "f.tex", chart: "ratio-by-k", refusal: "--out figure.pdf"}, {chart: "ratio-by-k", refusal: "--out figure.pdf"},
		{path: "f.png", refusal: "name a folder"}, {path: "-", refusal: "name a folder"}, {path: "page.css", refusal: "name a folder"},
	} {
		file, err := FileFor(test.path, test.chart)
		if file != test.file || (err == nil) != (test.refusal == "") || err != nil && !strings.Contains(err.Error(), test.refusal) {
			t.Errorf("%+v: got %q, %v", test, file, err)
		}
		if file != "" && !IsFileName(file) {
			t.Errorf("a report has no %s", file)
		}
	}
}
