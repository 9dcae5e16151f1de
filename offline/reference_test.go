package offline_test

import (
	"bytes"
	"encoding/csv"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"testing"

	"github.com/rbm-arena/rbm/offline"
)

// referenceRow is an instance from the reference data, with a known bracket on its optimum.
type referenceRow struct {
	file, column           string
	k, items, lower, upper int
}

func (r referenceRow) isTrace() bool { return r.column != "" }

func (r referenceRow) String() string { return filepath.Base(r.file) + " k=" + strconv.Itoa(r.k) }

func referenceFolder(t testing.TB) string {
	t.Helper()
	folder := os.Getenv("RBM_REFERENCE_DATA")
	if folder == "" {
		t.Skip("set RBM_REFERENCE_DATA to a folder with optima.csv, costs/, traces/ and paper/sequences/")
	}
	return folder
}

func number(t testing.TB, text string) int {
	t.Helper()
	n, err := strconv.Atoi(text)
	if err != nil {
		t.Fatal(err)
	}
	return n
}

func referenceRows(t testing.TB) (rows []referenceRow) {
	t.Helper()
	folder := referenceFolder(t)
	for _, f := range readTable(t, filepath.Join(folder, "optima.csv"))[1:] {
		rows = append(rows, referenceRow{
			file: filepath.Join(folder, f[0]), column: f[1],
			k: number(t, f[2]), items: number(t, f[3]), lower: number(t, f[5]), upper: number(t, f[6]),
		})
	}
	return rows
}

// input reads the first line of a sequence file, or a trace's column, given by name or number.
func (r referenceRow) input(t testing.TB) (input []int) {
	t.Helper()
	table := readTable(t, r.file)
	labels := table[0]
	if r.isTrace() {
		column, err := strconv.Atoi(r.column)
		if column--; err != nil {
			column, table = slices.Index(table[0], r.column), table[1:]
		}
		labels = nil
		for _, fields := range table {
			labels = append(labels, fields[column])
		}
	}
	colors := map[string]int{}
	for _, label := range labels {
		if _, seen := colors[label]; !seen {
			colors[label] = len(colors)
		}
		input = append(input, colors[label])
	}
	if len(input) != r.items {
		t.Fatalf("%v: read %d items, want %d", r, len(input), r.items)
	}
	return input
}

func readTable(t testing.TB, path string) [][]string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	reader := csv.NewReader(bytes.NewReader(data))
	reader.Comma, reader.FieldsPerRecord = rune(data[bytes.IndexAny(data, ",; ")]), -1
	table, err := reader.ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	return table
}

func (r referenceRow) check(t testing.TB, got offline.Result) {
	t.Helper()
	if got.Lower > r.upper || got.Upper < r.lower {
		t.Errorf("%v: got %d..%d, which misses the reference %d..%d", r, got.Lower, got.Upper, r.lower, r.upper)
	}
}
