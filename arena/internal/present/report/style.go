package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rbm-arena/rbm/arena/internal/results/standings"
)

// A Style fits a report to a paper. The zero value changes nothing.
type Style struct {
	// columns are the keys of those of the LaTeX and Markdown tables.
	columns []string
	// names holds what people read in place of a strategy's name. Records and commands keep the real one.
	names map[string]string
}

// NewStyle checks the values of --columns and --name. A name may be given to any strategy that is
// held, so that one list serves for every selection, but only those that are shown must stay distinct.
func NewStyle(columns, names, held, shown []string) (style Style, err error) {
	if style.columns, err = chooseColumns(columns); err != nil {
		return style, err
	}
	style.names = map[string]string{}
	for _, pair := range names {
		old, display, err := splitName(pair, held)
		if err != nil {
			return style, fmt.Errorf("--name %q: %w", pair, err)
		}
		if _, twice := style.names[old]; twice {
			return style, fmt.Errorf("--name is given twice for %q", old)
		}
		style.names[old] = display
	}
	owners := map[string]string{}
	for _, name := range shown {
		if other, taken := owners[style.name(name)]; taken {
			return style, fmt.Errorf("--name would show both %q and %q as %q", other, name, style.name(name))
		}
		owners[style.name(name)] = name
	}
	return style, nil
}

// chooseColumns adds the strategy if it was left out: first, or after a rank that is first.
func chooseColumns(words []string) (keys []string, err error) {
	for _, word := range words {
		switch key := strings.ToLower(strings.TrimSpace(word)); {
		case !slices.Contains(ColumnKeys(), key):
			return nil, fmt.Errorf("--columns: there is no column %q; choose from %s", word, strings.Join(ColumnKeys(), ", "))
		case slices.Contains(keys, key):
			return nil, fmt.Errorf("--columns names %q twice", key)
		default:
			keys = append(keys, key)
		}
	}
	switch {
	case keys == nil || slices.Contains(keys, strategyColumn.key):
		return keys, nil
	case keys[0] == "rank":
		return slices.Insert(keys, 1, strategyColumn.key), nil
	}
	return slices.Insert(keys, 0, strategyColumn.key), nil
}

// splitName takes the longest name that fits, as names with parameters hold an = of their own.
func splitName(pair string, held []string) (old, display string, err error) {
	found := false
	for _, name := range held {
		if rest, fits := strings.CutPrefix(pair, name+"="); fits && len(name) >= len(old) {
			old, display, found = name, strings.TrimSpace(rest), true
		}
	}
	switch {
	case !found:
		return "", "", fmt.Errorf("write OLD=NEW, where OLD is one of %q", held)
	case display == "":
		return "", "", fmt.Errorf("the new name of %q is empty", old)
	}
	return old, display, nil
}

func (style Style) name(strategy string) string {
	if display, ok := style.names[strategy]; ok {
		return display
	}
	return strategy
}

// renamed returns a copy in which the entries have their display names.
func (style Style) renamed(s *standings.Standings) *standings.Standings {
	shown := *s
	shown.Divisions = slices.Clone(s.Divisions)
	for i := range shown.Divisions {
		entries := slices.Clone(shown.Divisions[i].Entries)
		for j := range entries {
			entries[j].Name = style.name(entries[j].Name)
		}
		shown.Divisions[i].Entries = entries
	}
	return &shown
}
