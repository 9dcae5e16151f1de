//go:build unix

package input

import (
	"fmt"
	"io"
	"math/rand/v2"
	"runtime"
	"strconv"
	"strings"
	"syscall"
	"testing"
)

// loop also reports processor time, which a busy machine distorts less.
func loop(b *testing.B, work func()) {
	cpuSeconds := func() float64 {
		var usage syscall.Rusage
		if err := syscall.Getrusage(syscall.RUSAGE_SELF, &usage); err != nil {
			b.Fatal(err)
		}
		return float64(usage.Utime.Nano()+usage.Stime.Nano()) / 1e9
	}
	runtime.GC()
	start := cpuSeconds()
	for b.Loop() {
		work()
	}
	b.ReportMetric((cpuSeconds()-start)/float64(b.N), "cpu-s/op")
}

func BenchmarkRead(b *testing.B) {
	// Each item is a number between before and after.
	for _, form := range []struct{ name, header, before, after, column string }{
		{"numbers", "", "", ",", ""},
		{"words", "", "shade-", "\n", ""},
		{"table", "day;color;model\n", "Monday;RAL ", ";\"Van, long\"\r\n", "color"},
	} {
		for _, size := range [][2]int{{1e6, 100}, {1e7, 100}, {1e6, 1e5}, {1e7, 1e5}} {
			b.Run(fmt.Sprintf("%s/items=%d/colors=%d", form.name, size[0], size[1]), func(b *testing.B) {
				random, values := rand.New(rand.NewPCG(1, 1)), make([]int, size[0])
				for i := range values {
					values[i] = random.IntN(size[1])
				}
				content := form.header + form.before + joinInts(values, form.after+form.before) + form.after
				b.ReportAllocs()
				loop(b, func() {
					if got := len(mustRead(b, content, Options{Column: form.column}).Sequences[0].Items); got != len(values) {
						b.Fatalf("read %d items", got)
					}
				})
			})
		}
	}
}

// BenchmarkRefuse checks the limits that take too long to reach for a test.
func BenchmarkRefuse(b *testing.B) {
	padding := strings.Repeat("a", 1000)
	for _, f := range []flood{
		{"items", repeating("1,"), "more than 20000000 items"},
		{"sequences", repeating("1,2\n"), "more than 1000000 sequences"},
		{"separators", io.MultiReader(strings.NewReader("1,2,1"), repeating(",")), "without an item"},
		{"colors", endless(func(i int) string { return strconv.Itoa(i) + "\n" }), "more than 1000000 colors"},
		{"labels", endless(func(i int) string { return padding + strconv.Itoa(i) + "\n" }), "distinct labels"},
		{"blank lines", repeating("\n"), "without an item"},
		{"bytes", repeating("1\n# " + padding + "\n"), "larger than the limit"},
	} {
		b.Run(f.name, func(b *testing.B) {
			loop(b, func() { f.check(b) })
		})
	}
}
