package main

import (
	"bytes"
	"context"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
	"github.com/spf13/cobra"

	"github.com/rbm-arena/rbm/arena"
)

// root is the top of the module.
const root = "../.."

// slow says that the checks for which `go test` alone has no time are to be made too.
var slow = os.Getenv("RBM_SLOW_TESTS") != ""

// TestMain puts the test binary on PATH as rbm.
func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"rbm": main}) }

func TestScripts(t *testing.T) {
	cache, err := exec.Command("go", "env", "GOCACHE").Output()
	if err != nil {
		t.Fatal(err)
	}
	testscript.Run(t, testscript.Params{
		Dir: filepath.Join(root, "testdata", "scripts"),
		Setup: func(env *testscript.Env) error {
			env.Vars = append(env.Vars, "RBM_PYTHON="+python(), "GOCACHE="+strings.TrimSpace(string(cache)))
			return nil
		},
		Condition: func(name string) (bool, error) {
			return name == "python" && python() != "" || name == "slow" && slow, nil
		},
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

// python returns the path of an interpreter that can run plugins, or "". CI sets RBM_PYTHON, and so never skips.
var python = sync.OnceValue(func() string {
	for _, name := range []string{"python3", "/usr/bin/python3"} {
		if os.Getenv("RBM_PYTHON") != "" {
			break
		}
		if path, err := exec.Command(name, "-c", "import grpc, google.protobuf, sys; print(sys.executable)").Output(); err == nil {
			return strings.TrimSpace(string(path))
		}
	}
	return os.Getenv("RBM_PYTHON")
})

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
