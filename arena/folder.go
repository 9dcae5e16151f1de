package arena

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"

	"github.com/rbm-arena/rbm/arena/internal/present/report"
	"github.com/rbm-arena/rbm/arena/internal/results/store"
)

// ReportOptions are the options of [Arena.Report].
type ReportOptions struct {
	Dir string
	// Out is where the files go, if not into Dir. A path that ends in .html, .tex, .md, .csv or .json
	// gets that one file of the report, and one that ends in .pdf or .svg gets the Chart.
	Out    string
	Format string
	// Strategies and Workloads select by name, with * for any text. A selection's files go only to Out.
	Strategies, Workloads []string
	// Columns are those of the LaTeX and Markdown tables, from [ReportColumns]. They need Out.
	Columns []string
	// Names give strategies other names in tables and charts, each as "old=New". They need Out.
	Names []string
	// Chart is one of [ReportCharts]. It may be empty if Out is named after a chart.
	Chart string
	// Details is as in TournamentOptions.
	Details bool
}

// ReportColumns returns the values that ReportOptions.Columns may have.
func ReportColumns() []string { return report.ColumnKeys() }

// ReportCharts returns the values that ReportOptions.Chart may have.
func ReportCharts() []string { return report.ChartNames() }

// Report writes a result folder's tables and page again, and prints its standings.
func (a *Arena) Report(opts ReportOptions) error {
	if err := checkFormat(&opts.Format); err != nil {
		return err
	}
	kept, err := store.Read(opts.Dir)
	if err != nil {
		return usage(err)
	}
	to, err := opts.settle(kept)
	switch {
	case err != nil:
		return usage(err)
	case to.path == "":
		a.notify("--out DIR writes the files of a selection")
		return a.conclude(kept, to, opts.Format)
	case to.file != "":
		if err := os.MkdirAll(filepath.Dir(to.path), 0o777); err != nil {
			return usagef("--out: %w", err)
		}
		return a.conclude(kept, to, opts.Format)
	}
	if err := os.MkdirAll(to.path, 0o777); err != nil {
		return usagef("--out: %w", err)
	}
	unlock, err := store.Lock(to.path)
	if err == nil {
		defer func() { _ = unlock() }()
		err = a.conclude(kept, to, opts.Format)
	}
	if unlock == nil || errors.Is(err, fs.ErrPermission) || errors.Is(err, syscall.EROFS) {
		return usagef("%w\n--out DIR writes the report elsewhere", err)
	}
	return err
}

// A destination is where a report goes: nowhere, into the folder at path, or as one of its files to path.
type destination struct {
	path, file string
	style      report.Style
	// details is for the standings that are printed.
	details bool
}

// settle narrows the results to the selection, and checks where and how their report is to be written.
func (opts ReportOptions) settle(kept *store.Store) (to destination, err error) {
	held := strategiesIn(kept)
	selects, styled := len(opts.Strategies)+len(opts.Workloads) > 0, len(opts.Columns)+len(opts.Names) > 0
	if selects {
		if err := kept.Select(opts.Strategies, opts.Workloads); err != nil {
			return to, err
		}
	}
	if to.style, err = report.NewStyle(opts.Columns, opts.Names, held, strategiesIn(kept)); err != nil {
		return to, err
	}
	if to.file, err = report.FileFor(opts.Out, opts.Chart); err != nil {
		return to, err
	}
	switch to.path, to.details = opts.Out, opts.Details; {
	case opts.Out == "" && styled:
		return to, errors.New("--columns and --name shape files, so add one, as in --out table.tex")
	case opts.Out == "" && !selects:
		to.path = opts.Dir
	case to.file != "" && belongsToResults(opts.Out):
		return to, fmt.Errorf("--out %s would replace a file of a result folder; choose another name", opts.Out)
	case to.file == "" && opts.Out != "" && (selects || styled) && isResultFolder(opts.Out):
		return to, fmt.Errorf("--out %s is a result folder, whose own report must stay whole; choose a new folder", opts.Out)
	}
	return to, to.style.CheckFile(to.file)
}

func strategiesIn(kept *store.Store) (names []string) {
	for _, e := range kept.Manifest.Entrants {
		names = append(names, e.Name)
	}
	return names
}

// manifestName is the file that makes a folder one of results.
const manifestName = "manifest.json"

func isResultFolder(dir string) bool {
	_, err := store.Read(dir)
	return err == nil
}

// belongsToResults reports whether a path is, or links to, a file that rbm keeps in a result folder.
func belongsToResults(path string) bool {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	dir, name := filepath.Dir(path), filepath.Base(path)
	return (report.IsFileName(name) || strings.EqualFold(name, manifestName)) && isResultFolder(dir)
}

// DropOptions are the options of [Arena.Drop].
type DropOptions struct {
	Dir string
	// Strategies are names as the standings show them.
	Strategies []string
	Format     string
	// Details is as in TournamentOptions.
	Details bool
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
	held := strategiesIn(kept)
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
	_, err = a.restate(kept, destination{path: opts.Dir, details: opts.Details}, opts.Format)
	return cmp.Or(err, kept.Close())
}

// MergeOptions are the options of [Arena.Merge].
type MergeOptions struct {
	// Dirs are the result folders of all the shards.
	Dirs   []string
	Out    string
	Format string
	// Details is as in TournamentOptions.
	Details bool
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
	return cmp.Or(a.conclude(merged, destination{path: opts.Out, details: opts.Details}, opts.Format), merged.Close())
}

// conclude restates stored results, and fails if any game was forfeit or is missing.
func (a *Arena) conclude(kept *store.Store, to destination, format string) error {
	r, err := a.restate(kept, to, format)
	if r == nil {
		return err
	}
	return cmp.Or(err, a.explainForfeits(r), unfinished(kept))
}

// restate prints stored results, and writes their report if it has a destination.
func (a *Arena) restate(kept *store.Store, to destination, format string) (*Results, error) {
	a.notify(kept.Notices...)
	scores, err := kept.Results()
	if err != nil {
		return nil, err
	}
	r := newResults(nil, scores)
	if to.path != "" {
		err = a.writeReport(to, r)
	}
	return r, cmp.Or(err, a.printStandings(r, format, to.details, to.path != "" && to.file == ""))
}

func (a *Arena) writeReport(to destination, r *Results) (err error) {
	var notices []string
	files, wrote := report.New(r.scores, r.ranked(), to.style), to.path
	if to.file != "" {
		notices, err = files.WriteFile(to.path, to.file)
	} else {
		notices, err = files.Write(to.path)
		wrote = filepath.Join(to.path, "report.html") + ", with games.csv, the standings and the charts beside it"
	}
	if err != nil {
		return fmt.Errorf("the results are safe, but their report was not written: %w", err)
	}
	a.notify(append(notices, "wrote "+wrote)...)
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
