package roster

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/hashicorp/go-hclog"

	"github.com/rbm-arena/rbm/arena/internal/play/host"
	"github.com/rbm-arena/rbm/arena/internal/results/score"
	"github.com/rbm-arena/rbm/plugins"
)

func assemble(t *testing.T, strategies ...string) ([]*Entry, error) {
	h, err := host.New(host.Limits{}, hclog.NewNullLogger())
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(h.Close)
	return Assemble(context.Background(), h, Request{Builtins: plugins.All(), Strategies: strategies})
}

func TestNames(t *testing.T) {
	for arguments, want := range map[string]string{
		"bw fifo bw":                          "bw fifo",
		"adaptive:memory=1.50:guard=2":        "adaptive:guard=2:memory=1.5",
		"adaptive:guard=4 adaptive":           "adaptive",
		"adaptive:guard=2:as=x adaptive":      "x adaptive",
		"none":                                "nobody would play",
		"bw fifo:as=bw":                       `both called "bw"`,
		"adaptive:as=x adaptive:guard=2:as=x": `both called "x"`,
		"adaptive:lookahead=1.5":              "a whole number from 0 to 64",
		"adaptive:guard=NaN":                  "must be a number",
		"bw:as=":                              "needs 1 to 64 bytes",
	} {
		entries, err := assemble(t, strings.Fields(arguments)...)
		var names []string
		for _, entry := range entries {
			names = append(names, entry.Name)
		}
		if got := strings.Join(names, " "); got != want && (err == nil || !strings.Contains(err.Error(), want)) {
			t.Errorf("%s: got %q and %v, want %s", arguments, got, err, want)
		}
	}
}

func TestAVariantIsKinOfItsOrigin(t *testing.T) {
	entries, err := assemble(t, "adaptive:memory=0", "adaptive:guard=2", "adaptive:guard=3:as=other", "bw")
	if err != nil {
		t.Fatal(err)
	}
	variant, err := entries[0].Variant("adaptive:guard=2")
	if err != nil || variant.Name != entries[1].Name || variant.Digest != entries[1].Digest || variant.Program() != entries[0].Program() {
		t.Fatalf("%+v: %v", variant, err)
	}
	for i, want := range []bool{true, true, false, false} {
		if variant.IsKin(entries[i].Entrant) != want {
			t.Errorf("kin of %s: want %v", entries[i].Name, want)
		}
	}
}

func write(t *testing.T, path, content string) string {
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(content), 0o644); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestDiscover(t *testing.T) {
	dir := t.TempDir()
	want := []string{
		write(t, filepath.Join(dir, "a", "s.py"), "rbm.serve(S)"),
		filepath.Dir(write(t, filepath.Join(dir, "b", "main.go"), "package main")),
	}
	for path, content := range map[string]string{"a/helper.py": "view.serve(1)", "_old/s.py": "rbm.serve(S)", "a/deep/s.py": "rbm.serve(S)", "notes.txt": ""} {
		write(t, filepath.Join(dir, path), content)
	}
	if got, err := discover(dir); err != nil || !slices.Equal(got, want) {
		t.Fatalf("got %v and %v, want %v", got, err, want)
	}
}

func TestTheLedgerSeesAnEditBeforeItsFirstLook(t *testing.T) {
	dir := t.TempDir()
	script, data, log := write(t, filepath.Join(dir, "s.py"), ""), write(t, filepath.Join(dir, "w.txt"), "1"), filepath.Join(dir, "log")
	read := stampOf(data)
	write(t, log, fmt.Sprintf("reads %d %d %x\nreads -1 0 %x\nreads 1", read.size, read.nanos, data, data+".local"))
	e := &Entry{code: &code{ledger: newLedger(script, log)}}
	if err := e.ledger.check(); err != nil {
		t.Fatal(err)
	}
	if files := e.Files(); len(files) != 3 || files[1].Path != "w.txt" || files[2].Digest != score.Absent {
		t.Fatalf("%+v", files)
	}
	write(t, data, "22")
	for _, l := range []*ledger{e.ledger, newLedger(script, log)} {
		if err := l.check(); err == nil || !strings.Contains(err.Error(), "w.txt changed during the run") {
			t.Error(err)
		}
	}
}
