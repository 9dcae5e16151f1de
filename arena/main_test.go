package arena_test

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"syscall"
	"testing"

	"github.com/rbm-arena/rbm/arena"
	"github.com/rbm-arena/rbm/arena/internal/play/testplugin"
	"github.com/rbm-arena/rbm/arena/internal/text/safetext"
	"github.com/rbm-arena/rbm/plugins"
)

func TestMain(m *testing.M) {
	testplugin.ServeIfAsked(plugins.All()...)
	m.Run()
}

// outcome is what a user sees of a command.
type outcome struct {
	stdout, stderr string
	code           int
}

type lockedBuffer struct {
	mu   sync.Mutex
	text bytes.Buffer
}

func (b *lockedBuffer) Write(data []byte) (int, error) {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.text.Write(data)
}

// slow says that the checks for which `go test` alone has no time are to be made too.
var slow = os.Getenv("RBM_SLOW_TESTS") != ""

func command(stdin string, run func(*arena.Arena) error) outcome {
	var stdout, stderr lockedBuffer
	a := &arena.Arena{
		Builtins: plugins.All(), Version: "test",
		Stdin: strings.NewReader(stdin), Stdout: &stdout, Stderr: &stderr,
	}
	// Packages host and main always play the built-ins as processes.
	if slow {
		a.BuiltinCommand = testplugin.Command()
	}
	code := a.Finish(run(a))
	return outcome{stdout.text.String(), stderr.text.String(), code}
}

// expect checks the exit code, and that each text shows on one of the streams.
func (o outcome) expect(t *testing.T, code int, texts ...string) outcome {
	t.Helper()
	if o.code != code {
		t.Fatalf("exit code %d, want %d\n%s%s", o.code, code, o.stdout, o.stderr)
	}
	for _, text := range texts {
		if !strings.Contains(o.stdout+o.stderr, text) {
			t.Fatalf("%q is missing from\n%s%s", text, o.stdout, o.stderr)
		}
	}
	return o
}

// record holds the fields of `rbm run` and `rbm solve` that tests look at.
type record struct {
	Strategy, Status string
	Sequence, Buffer int
	Items            int
	Exact            bool
	Switches         float64
	OptLower         int     `json:"opt_lower"`
	OptUpper         int     `json:"opt_upper"`
	SwitchRatio      float64 `json:"switch_ratio"`
	RatioLower       float64 `json:"ratio_lower"`
	Output           []string
}

func (o outcome) records(t testing.TB) []record {
	t.Helper()
	var records []record
	for line := range strings.Lines(o.stdout) {
		records = append(records, record{})
		if err := json.Unmarshal([]byte(line), &records[len(records)-1]); err != nil {
			t.Fatalf("%v in %s", err, line)
		}
	}
	if len(records) == 0 {
		t.Fatalf("no records\n%s", o.stderr)
	}
	return records
}

func writeFile(t testing.TB, name, content string, mode os.FileMode) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	// A process forked while the file is open for writing would make it impossible to execute.
	syscall.ForkLock.RLock()
	defer syscall.ForkLock.RUnlock()
	if err := os.WriteFile(path, []byte(content), mode); err != nil {
		t.Fatal(err)
	}
	return path
}

func readFile(t testing.TB, path ...string) string {
	t.Helper()
	content, err := os.ReadFile(filepath.Join(path...))
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

// readCSV returns a file's rows by column name.
func readCSV(t testing.TB, path ...string) []map[string]string {
	t.Helper()
	rows, err := csv.NewReader(strings.NewReader(readFile(t, path...))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	named := make([]map[string]string, len(rows)-1)
	for i, row := range rows[1:] {
		named[i] = map[string]string{}
		for column, name := range rows[0] {
			named[i][name] = row[column]
		}
	}
	return named
}

// executable returns the path of a program that is a plugin of package testplugin, or a built-in.
// Every process that it starts has that path in its environment.
func executable(t testing.TB, name string) string {
	t.Helper()
	return executableNamed(t, name, "plugin")
}

func executableNamed(t testing.TB, name, file string) string {
	t.Helper()
	if runtime.GOOS == "windows" {
		t.Skip("the test plugins are shell scripts")
	}
	script := fmt.Sprintf("#!/bin/sh\nSTARTED_BY=$0 exec %s\n", safetext.Command(append(testplugin.Command(), name)...))
	return writeFile(t, file, script, 0o755)
}

// referenceData returns a path among other people's data, which is not part of the project.
func referenceData(t testing.TB, path string) string {
	t.Helper()
	dir := os.Getenv("RBM_REFERENCE_DATA")
	if dir == "" {
		t.Skip("RBM_REFERENCE_DATA is not set")
	}
	return filepath.Join(dir, path)
}
