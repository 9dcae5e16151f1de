package input

import (
	"fmt"
	"io"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"
)

// endless stands for a gzip file that unpacks without end.
func endless(piece func(i int) string) io.Reader { return &pieces{next: piece} }

type pieces struct {
	next    func(i int) string
	count   int
	pending string
}

func (p *pieces) Read(buffer []byte) (int, error) {
	if p.pending == "" {
		p.pending = p.next(p.count)
		p.count++
	}
	n := copy(buffer, p.pending)
	p.pending = p.pending[n:]
	return n, nil
}

func repeating(text string) io.Reader {
	block := strings.Repeat(text, 4096)
	return endless(func(int) string { return block })
}

type flood struct {
	name   string
	source io.Reader
	want   string
}

func (f flood) check(tb testing.TB) {
	if _, err := Read(f.source, "in.txt", Options{}); err == nil || !strings.Contains(err.Error(), f.want) {
		tb.Errorf("%s: got %v, want %s", f.name, err, f.want)
	}
}

func TestEndlessInputIsRefused(t *testing.T) {
	for _, f := range []flood{
		{"one cell", repeating("a"), "longer than the limit"},
		{"spaces", repeating(" "), "longer than the limit"},
		{"one comment", repeating("#"), "longer than the limit"},
		{"quotes", repeating(`"`), "line 1"},
		{"separators", repeating(","), "line 1"},
		{"separators after items", io.MultiReader(strings.NewReader("1,2,1"), repeating(",")), "empty cells"},
		{"long label", repeating(strings.Repeat("a", MaxLabelBytes+1) + "\n"), "limit of 1024 bytes"},
		{"zeros", repeating("\x00"), "binary"},
		{"sequences", repeating("1,2\n"), "more than 1000000 sequences"},
	} {
		f.check(t)
	}
	mustRead(t, strings.Repeat("a", MaxLabelBytes), Options{})
}

// BenchmarkRefuse checks the limits that take too long to reach for a test.
func BenchmarkRefuse(b *testing.B) {
	padding := strings.Repeat("a", 1000)
	for _, f := range []flood{
		{"items", repeating("1,"), "more than 20000000 items"},
		{"colors", endless(func(i int) string { return strconv.Itoa(i) + "\n" }), "more than 1000000 colors"},
		{"labels", endless(func(i int) string { return padding + strconv.Itoa(i) + "\n" }), "distinct labels"},
		{"lines", repeating("\n"), "lines, the limit"},
		{"bytes", repeating("# " + padding + "\n"), "larger than the limit"},
	} {
		b.Run(f.name, func(b *testing.B) {
			for b.Loop() {
				f.check(b)
			}
		})
	}
}

func TestCheckBuffer(t *testing.T) {
	for k, valid := range map[int]bool{-1: false, 0: false, 1: true, MaxBuffer: true, MaxBuffer + 1: false} {
		if err := CheckBuffer(k); (err == nil) != valid {
			t.Errorf("CheckBuffer(%d) = %v", k, err)
		}
	}
}

func BenchmarkRead(b *testing.B) {
	for _, form := range []struct{ name, header, between, column string }{
		{"line", "", ",", ""}, {"items", "", "\n", ""}, {"table", "color;day;model\n", ";Monday;\"Van, long\"\r\n", "color"},
	} {
		for _, size := range [][2]int{{1e6, 100}, {1e7, 100}, {1e6, 1e5}, {1e7, 1e5}} {
			b.Run(fmt.Sprintf("%s/items=%d/colors=%d", form.name, size[0], size[1]), func(b *testing.B) {
				random, values := rand.New(rand.NewPCG(1, 1)), make([]int, size[0])
				for i := range values {
					values[i] = random.IntN(size[1])
				}
				content := form.header + joinInts(values, form.between) + form.between
				b.ReportAllocs()
				for b.Loop() {
					if got := len(mustRead(b, content, Options{Column: form.column}).Sequences[0].Items); got != len(values) {
						b.Fatalf("read %d items", got)
					}
				}
			})
		}
	}
}
