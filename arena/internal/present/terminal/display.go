// Package terminal words the results of single commands for people. Tournament
// standings are package report's job.
package terminal

import (
	"fmt"
	"io"
	"strings"

	"github.com/rbm-arena/rbm/arena/internal/game"
	"github.com/rbm-arena/rbm/arena/internal/present/safetext"
	"github.com/rbm-arena/rbm/arena/internal/results/score"
)

// Items returns the labels of color ids on one line, quoted where a label holds the separator.
func Items(in game.Instance, items []int) string {
	named := in.Name(items)
	for i, label := range named {
		if named[i] = safetext.Terminal(label); strings.Contains(label, ",") {
			named[i] = `"` + strings.ReplaceAll(named[i], `"`, `""`) + `"`
		}
	}
	return strings.Join(named, ",")
}

// Optimum says what is known about the optimum of an instance.
func Optimum(in score.Instance) string {
	if in.Exact() {
		return fmt.Sprintf("optimum %d (proven by %s)", in.OptLower, in.Method)
	}
	return fmt.Sprintf("optimum between %d and %d (not proven; lower bound by %s)", in.OptLower, in.OptUpper, in.Method)
}

// Indent writes text of several lines, each made safe and put after prefix.
func Indent(w io.Writer, prefix, text string) {
	for line := range strings.Lines(text) {
		line = strings.ReplaceAll(strings.TrimRight(line, "\r\n"), "\t", "    ")
		fmt.Fprintln(w, prefix+safetext.Terminal(line))
	}
}
