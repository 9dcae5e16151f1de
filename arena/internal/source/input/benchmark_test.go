//go:build unix

package input

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"math/rand/v2"
	"runtime"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"github.com/rbm-arena/rbm/arena/internal/source/input/xlsx"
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

// The target for a workbook of 100,000 rows is 5 s.
func BenchmarkReadTable(b *testing.B) {
	const rows = 100_000
	random := rand.New(rand.NewPCG(1, 1))
	var workbook, lines bytes.Buffer
	w := xlsx.NewWriter(&workbook, "Orders", false)
	text := func(text string) xlsx.Cell { return xlsx.Cell{Kind: xlsx.Text, Text: text} }
	number := func(x float64, code string) xlsx.Cell {
		return xlsx.Cell{Kind: xlsx.Number, Number: x, Format: &xlsx.Format{Code: code}}
	}
	var header []xlsx.Cell
	for _, name := range strings.Fields("day id color model customer code price share start note") {
		header = append(header, text(name))
	}
	err := w.WriteRow(header)
	for i := range rows {
		color := fmt.Sprint("RAL ", random.IntN(40))
		err = cmp.Or(err, w.WriteRow([]xlsx.Cell{
			number(float64(45000+i/1000), "dd.mm.yyyy"), number(float64(i), ""), text(color), text("Van"), text(fmt.Sprint("Customer ", i)),
			number(float64(i%500), "000"), number(1e4*random.Float64(), "#,##0.00"), number(random.Float64(), "0%"), number(random.Float64(), "hh:mm"), text("none"),
		}))
		fmt.Fprintf(&lines, `{"day":%d,"id":%d,"color":%q,"car":{"model":"Van","price":%f}}`+"\n", i/1000, i, color, random.Float64())
	}
	if err := cmp.Or(err, w.Close()); err != nil {
		b.Fatal(err)
	}
	for name, content := range map[string]string{"workbook": workbook.String(), "JSON lines": lines.String()} {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			loop(b, func() {
				if got := len(mustRead(b, content, byDay).Sequences); got != rows/1000 {
					b.Fatalf("read %d sequences", got)
				}
			})
		})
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
