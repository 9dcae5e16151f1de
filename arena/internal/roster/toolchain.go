package roster

import (
	"context"
	"crypto/sha256"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/rbm-arena/rbm/arena/internal/host"
	"github.com/rbm-arena/rbm/sdk"
)

// toolchain makes programs out of plugin sources, in a scratch folder.
type toolchain struct {
	dir       string
	builds    atomic.Int32
	python    func() (string, error)
	pythonSDK func() (string, error)
}

func newToolchain(dir string) *toolchain {
	return &toolchain{
		dir:    dir,
		python: sync.OnceValues(findPython),
		pythonSDK: sync.OnceValues(func() (string, error) {
			files, err := fs.Sub(sdk.Source(), "python")
			if err != nil {
				return "", err
			}
			target := filepath.Join(dir, "python")
			return target, os.CopyFS(target, files)
		}),
	}
}

// prepare returns the program for a plugin's source, and its digest.
func (t *toolchain) prepare(ctx context.Context, source string) (host.Program, string, error) {
	path, err := filepath.Abs(source)
	if err != nil {
		return host.Program{}, "", err
	}
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return host.Program{}, "", err
	case info.IsDir():
		path, err = t.build(ctx, path)
	case filepath.Ext(path) == ".go":
		path, err = t.build(ctx, filepath.Dir(path))
	case !info.Mode().IsRegular():
		err = &host.Fault{Cause: host.NotExecutable, Detail: "it is not a regular file"}
	}
	if err != nil {
		return host.Program{}, "", err
	}
	program := host.Program{Name: source, Path: path, Unchanged: watchFile(path)}
	digest, err := FileDigest(path)
	if err != nil {
		return program, "", &host.Fault{Cause: host.NotExecutable, Detail: err.Error()}
	}
	if filepath.Ext(path) == ".py" {
		err = t.interpret(&program)
	}
	return program, digest, err
}

func (t *toolchain) build(ctx context.Context, dir string) (string, error) {
	if _, err := exec.LookPath("go"); err != nil {
		return "", &host.Fault{Cause: host.BuildFailed, Detail: "building Go source needs the go command on PATH; install Go, or give a built executable"}
	}
	binary := filepath.Join(t.dir, fmt.Sprintf("plugin-%d", t.builds.Add(1)))
	if runtime.GOOS == "windows" {
		binary += ".exe"
	}
	// Without a VCS stamp, a commit does not change the digest. -trimpath would make it the same in
	// any folder too, but shares no cache with the author's own builds, which costs a minute.
	cmd := exec.CommandContext(ctx, "go", "build", "-buildvcs=false", "-ldflags=-w", "-o", binary, ".")
	cmd.Dir = dir
	output, err := cmd.CombinedOutput()
	if ctx.Err() != nil {
		return "", context.Cause(ctx)
	}
	if err != nil {
		return "", &host.Fault{Cause: host.BuildFailed, Detail: "go build failed in " + dir, Stderr: fmt.Sprintf("%.2000s", output)}
	}
	return binary, nil
}

// interpret makes a program run through Python, with the SDK on its path.
func (t *toolchain) interpret(program *host.Program) error {
	python, err := t.python()
	if err != nil {
		return err
	}
	modules, err := t.pythonSDK()
	if err != nil {
		return err
	}
	if own := os.Getenv("PYTHONPATH"); own != "" {
		modules += string(filepath.ListSeparator) + own
	}
	program.Path, program.Args = python, []string{program.Path}
	// A fixed hash seed keeps the order of sets of strings, and so the moves, the same in every process.
	program.Env = []string{"PYTHONPATH=" + modules, "PYTHONUNBUFFERED=1", "PYTHONHASHSEED=0"}
	return nil
}

// findPython returns the first interpreter that has the packages which the SDK needs.
func findPython() (string, error) {
	names := []string{"python3", "python", "/usr/bin/python3"}
	if chosen := os.Getenv("RBM_PYTHON"); chosen != "" {
		names = []string{chosen}
	}
	for _, name := range names {
		// The real executable starts faster than a version manager's wrapper.
		probe := "import sys; sys.path[:1] = []; import grpc, google.protobuf; print(sys.executable)"
		if executable, err := exec.Command(name, "-c", probe).Output(); err == nil {
			return strings.TrimSpace(string(executable)), nil
		}
	}
	return "", &host.Fault{Cause: host.NotExecutable, Detail: fmt.Sprintf(
		"found no Python with grpcio and protobuf (tried %s)\n"+
			"run `python3 -m pip install grpcio protobuf` (Debian: apt install python3-grpcio python3-protobuf),\n"+
			"or set RBM_PYTHON to an interpreter that has them", strings.Join(names, ", "))}
}

// FileDigest returns the SHA-256 of a file.
func FileDigest(path string) (string, error) {
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer file.Close()
	hash := sha256.New()
	_, err = io.Copy(hash, file)
	return fmt.Sprintf("sha256:%x", hash.Sum(nil)), err
}

// watchFile returns a check that fails once the file has been replaced: every
// batch starts the program anew, and two versions must not share one name.
func watchFile(path string) func() error {
	stamp := func() string {
		info, err := os.Stat(path)
		if err != nil {
			return ""
		}
		return fmt.Sprint(info.Size(), info.ModTime().UnixNano())
	}
	first := stamp()
	return func() error {
		if stamp() != first {
			return fmt.Errorf("%s changed during the run; stopped so as not to mix two versions", path)
		}
		return nil
	}
}
