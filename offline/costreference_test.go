package offline_test

import (
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/rbm-arena/rbm/offline"
	"github.com/rbm-arena/rbm/offline/internal/testkit"
)

// costRow is an instance with costs from the reference data.
type costRow struct {
	referenceRow
	kind  string
	items []int
	costs *offline.Costs
}

func numbers(t testing.TB, fields []string) (values []int64) {
	for _, field := range fields {
		values = append(values, int64(number(t, field)))
	}
	return values
}

// onLine numbers the places, and returns them as an input with its costs.
func onLine(places []int64) (input []int, costs *offline.Costs) {
	line := slices.Compact(slices.Sorted(slices.Values(places)))
	for _, place := range places {
		color, _ := slices.BinarySearch(line, place)
		input = append(input, color)
	}
	return input, &offline.Costs{Line: line}
}

// costRows relies on the cost files listing their colors from 0 up, and checks that by the input's cost.
func costRows(t testing.TB) (rows []costRow) {
	folder := filepath.Join(referenceFolder(t), "costs")
	for _, f := range readTable(t, filepath.Join(folder, "optima.csv"))[1:] {
		row := costRow{kind: f[1], costs: &offline.Costs{}}
		row.referenceRow = referenceRow{file: f[0], k: number(t, f[2]), lower: number(t, f[4]), upper: number(t, f[5])}
		labels := numbers(t, readTable(t, filepath.Join(folder, f[0]))[0])
		if row.kind == "line" {
			row.items, row.costs = onLine(labels)
		} else {
			for _, label := range labels {
				row.items = append(row.items, int(label))
			}
			for _, fields := range readTable(t, filepath.Join(folder, f[1]))[1:] {
				if costs := numbers(t, fields[1:]); len(costs) == 1 {
					row.kind, row.costs.Weights = "weights", append(row.costs.Weights, costs[0])
				} else {
					row.kind, row.costs.Table = "table", append(row.costs.Table, costs)
				}
			}
		}
		if total, err := row.costs.Total(row.items); err != nil || total != number(t, f[3]) {
			t.Fatalf("%v: the input costs %d (error: %v), want %s", row, total, err, f[3])
		}
		rows = append(rows, row)
	}
	return rows
}

func TestBracketsUnderCostsOverlapTheReference(t *testing.T) {
	for _, row := range costRows(t) {
		row.check(t, solve(t, row.items, row.k, offline.Options{Effort: offline.Quick, Workers: 1, Costs: row.costs}))
	}
}

func BenchmarkCosts(b *testing.B) {
	for _, kind := range []string{"weights", "line", "table"} {
		b.Run(kind, func(b *testing.B) {
			var t tally
			for _, row := range costRows(b) {
				opts := untilProven(10 * time.Second)
				if opts.Costs = row.costs; row.kind == kind {
					row.check(b, t.solve(b, row.items, row.k, opts))
				}
			}
			t.report(b)
		})
	}
	b.Run("million", func(b *testing.B) {
		defer watchMemory(b)()
		var t tally
		opts := untilProven(40 * time.Second)
		opts.Costs = &offline.Costs{Weights: testkit.Weights(1, 100, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10)}
		t.solve(b, testkit.Zipf(1, 1_000_000, 100, 1.1), 100, opts)
		t.report(b)
	})
	b.Run("disk", func(b *testing.B) {
		var addresses []string
		for _, fields := range readTable(b, filepath.Join(referenceFolder(b), "traces", "tpcc-small.trace")) {
			addresses = append(addresses, fields[2])
		}
		input, costs := onLine(numbers(b, addresses))
		var t tally
		for _, k := range []int{8, 32, 128} {
			t.solve(b, input, k, offline.Options{Costs: costs})
		}
		t.report(b)
	})
}
