package store

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/gofrs/flock"

	"github.com/rbm-arena/rbm/arena/internal/text/safetext"
)

const lockFile = ".lock"

// Read loads a result folder without changing it.
func Read(dir string) (*Store, error) {
	m, err := readManifest(dir)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("%s is not a result folder: it has no %s; `rbm tournament --out DIR` makes one", dir, manifestFile)
	}
	if err != nil {
		return nil, err
	}
	s := New(m)
	s.dir, s.Resumed = dir, true
	file, err := os.Open(filepath.Join(dir, journalFile))
	if errors.Is(err, fs.ErrNotExist) {
		return s, nil
	}
	if err != nil {
		return nil, err
	}
	defer file.Close()
	var damaged []int
	if s.intact, damaged, err = scanJournal(file, s.apply); len(damaged) > 0 {
		s.Notices = append(s.Notices, fmt.Sprintf("%s: ignored %s, the first being line %d; resuming plays what they held again",
			file.Name(), safetext.Count(len(damaged), "damaged line"), damaged[0]))
	}
	return s, err
}

// Lock keeps other runs from writing to a folder until unlock is called or the process ends.
func Lock(dir string) (unlock func() error, err error) {
	// The user's umask decides who shares the lock, as it does for the results.
	lock := flock.New(filepath.Join(dir, lockFile), flock.SetPermissions(0o666))
	locked, err := lock.TryLock()
	if _, exists := os.Lstat(lock.Path()); errors.Is(err, fs.ErrPermission) && exists == nil {
		return nil, fmt.Errorf("cannot lock %s for writing: %w; if no rbm is running there, remove that file", dir, err)
	}
	if err != nil {
		return nil, fmt.Errorf("cannot lock %s for writing: %w", dir, err)
	}
	if !locked {
		return nil, fmt.Errorf("another rbm is writing to %s; wait for it, or give each run a folder of its own", dir)
	}
	// Older folders have a private lock, which only its owner can open up.
	if manifest, err := os.Stat(filepath.Join(dir, manifestFile)); err == nil {
		_ = os.Chmod(lock.Path(), manifest.Mode().Perm())
	}
	return lock.Unlock, nil
}

// Edit locks and loads a result folder. Nothing in it changes before Admit.
func Edit(dir string) (*Store, error) {
	if _, err := readManifest(dir); err != nil {
		return Read(dir) // for its explanation
	}
	return locked(dir, func() (*Store, error) { return Read(dir) })
}

// Open is Edit for the folder of a contest, whose entrants it ignores. It makes the
// folder if there is none, and refuses one that holds another contest.
func Open(dir string, m Manifest) (*Store, error) {
	if err := m.check(); err != nil {
		return nil, fmt.Errorf("the contest cannot be stored: %w", err)
	}
	if err := claim(dir); err != nil {
		return nil, err
	}
	return locked(dir, func() (*Store, error) {
		if _, err := os.Stat(filepath.Join(dir, manifestFile)); errors.Is(err, fs.ErrNotExist) {
			m.Entrants = nil
			s := New(m)
			s.dir = dir
			return s, nil
		}
		s, err := Read(dir)
		if err != nil {
			return nil, err
		}
		return s, s.matches(m)
	})
}

func locked(dir string, load func() (*Store, error)) (*Store, error) {
	unlock, err := Lock(dir)
	if err != nil {
		return nil, err
	}
	s, err := load()
	if err != nil {
		return nil, errors.Join(err, unlock())
	}
	s.unlock = unlock
	return s, nil
}

// claim refuses a folder in which a report could overwrite someone's files.
func claim(dir string) error {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return fmt.Errorf("cannot make the result folder: %w", err)
	}
	entries, err := os.ReadDir(dir)
	if err != nil || slices.ContainsFunc(entries, func(e fs.DirEntry) bool { return e.Name() == manifestFile }) {
		return err
	}
	for _, entry := range entries {
		name := entry.Name()
		if name == journalFile || name == "games.csv" || name == "report.html" || strings.HasPrefix(name, "standings.") || filepath.Ext(name) == ".svg" {
			return fmt.Errorf("%s holds %s but no %s, so results could overwrite other files; choose a new folder", dir, name, manifestFile)
		}
	}
	return nil
}

func (s *Store) matches(wanted Manifest) error {
	old := s.Manifest
	if difference := old.differs(wanted); difference != "" {
		return fmt.Errorf("%s holds another contest: %s; choose a new folder, or repeat the earlier options", s.dir, difference)
	}
	if old.Shard != wanted.Shard {
		return fmt.Errorf("%s holds shard %v, not %v; give each shard a folder of its own", s.dir, old.Shard, wanted.Shard)
	}
	if s.OtherBuild = old.Build != wanted.Build; s.OtherBuild {
		s.Notices = append(s.Notices, fmt.Sprintf("%s was begun by another build of rbm (%s); its results are kept", s.dir, old.Version))
	}
	return nil
}

// openJournal gets the folder ready for records. A manifest comes first, which marks the folder as rbm's.
func (s *Store) openJournal() error {
	if !s.Resumed {
		if err := writeManifest(s.dir, s.Manifest); err != nil {
			return err
		}
	}
	file, err := os.OpenFile(filepath.Join(s.dir, journalFile), os.O_RDWR|os.O_CREATE, 0o666)
	if err != nil {
		return err
	}
	s.journal = &journal{file: file}
	if err := file.Truncate(s.intact); err != nil {
		return err
	}
	_, err = file.Seek(s.intact, io.SeekStart)
	return err
}

// Close makes the results durable and unlocks the folder.
func (s *Store) Close() error {
	var errs []error
	if s.journal != nil {
		if s.journal.failed == nil {
			errs = append(errs, s.journal.sync())
		}
		errs = append(errs, s.journal.file.Close())
	}
	if s.unlock != nil {
		errs = append(errs, s.unlock())
	}
	s.journal, s.unlock = nil, nil
	return errors.Join(errs...)
}
