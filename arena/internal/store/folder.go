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

	"github.com/rbm-arena/rbm/arena/internal/safetext"
	"github.com/rbm-arena/rbm/arena/internal/score"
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
	s.dir = dir
	file, err := os.Open(filepath.Join(dir, journalFile))
	if errors.Is(err, fs.ErrNotExist) {
		return s, nil
	}
	if err != nil {
		return nil, err
	}
	defer file.Close()
	_, err = s.load(file)
	return s, err
}

func (s *Store) load(file *os.File) (complete int64, err error) {
	complete, damaged, err := scanJournal(file, s.apply)
	if len(damaged) > 0 {
		s.Notices = append(s.Notices, fmt.Sprintf("%s: ignored %d damaged lines, the first being line %d; resuming plays what they held again",
			file.Name(), len(damaged), damaged[0]))
	}
	return complete, err
}

// Lock keeps other runs from writing to a folder until unlock is called or the process ends.
func Lock(dir string) (unlock func() error, err error) {
	lock := flock.New(filepath.Join(dir, lockFile))
	locked, err := lock.TryLock()
	if err != nil {
		return nil, fmt.Errorf("cannot lock %s for writing: %w", dir, err)
	}
	if !locked {
		return nil, fmt.Errorf("another rbm is writing to %s; wait for it, or give each run a folder of its own", dir)
	}
	return lock.Unlock, nil
}

// Open makes dir a result folder for the contest, or resumes the one in it. The
// results of the strategies named in drop are voided; the manifest's other
// entrants join those of the folder. It refuses to mix different contests or plugins.
func Open(dir string, m Manifest, drop []string) (*Store, error) {
	if err := m.check(); err != nil {
		return nil, fmt.Errorf("the contest cannot be stored: %w", err)
	}
	if err := claim(dir); err != nil {
		return nil, err
	}
	s := New(m)
	s.dir = dir
	var err error
	if s.unlock, err = Lock(dir); err != nil {
		return nil, err
	}
	if err := s.resume(drop); err != nil {
		return nil, errors.Join(err, s.Close())
	}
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

func (s *Store) resume(drop []string) error {
	old, err := readManifest(s.dir)
	if errors.Is(err, fs.ErrNotExist) {
		old, old.Entrants = s.Manifest, nil
		err = writeManifest(s.dir, old)
	}
	if err != nil {
		return err
	}
	joined, err := s.join(old, drop)
	if err != nil {
		return err
	}

	path := filepath.Join(s.dir, journalFile)
	file, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE, 0o666)
	if err != nil {
		return err
	}
	s.journal = &journal{file: file}
	complete, err := s.load(file)
	if err == nil {
		err = file.Truncate(complete)
	}
	if err == nil {
		_, err = file.Seek(complete, io.SeekStart)
	}
	if err != nil {
		return err
	}
	// Old games are voided on disk before the manifest can name a new plugin for them.
	for _, name := range drop {
		if err := s.Add(Record{Drop: name}); err != nil {
			return err
		}
	}
	if err := s.journal.sync(); err != nil {
		return err
	}
	s.Manifest = joined
	return writeManifest(s.dir, joined)
}

// join returns the folder's manifest with this run's entrants added.
func (s *Store) join(old Manifest, drop []string) (Manifest, error) {
	wanted := s.Manifest
	if difference := old.differs(wanted); difference != "" {
		return old, fmt.Errorf("%s holds another contest: %s; choose a new folder, or repeat the earlier options", s.dir, difference)
	}
	if old.Shard != wanted.Shard {
		return old, fmt.Errorf("%s holds shard %v, not %v; give each shard a folder of its own", s.dir, old.Shard, wanted.Shard)
	}
	for _, name := range drop {
		if old.entrant(name) < 0 {
			s.Notices = append(s.Notices, fmt.Sprintf("--drop: %s holds no strategy %q", s.dir, name))
		}
	}
	old.Entrants = slices.DeleteFunc(old.Entrants, func(e score.Entrant) bool { return slices.Contains(drop, e.Name) })
	for _, e := range wanted.Entrants {
		switch i := old.entrant(e.Name); {
		case i < 0:
			old.Entrants = append(old.Entrants, e)
		case !sameEntrant(old.Entrants[i], e):
			return old, fmt.Errorf("%q has changed since its results in %s were made; add --drop %s to replace them, or choose a new folder",
				e.Name, s.dir, safetext.Shell(e.Name))
		}
	}
	if old.Build != wanted.Build {
		s.Notices = append(s.Notices, fmt.Sprintf("%s was begun by another build of rbm (%s); its results are kept", s.dir, old.Version))
	}
	return old, nil
}

func sameEntrant(a, b score.Entrant) bool {
	return a.Digest == b.Digest && a.Division == b.Division && a.Randomized == b.Randomized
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
