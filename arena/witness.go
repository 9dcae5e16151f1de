package arena

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"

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

// strategyArguments returns those that make another command play the same strategy in the same way.
func strategyArguments(entry *roster.Entry, k int, seed uint64) []string {
	words := slices.Concat([]string{"-k", strconv.Itoa(k)}, roster.Alone(entry.Entrant), entry.Limits().Flags())
	if seed != DefaultSeed {
		words = append(words, "--seed", strconv.FormatUint(seed, 10))
	}
	return words
}

// writeWitness writes an input file with a comment for each note, and a line for each input.
func writeWitness(w io.Writer, title string, notes []string, inputs ...game.Instance) error {
	lines := make([]string, len(inputs))
	for i, in := range inputs {
		lines[i] = spellItems(in)
	}
	return terminal.WitnessFile(w, title, notes, lines...)
}
