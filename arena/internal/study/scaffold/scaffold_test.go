package scaffold

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// A new plugin must pin what this module pins, or it would build against an untested gRPC.
func TestRequirementsFollowTheModule(t *testing.T) {
	files, err := render("go", "x")
	if err != nil {
		t.Fatal(err)
	}
	ours, err := os.ReadFile("../../../../go.mod")
	if err != nil {
		t.Fatal(err)
	}
	checked := 0
	for line := range strings.Lines(string(files["go.mod"])) {
		requirement, indirect := strings.CutSuffix(strings.TrimSpace(line), " // indirect")
		if !indirect {
			continue
		}
		if checked++; !strings.Contains(string(ours), requirement) || !strings.Contains(string(files["go.sum"]), requirement) {
			t.Errorf("%s is out of step with go.mod; update templates/go/requirements and go.sum.tmpl", requirement)
		}
	}
	if checked == 0 {
		t.Fatal("no requirements")
	}
}

func TestNames(t *testing.T) {
	for dir, want := range map[string]string{"a/My Idea!": "my-idea", "bw": "my-bw", "v2": "my-v2", `"+x`: "x", "ş": "my-strategy"} {
		if got := nameFor(dir, func(name string) bool { return name == "bw" }); got != want {
			t.Errorf("%s: got %s, want %s", dir, got, want)
		}
	}
}

func TestNothingIsOverwritten(t *testing.T) {
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "main.go"), nil, 0o600); err != nil {
		t.Fatal(err)
	}
	if _, err := Write(dir, "go", func(string) bool { return false }); err == nil || !strings.Contains(err.Error(), "not empty") {
		t.Fatal(err)
	}
}
