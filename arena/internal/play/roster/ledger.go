package roster

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/rbm-arena/rbm/arena/internal/results/score"
)

// A ledger holds the files that make up a plugin: its program and, for a script,
// what its processes have read. Every batch starts the program anew, and two
// versions must not share one name, so none of them may change during a run.
type ledger struct {
	program string
	// log is where the launcher reports files; empty for an executable.
	log string

	mu      sync.Mutex
	logRead int64
	stamps  map[string]stamp
	written map[string]bool
	files   map[place]score.File
	started bool
}

// A place is a file as the plugin names it.
type place struct {
	path string // absolute
	// inWorkingDir says that the plugin gave a relative path.
	inWorkingDir bool
}

// A stamp changes whenever a file is written.
type stamp struct{ size, nanos int64 }

var noFile = stamp{size: -1}

func stampOf(path string) stamp {
	info, err := os.Stat(path)
	if err != nil {
		return noFile
	}
	return stamp{info.Size(), info.ModTime().UnixNano()}
}

func newLedger(program, log string) *ledger {
	return &ledger{
		program: program, log: log,
		stamps: map[string]stamp{program: stampOf(program)}, written: map[string]bool{}, files: map[place]score.File{},
	}
}

// check takes in what the launcher has reported, and fails if any file has changed since it was first used.
func (l *ledger) check() error {
	l.mu.Lock()
	defer l.mu.Unlock()
	if err := l.readLog(); err != nil {
		return fmt.Errorf("cannot tell which files %s reads: %w", l.program, err)
	}
	for path, first := range l.stamps {
		if !l.written[path] && stampOf(path) != first {
			return fmt.Errorf("%s changed during the run; stopped so as not to mix two versions", path)
		}
	}
	return nil
}

func (l *ledger) readLog() error {
	if l.log == "" {
		return nil
	}
	file, err := os.Open(l.log)
	if errors.Is(err, fs.ErrNotExist) {
		return nil // no process has got that far
	}
	if err != nil {
		return err
	}
	defer file.Close()
	news, err := io.ReadAll(io.NewSectionReader(file, l.logRead, 1<<62))
	if err != nil {
		return err
	}
	news = news[:bytes.LastIndexByte(news, '\n')+1]
	l.logRead += int64(len(news))
	for line := range bytes.Lines(news) {
		var how, path string
		var seen stamp
		if _, err := fmt.Sscanf(string(line), "%s %d %d %x", &how, &seen.size, &seen.nanos, &path); err != nil {
			return err
		}
		if how == "writes" {
			l.written[path] = true
		} else {
			l.note(place{path, how == "reads-here"}, seen)
		}
	}
	return nil
}

// note adds a file as it was at the stamp seen. If it has changed since, the next check fails.
func (l *ledger) note(p place, seen stamp) {
	if _, known := l.stamps[p.path]; !known {
		l.stamps[p.path] = seen
	}
	if _, known := l.files[p]; !known {
		digest, err := FileDigest(p.path)
		if err != nil {
			digest = score.Absent
		}
		l.files[p] = score.File{Path: l.portable(p), InWorkingDir: p.inWorkingDir, AtStart: !l.started, Digest: digest}
	}
}

// base returns the folder that a stored path starts from.
func (l *ledger) base(inWorkingDir bool) string {
	if inWorkingDir {
		dir, _ := os.Getwd() // without one, nothing was found there
		return resolved(dir)
	}
	return filepath.Dir(l.program)
}

func resolved(path string) string {
	target, _ := filepath.EvalSymlinks(path)
	return cmp.Or(target, path)
}

// portable returns a path that stays the same when the plugin's folder moves.
func (l *ledger) portable(p place) string {
	relative, err := filepath.Rel(l.base(p.inWorkingDir), p.path)
	if err != nil || !p.inWorkingDir && !filepath.IsLocal(relative) {
		return p.path
	}
	return filepath.ToSlash(relative)
}

// finishStart ends the time in which files count as read at every start.
func (l *ledger) finishStart() {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.started = true
}

// Files returns the files that the entry has read so far, after making sure that
// it also knows those of an earlier run. Only a script has any; its own is the first.
func (e *Entry) Files(earlier ...score.File) []score.File {
	l := e.ledger
	if l == nil || l.log == "" {
		return nil
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	for _, file := range earlier {
		path := filepath.FromSlash(file.Path)
		if !filepath.IsAbs(path) {
			path = filepath.Join(l.base(file.InWorkingDir), path)
		}
		if l.written[path] = l.written[path] || file.Digest == score.Written; file.Path != score.Script {
			l.note(place{path, file.InWorkingDir}, stampOf(path))
		}
	}
	files := []score.File{{Path: score.Script, AtStart: true}}
	byPath := func(a, b place) int { return strings.Compare(a.path, b.path) }
	for _, p := range slices.SortedFunc(maps.Keys(l.files), byPath) {
		file := l.files[p]
		if l.written[p.path] {
			file.Digest = score.Written
		}
		// What the plugin wrote and removed again was scratch.
		if p.path != l.program && (!l.written[p.path] || stampOf(p.path) != noFile) {
			files = append(files, file)
		}
	}
	return files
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
