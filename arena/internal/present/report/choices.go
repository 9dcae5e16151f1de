package report

import (
	"fmt"
	"html/template"
	"slices"
	"strings"

	"github.com/rbm-arena/rbm/arena/internal/present/chart"
	"github.com/rbm-arena/rbm/arena/internal/results/standings"
)

// The page opens with so many leaders and, beside them, the best of the users' plugins.
const leadersShown, pluginsShown = 3, 5

// A choice is a strategy as the page's controls offer it.
type choice struct {
	Name, Class string
	// Charted and Examined are the states in which its check box and its radio button start.
	Charted, Examined bool
}

// choices examines the best plugin first, as its author is the likely reader, or else the leader.
func choices(s *standings.Standings) []choice {
	entries := s.Entries()
	examined := max(0, slices.IndexFunc(entries, func(e standings.Entry) bool { return e.IsPlugin() }))
	all, plugins := make([]choice, len(entries)), 0
	for i, e := range entries {
		all[i] = choice{e.Name, chart.Class(i), i < leadersShown, i == examined}
		if e.IsPlugin() && plugins < pluginsShown {
			all[i].Charted, plugins = true, plugins+1
		}
	}
	return all
}

// choiceRules makes the controls work without a script. The rules only
// hide, so a browser that does not know :has shows every strategy.
func choiceRules(all []choice) template.CSS {
	var rules strings.Builder
	for _, c := range all {
		fmt.Fprintf(&rules, "#charts:has(#chart-all:not(:checked)):has(#chart-%s:not(:checked)) .%[1]s { display: var(--unchosen, none); opacity: .3; }\n", c.Class)
		fmt.Fprintf(&rules, "#losses:has(#examine-%s:not(:checked)) #losses-%[1]s { display: none; }\n", c.Class)
	}
	return template.CSS(rules.String()) // a class holds no text of a user's
}
