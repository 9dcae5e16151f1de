package suite

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"testing"
)

func TestASplitSharesNoSequence(t *testing.T) {
	dir := t.TempDir()
	for name, text := range map[string]string{
		"one.txt": "a,b,a,c,d,c,d", "three.txt": "1,2,1\n3,4,3\n5,6,5",
		"s.toml": "buffers = [2, '3..5:2']\n[[workload]]\ngenerate = ['uniform:n=9', 'hard-fifo:k=3']\n[[workload]]\nfile = '*.txt'\nlayout = 'rows'",
	} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	split, err := mustLoad(t, filepath.Join(dir, "s.toml")).Split()
	if err != nil || split.Halved != 1 || split.Fixed != 1 || !slices.Equal(split.Confirm.Workloads[0].Buffers, []int{2, 3, 5}) {
		t.Fatalf("%+v, %v", split, err)
	}
	sequences := func(s Suite) (all []string) {
		for _, w := range s.Workloads {
			sequenceAt, _ := w.Open(1)
			for n := range w.Sequences {
				in := sequenceAt(w.Skipped + n + 1)
				all = append(all, fmt.Sprint(in.Name(in.Items)))
			}
		}
		return all
	}
	choose, confirm := sequences(split.Choose), sequences(split.Confirm)
	if choose[0] == confirm[0] || fmt.Sprint(choose[2:], confirm[1:]) != "[[a b a] [1 2 1] [3 4 3]] [[c d c d] [5 6 5]]" {
		t.Errorf("chosen on %v, confirmed on %v", choose, confirm)
	}
}
