package arena

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"syscall"

	"github.com/rbm-arena/rbm/arena/internal/present/records"
	"github.com/rbm-arena/rbm/arena/internal/present/report"
	"github.com/rbm-arena/rbm/arena/internal/results/atomicfile"
	"github.com/rbm-arena/rbm/arena/internal/results/store"
)

// ReportOptions are the options of [Arena.Report].
type ReportOptions struct {
	Dir string
	// Out is where the files go, if not into Dir.
	Out    string
	Format string
	// Strategies and Workloads select by name, with * for any text. A selection's files go only to Out.
	Strategies, Workloads []string
}

// Report writes a result folder's tables and page again, and prints its standings.
func (a *Arena) Report(opts ReportOptions) error {
	if err := checkFormat(&opts.Format); err != nil {
		return err
	}
	kept, err := store.Read(opts.Dir)
	if err != nil {
		return usage(err)
	}
	if len(opts.Strategies)+len(opts.Workloads) > 0 {
		if err := kept.Select(opts.Strategies, opts.Workloads); err != nil {
			return usage(err)
		}
		if opts.Out == "" {
			a.notify("--out DIR writes the files of a selection")
			return a.conclude(kept, "", opts.Format)
		}
		if _, err := store.Read(opts.Out); err == nil {
			return usagef("--out %s is a result folder, whose report a selection must not replace; choose a new folder", opts.Out)
		}
	}
	out := cmp.Or(opts.Out, opts.Dir)
	if err := os.MkdirAll(out, 0o777); err != nil {
		return usagef("--out: %w", err)
	}
	unlock, err := store.Lock(out)
	if err == nil {
		defer func() { _ = unlock() }()
		err = a.conclude(kept, out, opts.Format)
	}
	if unlock == nil || errors.Is(err, fs.ErrPermission) || errors.Is(err, syscall.EROFS) {
		return usagef("%w\n--out DIR writes the report elsewhere", err)
	}
	return err
}

// DropOptions are the options of [Arena.Drop].
type DropOptions struct {
	Dir string
	// Strategies are names as the standings show them.
	Strategies []string
	Format     string
}

// Drop removes strategies from a result folder, and writes its report again.
func (a *Arena) Drop(opts DropOptions) error {
	if err := checkFormat(&opts.Format); err != nil {
		return err
	}
	kept, err := store.Edit(opts.Dir)
	if err != nil {
		return usage(err)
	}
	defer kept.Close()
	var held []string
	for _, e := range kept.Manifest.Entrants {
		held = append(held, e.Name)
	}
	for _, name := range opts.Strategies {
		if !slices.Contains(held, name) {
			return usagef("%s holds no strategy %q; it has %q", opts.Dir, name, held)
		}
	}
	if err := kept.Admit(nil, opts.Strategies); err != nil {
		return folderError(err)
	}
	a.notify(fmt.Sprintf("removed %q from %s", opts.Strategies, opts.Dir))
	// What the others forfeited or have left to play is no failure of this command.
	_, err = a.restate(kept, opts.Dir, opts.Format)
	return cmp.Or(err, kept.Close())
}

// MergeOptions are the options of [Arena.Merge].
type MergeOptions struct {
	// Dirs are the result folders of all the shards.
	Dirs   []string
	Out    string
	Format string
}

// Merge joins shards into one result folder, as if one run had filled it.
func (a *Arena) Merge(opts MergeOptions) error {
	if len(opts.Dirs) == 0 || opts.Out == "" {
		return usagef("name the shards' folders and a new one, as in: rbm merge shard-1 shard-2 --out merged")
	}
	if err := checkFormat(&opts.Format); err != nil {
		return err
	}
	var shards []*store.Store
	var unreadable []error
	for _, dir := range opts.Dirs {
		shard, err := store.Read(dir)
		if err != nil {
			unreadable = append(unreadable, usage(err))
			continue
		}
		a.notify(shard.Notices...)
		shards = append(shards, shard)
	}
	if len(shards) == 0 {
		return errors.Join(unreadable...)
	}
	whole, err := store.CheckShards(shards)
	if err := errors.Join(append(unreadable, err)...); err != nil {
		return err
	}
	merged, err := store.Open(opts.Out, whole)
	if err != nil {
		return folderError(err)
	}
	defer merged.Close()
	if err := merged.Absorb(shards); err != nil {
		return err
	}
	return cmp.Or(a.conclude(merged, opts.Out, opts.Format), merged.Close())
}

// conclude restates stored results, and fails if any game was forfeit or is missing.
func (a *Arena) conclude(kept *store.Store, dir, format string) error {
	r, err := a.restate(kept, dir, format)
	if r == nil {
		return err
	}
	return cmp.Or(err, a.explainForfeits(r), unfinished(kept))
}

// restate prints stored results, and publishes them unless dir is "".
func (a *Arena) restate(kept *store.Store, dir, format string) (*Results, error) {
	a.notify(kept.Notices...)
	scores, err := kept.Results()
	if err != nil {
		return nil, err
	}
	r := newResults(nil, scores)
	if dir != "" {
		err = a.publish(dir, r)
	}
	return r, cmp.Or(err, report.Print(a.Stdout, r.ranked(), format))
}

// publish writes everything in a result folder that derives from its journal.
func (a *Arena) publish(dir string, r *Results) error {
	err := atomicfile.Write(filepath.Join(dir, "games.csv"), func(w io.Writer) error { return records.Games(w, r.scores) })
	if err == nil {
		err = report.Write(dir, r.ranked())
	}
	if err != nil {
		return fmt.Errorf("the results are safe, but their report was not written: %w", err)
	}
	a.notify("wrote " + filepath.Join(dir, "report.html") + ", with games.csv, the standings and the charts beside it")
	return nil
}

func unfinished(kept *store.Store) error {
	if names := kept.Unfinished(); len(names) > 0 {
		return fmt.Errorf("the tournament was interrupted, with games left for %q; run it again with them to resume, or remove them with `rbm drop`", names)
	}
	return nil
}

// folderError blames the user for a folder that cannot be opened, unless the disk is at fault.
func folderError(err error) error {
	if errors.Is(err, syscall.ENOSPC) || errors.Is(err, syscall.EFBIG) || errors.Is(err, syscall.EIO) {
		return fmt.Errorf("%w; the same command resumes once there is room", err)
	}
	return usage(err)
}
