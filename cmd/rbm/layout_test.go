package main

import (
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

const module = "github.com/rbm-arena/rbm/"

// mayImport lists the other top-level folders that each may import.
var mayImport = map[string][]string{
	"sdk":     nil,
	"offline": nil,
	"plugins": {"sdk"},
	"arena":   {"sdk", "offline"},
	"cmd":     {"sdk", "offline", "plugins", "arena"},
}

// wingMayImport lists the other wings of arena/internal that each may import.
var wingMayImport = map[string][]string{
	"text":    nil,
	"game":    {"text"},
	"source":  {"text", "game"},
	"results": {"text", "game", "source"},
	"play":    {"text", "game", "source", "results"},
	"study":   {"text", "game", "source", "results", "play"},
	"present": {"text", "game", "source", "results", "study"},
}

func wingAllowed(file, imported string) bool {
	file, inWing := strings.CutPrefix(file, "arena/internal/")
	imported, toWing := strings.CutPrefix(imported, "arena/internal/")
	from, _, _ := strings.Cut(file, "/")
	to, _, _ := strings.Cut(imported, "/")
	others, known := wingMayImport[from]
	return !inWing || known && (!toWing || from == to || slices.Contains(others, to))
}

func TestTheWingRulesCanFail(t *testing.T) {
	for file, imported := range map[string]string{"play/host/host.go": "present/report", "results/x.go": "study/check", "loft/x.go": "game"} {
		if allowed("arena/internal/"+file, "arena/internal/"+imported) {
			t.Errorf("%s may import %s", file, imported)
		}
	}
}

func allowed(file, imported string) bool {
	from, _, _ := strings.Cut(file, "/")
	to, _, _ := strings.Cut(imported, "/")
	isTest := strings.HasSuffix(file, "_test.go")
	switch {
	case strings.HasSuffix(imported, "/testplugin"):
		return isTest
	case !isTest && !wingAllowed(file, imported):
		return false
	case from == "arena" && to == "plugins":
		return isTest // tests and benchmarks play the real built-ins
	case from == "plugins" && imported == "sdk/wire":
		return false // a built-in sees only what any author sees
	}
	return from == to || slices.Contains(mayImport[from], to)
}

func TestImportRules(t *testing.T) {
	checked := 0
	err := fs.WalkDir(os.DirFS(root), ".", func(file string, _ fs.DirEntry, err error) error {
		if top, _, _ := strings.Cut(file, "/"); err != nil || filepath.Ext(file) != ".go" || !slices.Contains(topLevel, top) {
			return err
		}
		parsed, err := parser.ParseFile(token.NewFileSet(), filepath.Join(root, file), nil, parser.ImportsOnly)
		if err != nil {
			return err
		}
		for _, spec := range parsed.Imports {
			if imported, ours := strings.CutPrefix(strings.Trim(spec.Path.Value, `"`), module); ours {
				if checked++; !allowed(file, imported) {
					t.Errorf("%s may not import %s", file, imported)
				}
			}
		}
		return nil
	})
	if err != nil || checked == 0 {
		t.Fatalf("checked %d imports: %v", checked, err)
	}
}

var topLevel = []string{"CONTRIBUTING.md", "README.md", "arena", "cmd", "docs", "go.mod", "go.sum", "offline", "plugins", "sdk", "testdata"}

func TestTopLevel(t *testing.T) {
	tracked, err := exec.Command("git", "-C", root, "ls-files").Output()
	if err != nil {
		t.Skip("not a git checkout")
	}
	for file := range strings.Lines(string(tracked)) {
		if top, _, _ := strings.Cut(strings.TrimSpace(file), "/"); !strings.HasPrefix(top, ".") && !slices.Contains(topLevel, top) {
			t.Errorf("%s does not belong at the top level", top)
		}
	}
}
