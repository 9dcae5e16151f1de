package costs

import (
	"slices"
	"strings"
)

// A direction says which of a table's two colors is the one before the switch.
type direction struct {
	// reversed says that the rows, or the first column of colors, hold the color after.
	reversed bool
	basis    basis
}

type basis int

const (
	byConvention basis = iota // the file says nothing
	byGuess                   // it says something that can be read both ways
	byStatement               // it or the user says so
)

func (d direction) word() string {
	if d.reversed {
		return toFrom
	}
	return fromTo
}

// settle lets the user's word overrule the file's.
func (l *layout) settle(d direction) direction {
	if l.direction != "" {
		return direction{l.direction == toFrom, byStatement}
	}
	return d
}

// captions are the texts around a matrix that may name its sides.
type captions struct {
	corner string
	// beside are those next to the colors of the rows, above those over the colors of the columns, and overCorner the rest above.
	beside, above, overCorner []string
}

func sideOf(cells []string) side {
	for _, cell := range cells {
		if n := nameOf(cell); n.isSide() {
			return n.side()
		}
	}
	return noSide
}

func (c captions) direction() direction {
	rows, columns, corner := sideOf(c.beside), sideOf(c.above), cornerDirection(c.corner)
	switch {
	case rows != noSide && rows == columns:
		return direction{basis: byGuess}
	case rows != noSide:
		return direction{rows == toSide, byStatement}
	case columns != noSide && corner.basis == byStatement && corner.reversed != (columns == fromSide):
		return direction{corner.reversed, byGuess}
	case columns != noSide:
		return direction{columns == fromSide, byStatement}
	case corner.basis == byConvention && sideOf(c.overCorner) != noSide:
		return direction{basis: byGuess}
	}
	return corner
}

// cornerDirection reads the cell where the row of colors meets the column of colors.
func cornerDirection(cell string) direction {
	n := nameOf(cell)
	isSide, isAxis := (fromWords + toWords).has, (rowWords + columnWords).has
	sides, axes := name(filter(n, isSide)), name(filter(n, isAxis))
	if len(sides) == 0 {
		return direction{}
	}
	toFirst, both := toWords.has(sides[0]), sides.mentions(fromWords) && sides.mentions(toWords)
	switch {
	case len(axes) > 0 && (len(axes) == len(sides) || len(sides) == 2 && slices.IndexFunc(n, isAxis) < slices.IndexFunc(n, isSide)):
		// "To → From ↓" and "rows: to, columns: from"
		return direction{toFirst == rowWords.has(axes[0]), byStatement}
	case !both && n.isSide() && toFirst:
		// A pivot puts the name of its rows here, but a person may have meant the colors to the right.
		return direction{true, byGuess}
	case !both && n.isSide(), both && !toFirst && len(axes) == 0 && !strings.ContainsAny(cell, "\r\n"):
		return direction{false, byStatement}
	case !both:
		return direction{}
	case strings.Contains(cell, `\`):
		return direction{toFirst, byStatement}
	case strings.ContainsAny(cell, "\r\n") && !strings.Contains(cell, "/"):
		// In a cell that is split by a diagonal, "To" stands above "From" and names the columns.
		return direction{false, byGuess}
	}
	return direction{toFirst, byGuess}
}
