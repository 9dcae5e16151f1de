package report

import (
	"encoding/csv"
	"encoding/json"
	"encoding/xml"
	"errors"
	"io"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"github.com/rbm-arena/rbm/arena/internal/present/tabular"
	"github.com/rbm-arena/rbm/arena/internal/results/standings"
)

// mustBeInert fails if showing text could drive a terminal.
func mustBeInert(t *testing.T, name, text string) {
	t.Helper()
	active := func(r rune) bool { return r != '\n' && unicode.In(r, unicode.Cc, unicode.Bidi_Control) }
	if !utf8.ValidString(text) || strings.ContainsFunc(text, active) {
		t.Errorf("%s holds control characters or invalid UTF-8", name)
	}
}

// svgText returns the text of an SVG file, and fails on an element that charts do not use.
func svgText(t *testing.T, name, svg string) string {
	t.Helper()
	var text strings.Builder
	for decoder := xml.NewDecoder(strings.NewReader(svg)); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return text.String()
		} else if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		switch token := token.(type) {
		case xml.CharData:
			text.Write(token)
		case xml.StartElement:
			if !slices.Contains([]string{"svg", "g", "title", "text", "rect", "path", "polyline", "polygon"}, token.Name.Local) {
				t.Errorf("%s holds a %s element", name, token.Name.Local)
			}
		}
	}
}

func TestEveryContestGivesWellFormedFiles(t *testing.T) {
	broken := regexp.MustCompile(`NaN|[+-]Inf|%!|ZgotmplZ|(width|height)="-`)
	for contest, r := range oddContests() {
		files := written(t, r)
		if len(files) != 15 || !json.Valid([]byte(files["standings.json"])) {
			t.Errorf("%s: %d files, or bad JSON", contest, len(files))
		}
		for name, content := range files {
			mustBeInert(t, contest+": "+name, content)
			if found := broken.FindString(content); found != "" {
				t.Errorf("%s: %s holds %q", contest, name, found)
			}
			if filepath.Ext(name) == ".svg" {
				svgText(t, contest+": "+name, content)
			}
		}
	}
}

func TestHostileNamesStayText(t *testing.T) {
	files := written(t, oddContests()["hostile"])
	rows, err := csv.NewReader(strings.NewReader(files["standings.csv"])).ReadAll()
	if err != nil || len(rows) != 1+len(hostileNames) {
		t.Fatal(len(rows), err)
	}
	for _, cell := range slices.Concat(rows...) {
		if strings.IndexAny(cell, "=+@") == 0 {
			t.Errorf("a spreadsheet would run %q", cell)
		}
	}
	mustContain(t, "Markdown", files["standings.md"], `| a\_b% |`, `| \[a\|b\](c)\\n\*d\* |`)
	mustContain(t, "LaTeX", files["standings.tex"], `& a\_b\% &`, `\textbackslash{}input\{x\}`)
	mustContain(t, "page", files["report.html"], `rbm run --strategy &#39;=1&#43;1&#39;`)
	for name, content := range files {
		if ext := filepath.Ext(name); ext == ".svg" {
			mustContain(t, name, svgText(t, name, content), "=1+1", "a_b%", hostileNames[1], "forfeited 2 of 192 games", "strict", "requeue")
		} else if ext != ".csv" && (strings.Contains(content, "<script") || strings.Contains(content, "<img")) {
			t.Errorf("%s holds a user's tag", name)
		}
	}
}

func TestPartialContestSaysSoEverywhere(t *testing.T) {
	r := contest(plainNames, 1, 2)
	r.Planned = 24
	for shard, want := range map[string]string{"": "INCOMPLETE: only 6 of", "2/4": "SHARD 2/4: only 6 of"} {
		r.Shard = shard
		files := written(t, r)
		mustContain(t, "table", printed(t, r, tabular.FormatTable), want)
		for name, content := range files {
			mustContain(t, name, content, map[string]string{
				".html": want, ".md": want, ".tex": want,
				".svg": "Incomplete: 6 of 24", ".json": `"complete": false`, ".csv": ",false,2500",
			}[filepath.Ext(name)])
		}
	}
}

func TestOnlyTheTimeColumnDependsOnTimings(t *testing.T) {
	r := contest(plainNames, 2, 4)
	before := written(t, r)
	for _, row := range r.Rows {
		for _, games := range row.Games {
			games[0].Nanos *= 3
		}
	}
	undo := strings.NewReplacer("7.5 us", "2.5 us", "7.5 µs", "2.5 µs", `7.5\,`, `2.5\,`, ",7500,", ",2500,", ": 7500,", ": 2500,")
	for name, after := range written(t, r) {
		if undo.Replace(after) != before[name] {
			t.Errorf("%s changed outside the time column", name)
		}
	}
}

func TestJSON(t *testing.T) {
	var got struct {
		Version    int               `json:"format_version"`
		Strategies []map[string]any  `json:"strategies"`
		Pairs      []map[string]any  `json:"head_to_head"`
		Groups     []standings.Slice `json:"by_workload"`
	}
	if err := json.Unmarshal([]byte(written(t, contest(plainNames, 2, 5))["standings.json"]), &got); err != nil {
		t.Fatal(err)
	}
	if got.Version != 1 || len(got.Strategies) != 4 || len(got.Pairs) != 3 || len(got.Groups) != 2 {
		t.Fatalf("got %+v", got)
	}
	// best wins on all ten sequences, which two of 2^10 sign patterns match.
	if p := got.Pairs[0]; p["opponent"] != "good" || p["wins"] != 30.0 || p["p_value"] != 2.0/1024 || p["p_holm"] != 6.0/1024 || p["tied"] != false {
		t.Errorf("first pair = %v", p)
	}
}

func TestPageSizeIsBounded(t *testing.T) {
	page := written(t, contest(hostileNames, 200, 1))["report.html"]
	if len(page) > 1_200_000 {
		t.Errorf("the page takes %d bytes", len(page))
	}
	mustContain(t, "page", page, "the smallest 164 of 200 panels")
}
