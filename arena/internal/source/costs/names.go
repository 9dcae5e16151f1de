package costs

import (
	"slices"
	"strings"
	"unicode"

	"github.com/rbm-arena/rbm/arena/internal/source/input"
)

// A vocabulary is a list of words in lower case, each between spaces.
type vocabulary string

// What the headers of cost files call things.
//
//nolint:misspell // users write both
const (
	fromWords vocabulary = " from source src previous prev old origin before predecessor von vorher vorgänger départ avant origen desde "
	toWords   vocabulary = " to target dst dest destination next new after successor nach nachher nachfolger vers arrivée après destino hasta "
	// colorNouns are what a direction is said of.
	colorNouns vocabulary = " color colour paint label item farbe couleur colore kleur renk product sku job family type grade " +
		"material part node city state code name id "
	costWords vocabulary = " cost kosten coût cout maliyet costo coste "
	// measureWords, like units, name something that a switch may be priced in.
	measureWords vocabulary = " weight w price time duration distance penalty value amount zeit rüstzeit dauer preis temps prix "
	switchWords  vocabulary = " setup set up changeover change over switch switching transition purge cleaning wash total in per of "
	// keyWords name numbers that are no amounts.
	keyWords vocabulary = " id no nr number index idx code key unnamed center centre class group "
	units    vocabulary = " ms s sec second sek min minute minuten h hr hour std stunden d day l ml liter litre gal g kg t lb " +
		"mm cm m km eur euro usd dollar gbp chf jpy cny inr try tl pln zł sek kr czk kč % "
	totalWords  vocabulary = " total grand sum summe gesamt "
	unitWords   vocabulary = " unit uom currency einheit währung unité devise "
	rowWords    vocabulary = " ↓ ⬇ ▼ row down zeile zeilen ligne "
	columnWords vocabulary = " → ➡ ► ▶ column col across spalte spalten colonne "
)

// has also takes a word's plural in s.
func (v vocabulary) has(word string) bool {
	holds := func(word string) bool { return word != "" && strings.Contains(string(v), " "+word+" ") }
	return !strings.Contains(word, " ") && (holds(word) || len(word) > 2 && holds(strings.TrimSuffix(word, "s")))
}

// A name is a header cell as words in lower case: "ToColor" and "to_color" are the same name.
type name []string

func nameOf(cell string) (n name) {
	var spaced strings.Builder
	var previous rune
	for _, r := range cell {
		switch {
		case unicode.IsUpper(r) && unicode.IsLower(previous):
			spaced.WriteString(" " + string(r))
		case unicode.IsLetter(r):
			spaced.WriteRune(r)
		case r > unicode.MaxASCII && (rowWords + columnWords).has(string(r)):
			spaced.WriteString(" " + string(r) + " ")
		default:
			spaced.WriteByte(' ')
		}
		previous = r
	}
	for word := range strings.FieldsSeq(strings.ToLower(spaced.String())) {
		for _, prefix := range []string{"from", "to", "von", "nach"} {
			if noun, found := strings.CutPrefix(word, prefix); found && colorNouns.has(noun) {
				n, word = append(n, prefix), noun
			}
		}
		n = append(n, word)
	}
	return n
}

func (n name) mentions(v vocabulary) bool { return slices.ContainsFunc(n, v.has) }

func (n name) isAllOf(v vocabulary) bool { return len(n) > 0 && all(n, v.has) }

// A side is one end of a switch.
type side int

const (
	noSide side = iota
	fromSide
	toSide
)

// side returns the one that the name mentions, if it mentions one only.
func (n name) side() side {
	switch from, to := n.mentions(fromWords), n.mentions(toWords); {
	case from == to || n.mentions(costWords+"price "):
		return noSide
	case from:
		return fromSide
	}
	return toSide
}

// isSide reports whether the name says a side and little else. In "Time to change" and "New line" the word means something else.
func (n name) isSide() bool {
	const plainest vocabulary = " from to von nach "
	return n.side() != noSide && (n.isAllOf(fromWords+toWords+colorNouns+rowWords+columnWords) ||
		len(n) == 2 && n.mentions(plainest) && !n.mentions(measureWords+units))
}

// A claim is how plainly a name says that its column holds the cost.
type claim int

const (
	noClaim     claim = iota
	weakClaim         // drying_time
	likelyClaim       // setup_time, minutes, paint_cost
	plainClaim        // cost, setup cost (EUR)
)

func (n name) claim() claim {
	switch {
	case n.mentions(costWords) && n.isAllOf(costWords+switchWords+units):
		return plainClaim
	case n.mentions(keyWords):
		return noClaim
	case n.mentions(costWords), n.isAllOf(measureWords + switchWords + units):
		return likelyClaim
	case n.mentions(measureWords + units):
		return weakClaim
	}
	return noClaim
}

func namesColors(cell string) bool {
	return input.NamesColors(cell) || input.NamesColors(strings.Join(nameOf(cell), " "))
}

// isColorNoun reports whether a cell is a word such as "product". With a number it may be one: "Product 4".
func isColorNoun(cell string) bool {
	return nameOf(cell).isAllOf(colorNouns) && !strings.ContainsAny(cell, "0123456789")
}

// namesAList reports whether a row is the header of a list by its words. It may hold a number, as pandas writes
// "from,to,0", but then its other cells must be nothing but names: "red paint,3" is a weight.
func namesAList(row input.Row) bool {
	named, plain, hasNumber := false, true, false
	for _, cell := range row.Cells {
		switch n := nameOf(cell); {
		case cell == "" || cell == "x" || cell == "X": // R's name for a column that has none
		case isValue(cell):
			hasNumber = true
		default:
			named = named || namesColors(cell) || n.isSide() || isColorNoun(cell) || n.claim() >= likelyClaim || n.mentions(measureWords+costWords)
			plain = plain && (n.isSide() || namesColors(cell) && isColorNoun(cell) || strings.HasPrefix(cell, "Unnamed: "))
		}
	}
	// A switch from a color to itself may have no number, but it repeats a cell.
	repeats := filled(row) < count(row.Cells, func(cell string) bool { return cell != "" }) && !namesBothSides(row)
	return named && filled(row) > 1 && !repeats && (plain || !hasNumber || namesBothSides(row))
}

func namesBothSides(row input.Row) bool {
	return count(row.Cells, func(cell string) bool { return nameOf(cell).isSide() }) > 1
}
