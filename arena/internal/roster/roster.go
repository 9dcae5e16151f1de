// Package roster turns --strategy and --plugin arguments into players: it
// finds and builds programs, asks them what they are, and sets their parameters.
package roster

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

	"github.com/rbm-arena/rbm/arena/internal/host"
	"github.com/rbm-arena/rbm/arena/internal/score"
	"github.com/rbm-arena/rbm/sdk"
	"github.com/rbm-arena/rbm/sdk/wire"
)

// Request names who should play.
type Request struct {
	Builtins []sdk.Definition
	// BuiltinCommand, followed by a name, serves that built-in.
	BuiltinCommand []string
	// Strategies holds built-in names, "all" or "none". Empty means all.
	Strategies []string
	Plugins    []string
}

// Entry is an entrant that is ready to play.
type Entry struct {
	score.Entrant
	Player *host.Player
	// Params are the parameters that it declares.
	Params []*wire.Param
	// Fault says why it cannot play at all. Its player then forfeits every game.
	Fault *host.Fault
}

// candidate is a program that has not been started yet.
type candidate struct {
	// flag and source are its command-line argument, without the settings.
	flag, source string
	settings     []setting
	// prepare returns the program and its digest; a *host.Fault if it cannot be built.
	prepare func(ctx context.Context) (host.Program, string, error)
}

// Assemble returns the entries in the order requested. A plugin that does not
// work is an Entry with a Fault; an error means that the request is wrong.
func Assemble(ctx context.Context, h *host.Host, request Request) ([]*Entry, error) {
	candidates, err := builtinCandidates(request)
	if err != nil {
		return nil, err
	}
	plugins, err := pluginCandidates(h, request.Plugins)
	if err != nil {
		return nil, err
	}
	if candidates = append(candidates, plugins...); len(candidates) == 0 {
		return nil, errors.New("nobody would play; name a --strategy or a --plugin")
	}
	entries := make([]*Entry, len(candidates))
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(2 * runtime.GOMAXPROCS(0))
	for i, c := range candidates {
		group.Go(func() (err error) {
			entries[i], err = c.enter(ctx, h)
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	return settleNames(entries)
}

func (c candidate) enter(ctx context.Context, h *host.Host) (*Entry, error) {
	entry := &Entry{Entrant: score.Entrant{Division: score.Strict, Flags: []string{c.flag, c.source + joinSettings(c.settings)}}}
	program, digest, err := c.prepare(ctx)
	entry.Digest = digest
	var description *wire.Description
	if err == nil {
		description, err = h.Describe(ctx, program)
	}
	if err == nil {
		err = checkDescription(description)
	}
	if errors.As(err, &entry.Fault) {
		entry.Name = filepath.Base(c.source) + joinSettings(c.settings)
		entry.Player = host.BrokenPlayer(entry.Fault)
		return entry, nil
	}
	if err != nil {
		return nil, err
	}

	chosen, err := applySettings(description, c.settings)
	if err != nil {
		return nil, fmt.Errorf("%s %s: %w", c.flag, entry.Flags[1], err)
	}
	entry.Name, entry.Digest = chosen.name, digest+chosen.changes
	entry.Description, entry.Randomized, entry.Params = description.Description, description.Randomized, description.Params
	if description.Division == wire.Division_DIVISION_REQUEUE {
		entry.Division = score.Requeue
	}
	program.Name = entry.Name
	entry.Player = h.NewPlayer(program, description.Division, chosen.values)
	return entry, nil
}

// settleNames drops an entry that was requested twice and refuses two different ones of one name.
func settleNames(entries []*Entry) ([]*Entry, error) {
	for _, entry := range entries {
		// A broken plugin never said its name, so it must not take that of another.
		if entry.Fault != nil && slices.ContainsFunc(entries, func(e *Entry) bool { return e != entry && e.Name == entry.Name }) {
			entry.Name = "./" + strings.TrimPrefix(entry.Flags[1], "./")
		}
	}
	var unique []*Entry
	for _, entry := range entries {
		i := slices.IndexFunc(unique, func(e *Entry) bool { return e.Name == entry.Name })
		switch {
		case i < 0:
			unique = append(unique, entry)
		case unique[i].Digest != entry.Digest:
			return nil, fmt.Errorf("%s and %s are both called %q; rename one, as in %s %s:as=NAME",
				strings.Join(unique[i].Flags, " "), strings.Join(entry.Flags, " "), entry.Name, entry.Flags[0], entry.Flags[1])
		}
	}
	return unique, nil
}

// Alone returns the flags that enter e and nobody else.
func Alone(e score.Entrant) []string {
	if slices.Contains(e.Flags, "--plugin") {
		return append(slices.Clone(e.Flags), "--strategy", "none")
	}
	return e.Flags
}
