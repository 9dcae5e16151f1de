// Package report presents standings: on a terminal, as records for programs,
// as tables for papers, and as one self-contained page with charts.
package report

import (
	"fmt"
	"io"
	"os"
	"path/filepath"

	"golang.org/x/sync/errgroup"

	"github.com/rbm-arena/rbm/arena/internal/present/chart"
	"github.com/rbm-arena/rbm/arena/internal/present/tabular"
	"github.com/rbm-arena/rbm/arena/internal/results/atomicfile"
	"github.com/rbm-arena/rbm/arena/internal/results/standings"
)

// Print writes the whole standings in one of the formats of package tabular.
func Print(w io.Writer, s *standings.Standings, format string) error {
	switch format {
	case tabular.FormatTable:
		return writeDetails(w, s)
	case tabular.FormatJSONL, tabular.FormatCSV:
		return writeRecords(w, s, format)
	}
	return fmt.Errorf("unknown format %q: use table, jsonl or csv", format)
}

// Write saves the standings, the charts and the page in dir, which it creates
// if need be. It always writes the same files, so none is left from an earlier report.
func Write(dir string, s *standings.Standings) error {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return fmt.Errorf("cannot write the report: %w", err)
	}
	var writers errgroup.Group
	for _, f := range files(s) {
		writers.Go(func() error { return atomicfile.Write(filepath.Join(dir, f.name), f.write) })
	}
	return writers.Wait()
}

type file struct {
	name  string
	write func(io.Writer) error
}

func files(s *standings.Standings) []file {
	charts := chart.Draw(s)
	files := []file{
		{"standings.csv", func(w io.Writer) error { return writeRecords(w, s, tabular.FormatCSV) }},
		{"standings.json", func(w io.Writer) error { return writeJSON(w, s) }},
		{"standings.md", func(w io.Writer) error { return writeMarkdown(w, s) }},
		{"standings.tex", func(w io.Writer) error { return writeLaTeX(w, s) }},
		{"report.html", func(w io.Writer) error { return writePage(w, s, charts) }},
	}
	for name, c := range map[string]chart.Chart{
		"ratio-by-k": charts.ByBuffer, "ratio-by-workload": charts.ByWorkload, "head-to-head": charts.HeadToHead,
		"switches-by-excess-run": charts.Pareto, "worst-games": charts.WorstGames,
	} {
		files = append(files, file{name + ".svg", c.Write}, file{name + ".pdf", c.WritePDF})
	}
	return files
}
