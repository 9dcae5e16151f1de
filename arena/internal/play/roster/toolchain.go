package roster

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"sync"

	"github.com/rbm-arena/rbm/arena/internal/play/host"
)

// code is a program that is ready to start. Entries that differ only in their settings share it.
type code struct {
	program host.Program
	digest  string
	ledger  *ledger
}

// toolchain makes programs out of plugin sources, in a scratch folder.
type toolchain struct {
	dir    string
	python func() (python, error)
	// prepared holds the code of each source, by its real path.
	prepared map[string]func() (*code, error)
}

func newToolchain(ctx context.Context, dir string, notify func(string)) *toolchain {
	return &toolchain{
		dir: dir, prepared: map[string]func() (*code, error){},
		python: sync.OnceValues(func() (python, error) { return setUpPython(ctx, dir, notify) }),
	}
}

// codeOf returns the function that prepares a source, once however often it is entered.
func (t *toolchain) codeOf(ctx context.Context, source string) (func() (*code, error), error) {
	path, err := filepath.Abs(source)
	if err != nil {
		return nil, err
	}
	// A link to a program keeps its name, which the program may go by.
	path = filepath.Join(resolved(filepath.Dir(path)), filepath.Base(path))
	if filepath.Ext(path) == ".go" {
		path = filepath.Dir(path)
	}
	identity := resolved(path)
	if filepath.Ext(identity) == ".py" {
		path = identity
	}
	if t.prepared[identity] == nil {
		scratch := filepath.Join(t.dir, fmt.Sprintf("plugin-%d", len(t.prepared)+1))
		t.prepared[identity] = sync.OnceValues(func() (*code, error) { return t.prepare(ctx, path, scratch) })
	}
	return t.prepared[identity], nil
}

// prepare may use the file scratch, for the built program or a script's log.
func (t *toolchain) prepare(ctx context.Context, path, scratch string) (*code, error) {
	info, err := os.Stat(path)
	switch {
	case err != nil:
	case info.IsDir():
		path, err = build(ctx, path, scratch)
	case !info.Mode().IsRegular():
		err = &host.Fault{Cause: host.NotExecutable, Detail: "it is not a regular file"}
	}
	if err != nil {
		return nil, err
	}
	c := &code{program: host.Program{Path: path}, ledger: newLedger(path, "")}
	c.program.Unchanged = c.ledger.check
	if c.digest, err = FileDigest(path); err != nil {
		return nil, &host.Fault{Cause: host.NotExecutable, Detail: err.Error()}
	}
	if filepath.Ext(path) == ".py" {
		interpreter, err := t.python()
		if err != nil {
			return nil, err
		}
		c.ledger.log = scratch
		interpreter.run(&c.program, scratch)
	}
	return c, nil
}

func build(ctx context.Context, dir, binary string) (string, error) {
	if _, err := exec.LookPath("go"); err != nil {
		return "", &host.Fault{Cause: host.BuildFailed, Detail: "building Go source needs the go command on PATH; install Go, or give a built executable"}
	}
	if runtime.GOOS == "windows" {
		binary += ".exe"
	}
	// Without a VCS stamp, a commit does not change the digest. -trimpath would make it the same in
	// any folder too, but shares no cache with the author's own builds, which costs a minute.
	cmd := exec.CommandContext(ctx, "go", "build", "-buildvcs=false", "-ldflags=-w", "-o", binary, ".")
	// The program is for this machine, whatever the shell is set up to compile for, and a
	// relative TMPDIR would mean another folder there.
	cmd.Dir, cmd.Env = dir, append(os.Environ(), "GOOS=", "GOARCH=", "TMPDIR="+filepath.Dir(binary))
	output, err := cmd.CombinedOutput()
	if ctx.Err() != nil {
		return "", context.Cause(ctx)
	}
	if err != nil {
		return "", &host.Fault{Cause: host.BuildFailed, Detail: "go build failed in " + dir, Stderr: fmt.Sprintf("%.2000s", output)}
	}
	return binary, nil
}
