package store

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/rbm-arena/rbm/arena/internal/results/score"
	"github.com/rbm-arena/rbm/arena/internal/source/suite"
)

// Select narrows what Results returns, in a store from Read. An empty list keeps all. In a pattern, * stands for
// any text. One for workloads also matches a group, and whole parts of a name from its start, such as a family.
func (s *Store) Select(strategies, workloads []string) error {
	var names, groups, said []string
	for _, e := range s.Manifest.Entrants {
		names = append(names, e.Name)
	}
	for _, w := range s.Manifest.Workloads {
		groups = append(groups, w.Group)
	}
	keptNames, err := matching(strategies, "", names, names)
	if err != nil {
		return fmt.Errorf("--strategy %w; %s has %q", err, s.dir, names)
	}
	full := make([]string, len(groups))
	for i, w := range s.Manifest.Workloads {
		full[i] = w.Name
	}
	if s.selected, err = matching(workloads, "(:.*|/.*| @ .*)?", full, groups); err != nil {
		groups = slices.Compact(slices.Sorted(slices.Values(groups)))
		return fmt.Errorf("--workload %w; %s has the groups %q", err, s.dir, groups[:min(len(groups), 20)])
	}
	s.Manifest.Entrants = slices.DeleteFunc(s.Manifest.Entrants, func(e score.Entrant) bool { return !keptNames[e.Name] })
	if len(strategies) > 0 {
		said = append(said, fmt.Sprintf("%d of %d strategies", len(keptNames), len(names)))
	}
	if len(workloads) > 0 {
		said = append(said, fmt.Sprintf("%d of %d workloads (%s)", len(s.selected), len(full), strings.Join(workloads, ", ")))
	}
	s.selection = strings.Join(said, " and ")
	return nil
}

// isSelected leaves the manifest's workloads whole, as their order decides a shard's instances.
func (s *Store) isSelected(w suite.Workload) bool { return s.selected == nil || s.selected[w.Name] }

// matching returns the names that some pattern matches, itself or by its alias.
func matching(patterns []string, tail string, names, aliases []string) (map[string]bool, error) {
	if len(patterns) == 0 {
		patterns = []string{"*"}
	}
	kept := map[string]bool{}
	for _, pattern := range patterns {
		form := regexp.MustCompile("(?s)^" + strings.ReplaceAll(regexp.QuoteMeta(strings.ToValidUTF8(pattern, "?")), `\*`, ".*") + tail + "$")
		found := pattern == "*"
		for i, name := range names {
			if form.MatchString(name) || form.MatchString(aliases[i]) {
				kept[name], found = true, true
			}
		}
		if !found {
			return nil, fmt.Errorf("%q matches nothing", pattern)
		}
	}
	return kept, nil
}
