package main

import (
	"bytes"
	"context"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
	"github.com/spf13/cobra"

	"github.com/rbm-arena/rbm/arena"
)

// root is the top of the module.
const root = "../.."

// TestMain puts the test binary on PATH as rbm.
func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"rbm": main}) }

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir: filepath.Join(root, "testdata", "scripts"),
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			// exits CODE ARGS... runs rbm and demands that exit code.
			"exits": func(ts *testscript.TestScript, _ bool, args []string) {
				if got := exitCode(ts.Exec("rbm", args[1:]...)); got != int(args[0][0]-'0') {
					ts.Fatalf("exit code %d, want %s", got, args[0])
				}
			},
		},
	})
}

func exitCode(err error) int {
	if exit := (*exec.ExitError)(nil); errors.As(err, &exit) {
		return exit.ExitCode()
	}
	if err != nil {
		return -1
	}
	return 0
}

func read(t *testing.T, path ...string) string {
	t.Helper()
	content, err := os.ReadFile(filepath.Join(path...))
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

func eachCommand(command *cobra.Command, visit func(*cobra.Command)) {
	visit(command)
	for _, sub := range command.Commands() {
		eachCommand(sub, visit)
	}
}

func TestEveryHelpHasAnExample(t *testing.T) {
	eachCommand(rootCommand(&arena.Arena{}), func(command *cobra.Command) {
		var help bytes.Buffer
		code := run(context.Background(), append(strings.Fields(command.CommandPath())[1:], "--help"), nil, &help, &help)
		if _, example, _ := strings.Cut(help.String(), "Examples:"); code != 0 || !strings.Contains(example, command.CommandPath()) {
			t.Errorf("%s --help has no example:\n%s", command.CommandPath(), &help)
		}
	})
}
