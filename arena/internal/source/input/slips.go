package input

import (
	"bytes"
	"math"
	"slices"
	"strings"

	"github.com/rbm-arena/rbm/arena/internal/source/input/xlsx"
)

// The slips of an order list that make an item or a color too many. Each may be meant, so it is read as it stands, with a notice.

const rowOfTotals = "this looks like a row of totals and counts as an item; delete it if it is none"

func namesTotal(cell []byte) bool {
	const word = "total"
	before := len(cell) - len(word)
	return before >= 0 && bytes.EqualFold(cell[before:], []byte(word)) &&
		slices.Contains([]string{"", "sub", "sub-", "sub ", "grand ", "day ", "daily "}, strings.ToLower(string(cell[:before])))
}

// noteSpacing takes a new color.
func (p *palette) noteSpacing(key, label string, line int) {
	if !strings.Contains(key, " ") {
		return
	}
	if p.bySpacing == nil {
		p.bySpacing = map[string]string{}
	}
	key = strings.Join(strings.Fields(key), " ")
	if other, taken := p.bySpacing[key]; taken {
		p.notices.addOnce(line, "%s and %s differ only in their spaces and count as two colors; spell them alike if they are one", quote(label), quote(other))
	}
	p.bySpacing[key] = label
}

// noteSecondHeader looks for a first row, such as one of units, that has a word where all others have a number, and a color of its own.
func (d detector) noteSecondHeader(l layout, samples []sample) {
	const fewestOthers = 3
	i := slices.IndexFunc(samples, func(s sample) bool { return s.delimiter == l.delimiter })
	if l.kind != table || l.header == nil || i < 0 {
		return
	}
	rows := slices.DeleteFunc(slices.Clone(samples[i].records), func(r record) bool { return r.line < l.firstLine })
	if len(rows) <= fewestOthers || recursInColumn(rows[0], rows[1:], l.column) {
		return
	}
	for column, cell := range rows[0].cells {
		if isWord(cell) && column != l.column && !slices.ContainsFunc(rows[1:], func(r record) bool { return !isNumber(r.cell(column)) }) {
			d.notices.addOnce(rows[0].line, "this looks like a second row of the header and counts as an item; delete it if it is none")
		}
	}
}

// noteMergedDays finds a group whose cells show the same, such as "Mon", but store different days.
func (s *Sheet) noteMergedDays(c *collector) {
	if c.groups == nil {
		return
	}
	days := map[int32]float64{}
	for item, at := range c.origins {
		cell, group := s.row(at.line).Cell(c.layout.margin+c.layout.group), c.groups.of[item]
		if cell.Kind != xlsx.Number {
			continue
		}
		if day, met := days[group]; met && day != math.Floor(cell.Number) {
			c.notices.addOnce(int(at.line), "the group %s holds different days or numbers that look alike; "+
				"to keep them apart, give the column a format that shows them in full", quote(c.groups.names[group]))
			return
		}
		days[group] = math.Floor(cell.Number)
	}
}
