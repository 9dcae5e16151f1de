// Package report presents standings: on a terminal, as records for programs,
// as tables for papers, and as one self-contained page with charts.
package report

import (
	"fmt"
	"io"

	"github.com/rbm-arena/rbm/arena/internal/present/tabular"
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
