// Package report presents standings: on a terminal, as records for programs,
// as tables for papers, and as one self-contained page with charts.
package report

import (
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/rbm-arena/rbm/arena/internal/present/chart"
	"github.com/rbm-arena/rbm/arena/internal/present/tabular"
	"github.com/rbm-arena/rbm/arena/internal/results/atomicfile"
	"github.com/rbm-arena/rbm/arena/internal/results/standings"
)

// Print writes the standings in one of the formats of package tabular.
func Print(w io.Writer, s *standings.Standings, format string) error {
	switch format {
	case tabular.FormatTable:
		return writeTerminal(w, s)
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
	type file struct {
		name  string
		write func(io.Writer) error
	}
	charts := chart.Draw(s)
	for _, f := range []file{
		{"standings.csv", func(w io.Writer) error { return writeRecords(w, s, tabular.FormatCSV) }},
		{"standings.json", func(w io.Writer) error { return writeJSON(w, s) }},
		{"standings.md", func(w io.Writer) error { return writeMarkdown(w, s) }},
		{"standings.tex", func(w io.Writer) error { return writeLaTeX(w, s) }},
		{"ratio-by-k.svg", charts.ByBuffer.Write},
		{"ratio-by-workload.svg", charts.ByWorkload.Write},
		{"head-to-head.svg", charts.HeadToHead.Write},
		{"switches-by-excess-run.svg", charts.Pareto.Write},
		{"worst-games.svg", charts.WorstGames.Write},
		{"report.html", func(w io.Writer) error { return writePage(w, s, charts) }},
	} {
		if err := atomicfile.Write(filepath.Join(dir, f.name), f.write); err != nil {
			return err
		}
	}
	return nil
}
