package arena

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/rbm-arena/rbm/arena/internal/game"
	"github.com/rbm-arena/rbm/arena/internal/play/host"
	"github.com/rbm-arena/rbm/arena/internal/play/roster"
	"github.com/rbm-arena/rbm/arena/internal/present/terminal"
	"github.com/rbm-arena/rbm/arena/internal/source/costs"
	"github.com/rbm-arena/rbm/arena/internal/study/ratio/crew"
	"github.com/rbm-arena/rbm/arena/internal/text/safetext"
)

// This file holds what Adversary and Ratio share.

// pricedColors counts a palette's colors, among which some switch must cost something.
func pricedColors(palette *costs.Palette, argument string) (int, error) {
	colors := len(palette.All.Labels)
	if _, dearest := palette.All.CostRange(); colors < 2 || dearest == 0 {
		return 0, usagef("--costs %s: no switch among the first %s costs anything", argument, safetext.Count(colors, "color"))
	}
	return colors, nil
}

func entryAt(entry *roster.Entry, k int) string {
	return fmt.Sprintf("%s (%s) at k = %d", safetext.Terminal(entry.Name), entry.Division, k)
}

// writeWitness writes an input file with a comment for each note, and a line for each input.
func writeWitness(w io.Writer, title string, notes []string, inputs ...game.Instance) error {
	_, err := fmt.Fprintf(w, "# A witness against %s\n# %s\n", title, strings.Join(notes, "\n# "))
	for i := 0; i < len(inputs) && err == nil; i++ {
		_, err = fmt.Fprintln(w, spellItems(inputs[i]))
	}
	return err
}

// explainFault prints the details of a plugin's fault or forfeit, and returns its last line; nil for any other error.
// where says how to find the input of a forfeit.
func (a *Arena) explainFault(name string, err error, where func(game.Instance) string) error {
	if fault, ok := errors.AsType[*host.Fault](err); ok {
		terminal.Fault(a.Stderr, fault.Detail, fault.Stderr)
		return fmt.Errorf("%s failed: %s", name, fault.Cause)
	}
	if forfeit, ok := errors.AsType[*crew.Forfeit](err); ok {
		terminal.Fault(a.Stderr, forfeit.Game.Detail, forfeit.Game.Stderr)
		return fmt.Errorf("%w, at step %d of the input %s", forfeit, forfeit.Game.Decisions, where(forfeit.Input))
	}
	return nil
}
