package report

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

	"github.com/rbm-arena/rbm/arena/internal/present/chart"
	"github.com/rbm-arena/rbm/arena/internal/present/records"
	"github.com/rbm-arena/rbm/arena/internal/present/tabular"
	"github.com/rbm-arena/rbm/arena/internal/results/atomicfile"
	"github.com/rbm-arena/rbm/arena/internal/results/score"
	"github.com/rbm-arena/rbm/arena/internal/results/standings"
	"github.com/rbm-arena/rbm/arena/internal/text/safetext"
)

// A Report is the files that derive from a contest's results.
type Report struct {
	results *score.Results
	// shown is ranked with the style's names.
	ranked, shown *standings.Standings
	style         Style
	charts        chart.Set
}

// New returns the report of results, whose standings are ranked.
func New(results *score.Results, ranked *standings.Standings, style Style) *Report {
	shown := style.renamed(ranked)
	return &Report{results, ranked, shown, style, chart.Draw(shown)}
}

// Write saves all files in dir, which it creates if need be. They are
// always the same ones, so none is left from an earlier report.
func (r *Report) Write(dir string) (notices []string, err error) {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return nil, fmt.Errorf("cannot write the report: %w", err)
	}
	var writers errgroup.Group
	for _, f := range r.files() {
		writers.Go(func() error { return atomicfile.Write(filepath.Join(dir, f.name), f.write) })
	}
	return r.notices(r.files()), writers.Wait()
}

// WriteFile saves at path the one file that has a name from [FileFor].
func (r *Report) WriteFile(path, name string) (notices []string, err error) {
	chosen := slices.DeleteFunc(r.files(), func(f file) bool { return f.name != name })
	return r.notices(chosen), atomicfile.Write(path, chosen[0].write)
}

type file struct {
	name  string
	write func(io.Writer) error
}

func (r *Report) files() []file {
	files := []file{
		{"games.csv", func(w io.Writer) error { return records.Games(w, r.results) }},
		{"standings.csv", func(w io.Writer) error { return writeRecords(w, r.ranked, tabular.FormatCSV) }},
		{"standings.json", func(w io.Writer) error { return writeJSON(w, r.ranked) }},
		{"standings.md", func(w io.Writer) error { return writeMarkdown(w, r.shown, r.style.columns) }},
		{"standings.tex", func(w io.Writer) error { return writeLaTeX(w, r.shown, r.style.columns) }},
		{"report.html", r.writePage},
	}
	for _, f := range figures(r.charts) {
		files = append(files, file{f.name + ".svg", f.Write}, file{f.name + ".pdf", f.WritePDF})
	}
	return files
}

type figure struct {
	name string
	chart.Chart
}

func figures(set chart.Set) []figure {
	return []figure{
		{"ratio-by-k", set.ByBuffer}, {"ratio-by-workload", set.ByWorkload}, {"head-to-head", set.HeadToHead},
		{"switches-by-excess-run", set.Pareto}, {"worst-games", set.WorstGames},
	}
}

// ChartNames returns the names of the charts' files, without an extension.
func ChartNames() (names []string) {
	for _, f := range figures(chart.Set{}) {
		names = append(names, f.name)
	}
	return names
}

// notices say what the fonts of these files cannot show.
func (r *Report) notices(written []file) (notices []string) {
	has := func(name string) bool {
		return slices.ContainsFunc(written, func(f file) bool { return f.name == name })
	}
	var pdfs []chart.Chart
	for _, f := range figures(r.charts) {
		if has(f.name + ".pdf") {
			pdfs = append(pdfs, f.Chart)
		}
	}
	if notice := chart.PDFNotice(pdfs...); notice != "" {
		notices = append(notices, notice)
	}
	var source strings.Builder
	if has("standings.tex") && writeLaTeX(&source, r.shown, r.style.columns) == nil && safetext.HasCodePoints(source.String()) {
		notices = append(notices, "pdfLaTeX's fonts lack some characters of the tables and show their code points; XeLaTeX or LuaLaTeX can set them, given a font that has them")
	}
	return notices
}
