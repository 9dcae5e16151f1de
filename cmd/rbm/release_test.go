//go:build unix

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

const release = "fe99c03"

// shell runs a script in dir, and returns how long it took and its standard output.
func shell(b *testing.B, dir, script string) (time.Duration, string) {
	var stderr strings.Builder
	command, began := exec.Command("sh", "-ec", script), time.Now()
	command.Dir, command.Stderr = dir, &stderr
	output, err := command.Output()
	if err != nil {
		b.Fatalf("%s: %v\n%s", script, err, &stderr)
	}
	return time.Since(began), string(output)
}

// BenchmarkAgainstRelease times the same commands with the release and with the working tree. Each has plugins of its own SDK.
func BenchmarkAgainstRelease(b *testing.B) {
	top, err := filepath.Abs(root)
	if err != nil {
		b.Fatal(err)
	}
	b.Setenv("TOP", top)
	b.Setenv("RBM_PYTHON", python())
	dir := b.TempDir()
	shell(b, dir, `mkdir released today source; git -C "$TOP" archive `+release+` | tar -x -C source
		build() { go build -C "$1" -o "$PWD/$2/rbm" ./cmd/rbm; go build -C "$1" -o "$PWD/$2/plugin" ./plugins/examples/go; }
		build source released; build "$TOP" today
		cp "$TOP/plugins/examples/python/bounded_waste.py" .; today/rbm generate uniform -n 1000000 --colors 10 >long.txt`)

	const long = "./rbm run ../long.txt -k 10 --reference lemma1 --strategy none --format csv --plugin "
	const releasedFields = " | cut -d, -f1-21"
	for _, c := range []struct{ name, script string }{
		{"go", long + "./plugin" + releasedFields},
		{"python", long + "../bounded_waste.py" + releasedFields},
		{"reproduce", "./rbm reproduce --format csv"},
		{"adversary", "./rbm adversary --strategy rc -k 8 --length 60 --budget 2000 --out witness.txt >/dev/null; tail -1 witness.txt"},
		{"check", "./rbm plugin check ../bounded_waste.py | tail -2 | tr -s ' '"},
	} {
		b.Run(c.name, func(b *testing.B) {
			var before, now time.Duration
			for b.Loop() {
				took, want := shell(b, filepath.Join(dir, "released"), c.script)
				takes, got := shell(b, filepath.Join(dir, "today"), c.script)
				if before, now = before+took, now+takes; got != want || got == "" {
					b.Fatalf("the release prints\n%s\nand the working tree\n%s", want, got)
				}
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(before.Seconds()/float64(b.N), "released-s")
			b.ReportMetric(now.Seconds()/float64(b.N), "today-s")
			b.ReportMetric(before.Seconds()/now.Seconds(), "speedup")
			if c.name == "python" {
				b.ReportMetric(now.Seconds()/float64(b.N)/pythonPlay(b, dir).Seconds(), "times-rbm.play")
			}
		})
	}
}

func pythonPlay(b *testing.B, dir string) time.Duration {
	const script = `import rbm, time, bounded_waste
items = [int(item) for item in open("long.txt").read().split(",")]
began = time.perf_counter()
rbm.play(bounded_waste.BoundedWaste, items, 10)
print(f"{time.perf_counter() - began}s", end="")`
	if err := os.WriteFile(filepath.Join(dir, "play.py"), []byte(script), 0o644); err != nil {
		b.Fatal(err)
	}
	_, printed := shell(b, dir, `PYTHONPATH="$TOP/sdk/python" "$RBM_PYTHON" -B play.py`)
	took, err := time.ParseDuration(printed)
	if err != nil {
		b.Fatal(err)
	}
	return took
}
