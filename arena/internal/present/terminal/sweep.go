package terminal

import (
	"fmt"
	"slices"

	"github.com/rbm-arena/rbm/arena/internal/present/tabular"
	"github.com/rbm-arena/rbm/arena/internal/results/score"
	"github.com/rbm-arena/rbm/arena/internal/results/standings"
)

// CostByBuffer sets each strategy's cost beside the optimum, with a row for each summary's k.
func CostByBuffer(all []standings.Summary) Sheet {
	first, last := all[0], all[len(all)-1]
	sheet := Sheet{Title: "Switches against k", Lead: []string{size(first.First)}}
	if first.First.Priced() {
		sheet.Title = "Cost against k"
	}
	if first.Instances > 1 {
		sheet.Lead = []string{fmt.Sprintf("Means over %d sequences.", first.Instances)}
	}
	headings, section := []string{">k", ">optimum"}, Section{}
	note := func(text string) {
		if !slices.Contains(section.Notes, text) {
			section.Notes = append(section.Notes, text)
		}
	}
	for _, e := range last.Entries {
		if headings = append(headings, ">"+e.Name); e.Division == score.Requeue {
			headings[len(headings)-1] += "*"
			note("* Requeue division: its relaxed rules can beat the optimum.")
		}
	}
	section.Table = tabular.NewTable(headings...)
	for _, s := range all {
		cells := []any{s.First.Buffer, tabular.Bracket(s.Optimum.Lower, s.Optimum.Upper, s.Decimals+1)}
		if s.Instances == 1 {
			cells[1] = s.First.Amount(s.First.OptLower).Padded(s.Decimals)
			if s.Exact == 0 {
				cells[1] = fmt.Sprintf("%s-%s", cells[1], s.First.Amount(s.First.OptUpper).Padded(s.Decimals))
			}
		}
		if s.Exact < s.Instances {
			note("A range holds an optimum that is not proven; a higher --effort narrows it.")
		}
		for _, column := range last.Entries {
			e := s.Entry(column.Name)
			if cells = append(cells, costCell(e, s.Decimals)); 0 < e.Forfeits && e.Forfeits < e.Games {
				note("A forfeited game counts with the cost of its input.")
			}
		}
		section.Table.Add(cells...)
	}
	section.Notes = append(section.Notes, Played(last.Entries)...)
	sheet.Sections = []Section{section}
	return sheet
}
