package input

import (
	"fmt"

	"github.com/rbm-arena/rbm/arena/internal/text/safetext"
)

// groups share out the rows of a table among sequences, which are numbered in the order of their first rows.
type groups struct {
	keepCase      bool
	byCell, byKey map[string]int32
	cellBytes     int

	names []string // by group, in the first spelling met
	sizes []int
	of    []int32 // by item
}

func newGroups(keepCase bool) *groups {
	return &groups{keepCase: keepCase, byCell: map[string]int32{}, byKey: map[string]int32{}}
}

// add takes the cell that names the group of the next item.
func (g *groups) add(cell []byte, line int) error {
	group, known := g.byCell[string(cell)]
	if !known {
		var err error
		if group, err = g.learn(cell, line); err != nil {
			return err
		}
	}
	g.of = append(g.of, group)
	g.sizes[group]++
	return nil
}

// learn takes two spellings for one group where the palette would take them for one color.
func (g *groups) learn(cell []byte, line int) (int32, error) {
	name := withoutZeroFraction(tidy(cell))
	key := labelKey(name, g.keepCase)
	group, known := g.byKey[key]
	switch g.cellBytes += len(cell) + entryBytes; {
	case name == "":
		return 0, errorAt(line, "the --group-by cell is empty; every row needs one, so fill it in or delete the row")
	case !known && len(g.names) == maxSequences, g.cellBytes > maxAllLabels:
		return 0, errorAt(line, "the groups pass the limit of %d, or of %d MiB for their names; check that --group-by names the right column",
			maxSequences, maxAllLabels>>20)
	case !known:
		group = int32(len(g.names))
		g.byKey[key], g.names, g.sizes = group, append(g.names, name), append(g.sizes, 0)
	}
	g.byCell[string(cell)] = group
	return group, nil
}

// gather puts the items of each group together, in their order. order has the old place of each.
func (g *groups) gather(items []int32) (gathered []int32, ends []int, order []int32) {
	gathered, order, ends = make([]int32, len(items)), make([]int32, len(items)), make([]int, len(g.sizes))
	for group := 1; group < len(ends); group++ {
		ends[group] = ends[group-1] + g.sizes[group-1] // its start, until it is filled
	}
	for place, group := range g.of {
		gathered[ends[group]], order[ends[group]] = items[place], int32(place)
		ends[group]++
	}
	return gathered, ends, order
}

// GroupNotice says which group each sequence is, from first to last. Both count from 1. It returns "" without groups.
func (f *File) GroupNotice(first, last int) string {
	if f.Groups == nil {
		return ""
	}
	var list []string
	for n := first; n <= last; n++ {
		list = append(list, fmt.Sprintf("%d is %s (%s)", n, quote(f.Groups[n-1]), safetext.Count(len(f.Sequences[n-1].Items), "item")))
	}
	return fmt.Sprintf("%s: sequence %s", f.place(0), listSome(list))
}
