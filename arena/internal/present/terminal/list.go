package terminal

import (
	"fmt"
	"io"
	"strings"

	"github.com/rbm-arena/rbm/arena/internal/present/tabular"
	"github.com/rbm-arena/rbm/arena/internal/results/score"
	"github.com/rbm-arena/rbm/arena/internal/text/safetext"
)

// A Term is something to type, with what it means.
type Term struct{ Name, Meaning string }

// Terms writes each name whole, so that it can be copied, and its meaning below it.
func Terms(w io.Writer, title string, terms []Term) error {
	const indent = "      "
	var text strings.Builder
	text.WriteString(tabular.Paragraphs(title))
	for _, term := range terms {
		fmt.Fprintf(&text, "  %s\n", safetext.Terminal(term.Name))
		for _, line := range tabular.Wrap(term.Meaning, tabular.Width-len(indent)) {
			text.WriteString(indent + line + "\n")
		}
	}
	_, err := io.WriteString(w, text.String())
	return err
}

// Strategies lists strategies, and then their parameters.
func Strategies(w io.Writer, strategies []score.Entrant, params []Term) error {
	table := tabular.NewTable("strategy", "division", "description")
	for _, s := range strategies {
		if s.Randomized {
			s.Description += " (randomized)"
		}
		table.Add(s.Name, s.Division, s.Description)
	}
	if err := table.Write(w); err != nil || len(params) == 0 {
		return err
	}
	fmt.Fprintln(w)
	return Terms(w, "Parameters, with their defaults; set one as in --strategy NAME:PARAM=VALUE", params)
}
