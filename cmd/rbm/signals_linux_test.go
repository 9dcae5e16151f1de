package main

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"
)

// background is a running rbm, whose processes all have their own TMPDIR.
type background struct {
	*exec.Cmd
	tmp            string
	stdout, stderr bytes.Buffer
}

func start(t *testing.T, dir string, args ...string) *background {
	t.Helper()
	// t.TempDir is too long for a socket path, and rbm would pass it over.
	tmp, err := os.MkdirTemp("/tmp", "t")
	if err != nil {
		t.Fatal(err)
	}
	b := &background{Cmd: exec.Command("rbm", args...), tmp: tmp}
	b.Dir, b.Env, b.Stdout, b.Stderr = dir, append(os.Environ(), "TMPDIR="+tmp), &b.stdout, &b.stderr
	if err := b.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		_ = b.Process.Kill()
		_ = os.RemoveAll(tmp)
	})
	return b
}

// processes returns, by their folders in /proc, the command lines of rbm and everything that it started.
func (b *background) processes() map[string]string {
	commands := map[string]string{}
	environments, _ := filepath.Glob("/proc/[0-9]*/environ")
	for _, path := range environments {
		if environment, _ := os.ReadFile(path); bytes.Contains(environment, []byte("TMPDIR="+b.tmp+"\x00")) {
			command, _ := os.ReadFile(filepath.Join(filepath.Dir(path), "cmdline"))
			commands[filepath.Dir(path)] = string(command)
		}
	}
	return commands
}

// find returns the folder in /proc of a process with these words in its command line, or "".
func (b *background) find(words ...string) string {
	for folder, command := range b.processes() {
		if strings.Contains(command, strings.Join(words, "\x00")) {
			return folder
		}
	}
	return ""
}

func (b *background) stop(t *testing.T, signal syscall.Signal) int {
	t.Helper()
	if err := b.Process.Signal(signal); err != nil {
		t.Fatal(err)
	}
	return b.wait(t)
}

// wait returns the exit code once no process and no file is left.
func (b *background) wait(t *testing.T) int {
	t.Helper()
	code := exitCode(b.Wait())
	await(t, "the end of all processes and sockets", func() bool {
		files, _ := os.ReadDir(b.tmp)
		return len(b.processes())+len(files) == 0
	})
	return code
}

func await(t *testing.T, what string, done func() bool) {
	t.Helper()
	for deadline := time.Now().Add(time.Minute); !done(); time.Sleep(25 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("gave up waiting for %s", what)
		}
	}
}

func folderWith(t *testing.T, name, content string) string {
	dir := t.TempDir()
	// A process forked while the file is open for writing would make it impossible to execute.
	syscall.ForkLock.RLock()
	defer syscall.ForkLock.RUnlock()
	if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o755); err != nil {
		t.Fatal(err)
	}
	return dir
}

func TestASignalLeavesNotEvenAStoppedPluginsChild(t *testing.T) {
	for signal, code := range map[syscall.Signal]int{syscall.SIGINT: 1, syscall.SIGTERM: 1, syscall.SIGKILL: -1} {
		t.Run(signal.String(), func(t *testing.T) {
			t.Parallel()
			dir := folderWith(t, "stuck", "#!/bin/sh\nsleep 0.2\nsleep 600 &\nkill -STOP $$\n")
			b := start(t, dir, "tournament", "--strategy", "bw", "--plugin", "stuck", "--start-timeout", "5m")
			await(t, "the plugin's child", func() bool { return b.find("sleep", "600") != "" })
			if got := b.stop(t, signal); got != code {
				t.Fatalf("exit code %d, want %d\n%s", got, code, &b.stderr)
			}
		})
	}
}

func TestATournamentResumes(t *testing.T) {
	t.Parallel()
	// While the folder hold exists, only the plugin's first process starts, so the run cannot end before its signal.
	dir := folderWith(t, "gated", "#!/bin/sh\n[ -e hold ] && ! mkdir hold/started && exec sleep 600\nexec rbm serve-builtin rc\n")
	suite := folderWith(t, "suite.toml", "trials = 1\n[[workload]]\ngenerate = \"uniform:n=60\"\nbuffers = [8, 12]\nsequences = 50\n")
	args := []string{
		"tournament", "--suite", filepath.Join(suite, "suite.toml"), "--strategy", "bw", "--plugin", "gated", "--start-timeout", "5m",
		"--reference", "lemma1", "--jobs", "1", "--out",
	}
	complete := func(t *testing.T, out string) string {
		if b := start(t, dir, append(args, out)...); b.wait(t) != 0 {
			t.Fatal(&b.stderr)
		}
		return read(t, dir, out, "games.csv")
	}
	want := complete(t, "whole")
	signaled := func(signal syscall.Signal) func(*testing.T, string) string {
		return func(t *testing.T, out string) string {
			hold := filepath.Join(dir, "hold")
			if err := os.Mkdir(hold, 0o755); err != nil {
				t.Fatal(err)
			}
			defer os.RemoveAll(hold)
			b := start(t, dir, append(args, out)...)
			await(t, "the first results", func() bool {
				info, err := os.Stat(filepath.Join(dir, out, "results.jsonl"))
				return err == nil && info.Size() > 0
			})
			b.stop(t, signal)
			return b.stderr.String()
		}
	}
	for name, c := range map[string]struct {
		interrupt func(*testing.T, string) string
		says      string
	}{
		"ctrl-c": {signaled(syscall.SIGINT), "interrupted; finished games are saved"},
		"kill-9": {signaled(syscall.SIGKILL), ""},
		"full-disk": {func(_ *testing.T, out string) string {
			// A limit on the size of files fails a write halfway, as a full disk does.
			shell := exec.Command("sh", append([]string{"-c", `ulimit -f 40; exec rbm "$@"`, "sh"}, append(args, out)...)...)
			shell.Dir = dir
			output, _ := shell.CombinedOutput()
			return string(output)
		}, "cannot save results"},
	} {
		t.Run(name, func(t *testing.T) {
			said := c.interrupt(t, name)
			if _, err := os.Stat(filepath.Join(dir, name, "games.csv")); err == nil || !strings.Contains(said, c.says) {
				t.Fatalf("the run was not interrupted as it should be: %s", said)
			}
			if complete(t, name) != want {
				t.Fatal("games.csv differs from that of an uninterrupted run")
			}
		})
	}
}

func TestCtrlCEndsALongGame(t *testing.T) {
	t.Parallel()
	b := start(t, t.TempDir(), "run", "--workload", "uniform:n=500000:colors=100000", "-k", "50000", "--strategy", "bw", "--reference", "lemma1")
	// The game takes a hundred times as long as it is given here, and a start takes less.
	await(t, "the game", func() bool {
		const userTicks = 13
		stat, _ := os.ReadFile(filepath.Join(b.find(serveBuiltin), "stat"))
		fields := strings.Fields(string(stat))
		return len(fields) > userTicks && len(fields[userTicks]) > 1 // a tenth of a second
	})
	if code := b.stop(t, syscall.SIGINT); code != 1 || !strings.Contains(b.stderr.String(), "interrupted") {
		t.Fatalf("exit code %d\n%s", code, &b.stderr)
	}
}

func TestCtrlCMakesSolveReportItsBracket(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	if b := start(t, dir, "generate", "uniform:n=20000:colors=50", "--out", "big.txt"); b.wait(t) != 0 {
		t.Fatal(&b.stderr)
	}
	b := start(t, dir, "solve", "big.txt", "-k", "50", "--time-limit", "0", "--format", "jsonl", "--certificate", "proof.json")
	await(t, "the certificate's temporary file", func() bool {
		files, _ := os.ReadDir(dir)
		return len(files) > 1
	})
	if code := b.stop(t, syscall.SIGINT); code != 0 || !strings.Contains(b.stdout.String(), `"exact":false`) {
		t.Fatalf("exit code %d\n%s%s", code, &b.stdout, &b.stderr)
	}
	if b := start(t, dir, "verify", "proof.json"); b.wait(t) != 0 {
		t.Fatal(&b.stderr)
	}
}
