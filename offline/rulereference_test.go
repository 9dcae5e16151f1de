package offline_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/rbm-arena/rbm/offline"
	"github.com/rbm-arena/rbm/offline/internal/testkit"
)

// ruledRow is a line of rules.csv.
type ruledRow struct {
	referenceRow
	rules offline.Rules
}

func ruledRows(t testing.TB) (rows []ruledRow) {
	t.Helper()
	folder, files := referenceFolder(t), map[string]referenceRow{}
	for _, row := range referenceRows(t) { // which say how to read each file
		files[row.file] = row
	}
	for _, f := range readTable(t, filepath.Join(folder, "rules.csv"))[1:] {
		row := ruledRow{referenceRow: files[filepath.Join(folder, f[0])]}
		if row.file == "" {
			t.Fatalf("%s is not in optima.csv", f[0])
		}
		row.k, row.lower, row.upper = number(t, f[1]), number(t, f[4]), number(t, f[5])
		if f[2] != "" {
			row.rules.BatchLimit = number(t, f[2])
		}
		if f[3] != "" {
			row.rules.MaxDelay = new(number(t, f[3]))
		}
		rows = append(rows, row)
	}
	return rows
}

func TestBracketsUnderRulesOverlapTheReference(t *testing.T) {
	if os.Getenv("RBM_SLOW_TESTS") != "1" {
		t.Skip("set RBM_SLOW_TESTS=1 to solve the reference instances")
	}
	for _, row := range ruledRows(t) {
		c := ruled{input: row.input(t), k: row.k, rules: row.rules}
		r := c.solve(t, offline.Options{})
		row.check(t, r)
		c.verified(t, r)
	}
}

func BenchmarkRules(b *testing.B) {
	for name, renault := range map[string]bool{"renault": true, "generated": false} {
		b.Run(name, func(b *testing.B) {
			var t tally
			for _, row := range ruledRows(b) {
				if opts := untilProven(10 * time.Second); strings.Contains(row.file, "roadef") == renault {
					opts.Rules = row.rules
					row.check(b, t.solve(b, row.input(b), row.k, opts))
				}
			}
			t.report(b)
		})
	}
}

func BenchmarkRulesMillion(b *testing.B) {
	for _, size := range []struct{ colors, k, limit, delay int }{{15, 10, 10, 30}, {100, 100, 25, 300}} {
		b.Run(fmt.Sprint("k=", size.k), func(b *testing.B) {
			defer watchMemory(b)()
			var t tally
			opts := untilProven(40 * time.Second)
			opts.Rules = offline.Rules{BatchLimit: size.limit, MaxDelay: &size.delay}
			t.solve(b, testkit.Zipf(1, 1_000_000, size.colors, 1.1), size.k, opts)
			t.report(b)
		})
	}
}
