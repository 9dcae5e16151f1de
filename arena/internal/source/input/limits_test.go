package input

import (
	"io"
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
		{"comments", repeating("# " + strings.Repeat("a", 100) + "\n"), "without an item"},
		{"long label", repeating(strings.Repeat("a", MaxLabelBytes+1) + "\n"), "limit of 1024 bytes"},
		{"zeros", repeating("\x00"), "binary"},
	} {
		f.check(t)
	}
	mustRead(t, strings.Repeat("a", MaxLabelBytes), Options{})
}

func TestCheckBuffer(t *testing.T) {
	for k, valid := range map[int]bool{-1: false, 0: false, 1: true, MaxBuffer: true, MaxBuffer + 1: false} {
		if err := CheckBuffer(k); (err == nil) != valid {
			t.Errorf("CheckBuffer(%d) = %v", k, err)
		}
	}
}
