package roster

import (
	"cmp"
	"context"
	_ "embed" // for the launcher
	"encoding/hex"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/rbm-arena/rbm/arena/internal/play/host"
	"github.com/rbm-arena/rbm/sdk"
)

//go:embed launch.py
var launcher []byte

// pythonProbe prints the interpreter's path, in hex so that no code page touches it, and then what it lacks.
// Any Python can parse it.
const pythonProbe = `
import sys
sys.path[:] = [folder for folder in sys.path if folder]
import binascii, os
lack = ""
try:
    if sys.version_info < (3, 9):
        raise ImportError("it is version %d.%d, and rbm needs 3.9 or later" % sys.version_info[:2])
    import grpc, google.protobuf
    try:
        from google.protobuf.internal import builder
    except ImportError:
        raise ImportError("its protobuf is version %s, and rbm needs 3.20 or later" % google.protobuf.__version__)
except Exception as error:
    lack = repr(str(error))[1:-1].encode("ascii", "replace").decode()
path = getattr(os, "fsencode", bytes)(sys.executable)
os.write(1, b"\nrbm-probe " + binascii.hexlify(path) + b" " + lack.encode())
`

// python is an interpreter, with the folder that holds the SDK and the launcher.
type python struct{ executable, modules string }

// setUpPython finds an interpreter, and tells notify of those that it passes over.
func setUpPython(ctx context.Context, dir string, notify func(string)) (python, error) {
	names := []string{"python3", "python", "/usr/bin/python3"}
	if chosen := os.Getenv("RBM_PYTHON"); chosen != "" {
		names = []string{chosen}
	}
	var unfit []string
	for _, name := range names {
		executable, lack := probe(ctx, name)
		if lack == "" {
			for _, passed := range unfit {
				notify(fmt.Sprintf("Python plugins run with %s and its packages, not with %s", executable, passed))
			}
			p := python{executable, filepath.Join(dir, "python")}
			return p, p.install()
		}
		if reason := executable + ": " + lack; (executable != name || len(names) == 1 || lack != notFound) && !slices.Contains(unfit, reason) {
			unfit = append(unfit, reason)
		}
	}
	if ctx.Err() != nil {
		return python{}, context.Cause(ctx)
	}
	return python{}, &host.Fault{Cause: host.NotExecutable, Detail: "found no Python with grpcio and protobuf\n" +
		cmp.Or(strings.Join(unfit, "\n"), "there is no python3 on PATH") + "\n" +
		"run `python3 -m pip install grpcio protobuf --upgrade` (Debian: apt install python3-grpcio python3-protobuf),\n" +
		"or set RBM_PYTHON to an interpreter that has them"}
}

const notFound = "there is no such program"

// probe returns the real executable, which starts faster than a version manager's
// wrapper, and why it cannot run plugins, if it cannot.
func probe(ctx context.Context, name string) (executable, lack string) {
	output, err := exec.CommandContext(ctx, name, "-c", pythonProbe).CombinedOutput()
	if errors.Is(err, exec.ErrNotFound) || errors.Is(err, fs.ErrNotExist) {
		return name, notFound
	}
	_, answer, answered := strings.Cut(string(output), "\nrbm-probe ")
	if !answered || err != nil {
		return name, fmt.Sprintf("it does not run as Python (%v): %.200q", err, strings.TrimSpace(string(output)))
	}
	encoded, lack, _ := strings.Cut(answer, " ")
	path, _ := hex.DecodeString(encoded) // the name will do if there is none
	return cmp.Or(string(path), name), lack
}

func (p python) install() error {
	files, err := fs.Sub(sdk.Source(), "python")
	if err != nil {
		return err
	}
	if err := os.CopyFS(p.modules, files); err != nil {
		return err
	}
	return os.WriteFile(p.launcher(), launcher, 0o600)
}

// The name is none that a plugin could mean to import.
func (p python) launcher() string { return filepath.Join(p.modules, "rbm-launch.py") }

// run makes a program run its script through the launcher, which appends to log the files that it opens.
func (p python) run(program *host.Program, log string) {
	modules := p.modules
	if own := os.Getenv("PYTHONPATH"); own != "" {
		modules += string(filepath.ListSeparator) + own
	}
	program.Path, program.Args = p.executable, []string{p.launcher(), log, program.Path}
	// A fixed hash seed keeps the order of sets of strings, and so the moves, the same in every process.
	program.Env = []string{"PYTHONPATH=" + modules, "PYTHONUNBUFFERED=1", "PYTHONHASHSEED=0", "PYTHONIOENCODING=utf-8:backslashreplace"}
}
