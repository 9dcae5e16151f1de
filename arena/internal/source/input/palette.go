package input

import (
	"bytes"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/rbm-arena/rbm/arena/internal/game"
	"github.com/rbm-arena/rbm/arena/internal/text/lazy"
)

// A palette gives each distinct label of a file a color, numbered in order of
// first appearance.
type palette struct {
	// bySpacing holds a label for each key that has spaces, with each run of them made one.
	bySpacing map[string]string
	options   Options
	notices   *notices

	byCell    map[string]int32 // every spelling met, so that each is examined once
	byNumber  []int32          // color+1; stands in for byCell for the commonest labels
	byKey     map[string]int32
	labels    []string // by color, in the first spelling met
	lines     []int32  // by color, where it was first met
	cellBytes int
}

func newPalette(options Options, notices *notices) *palette {
	return &palette{options: options, notices: notices, byCell: map[string]int32{}, byKey: map[string]int32{}}
}

// smallNumber returns the value of a cell of up to five digits, none of them a
// leading zero, and -1 for any other cell.
func smallNumber(cell []byte) int {
	if len(cell) > 5 || (len(cell) > 1 && cell[0] == '0') {
		return -1
	}
	value := 0
	for _, b := range cell {
		if b < '0' || b > '9' {
			return -1
		}
		value = 10*value + int(b-'0')
	}
	return value
}

// lookup returns the color of a cell, which is not empty, if it was learned.
func (p *palette) lookup(cell []byte) (color int32, known bool) {
	if value := smallNumber(cell); value >= 0 && value < len(p.byNumber) {
		return p.byNumber[value] - 1, p.byNumber[value] > 0
	}
	color, known = p.byCell[string(cell)]
	return color, known
}

func (p *palette) remember(cell []byte, color int32) {
	value := smallNumber(cell)
	if value < 0 {
		p.byCell[string(cell)] = color
		return
	}
	if missing := value + 1 - len(p.byNumber); missing > 0 {
		p.byNumber = append(p.byNumber, make([]int32, missing)...)
	}
	p.byNumber[value] = color + 1
}

// learn returns the color of a cell that lookup does not know.
func (p *palette) learn(cell []byte, line int) (int32, error) {
	if err := p.admit(cell, line); err != nil {
		return 0, err
	}
	spelling := tidy(cell)
	label := withoutZeroFraction(spelling)
	key := labelKey(label, p.options.KeepCase)
	color, known := p.byKey[key]
	switch {
	case label == "":
		return 0, errorAt(line, "the color cell is empty; fill it in or delete the line")
	case !known && len(p.labels) == MaxColors:
		return 0, errorAt(line, "the file has more than %d colors, the limit; check that these are colors and not ids", MaxColors)
	case !known:
		color = int32(len(p.labels))
		p.byKey[key], p.labels, p.lines = color, append(p.labels, label), append(p.lines, int32(line))
		p.noteDoubtfulLabel(label, line)
		p.noteSpacing(key, label, line)
	case narrowAll(p.labels[color]) == narrowAll(label):
	default:
		p.notices.addOnce(line, "%s and %s differ only in case and count as one color, as do all such labels; pass --keep-case to keep them apart",
			quote(label), quote(p.labels[color]))
	}
	if label != spelling && strings.HasSuffix(spelling, ".000") {
		p.notices.addOnce(line, "%s was read as the number %s; if the point marks thousands, save the file without it", quote(spelling), label)
	}
	p.remember(cell, color)
	return color, nil
}

// admit checks the limits and the encoding of a new spelling.
func (p *palette) admit(cell []byte, line int) error {
	p.cellBytes += len(cell) + entryBytes
	switch {
	case bytes.IndexByte(cell, 0) >= 0:
		return errorAt(line, "a label holds a NUL byte, so this is binary data and not text; %s", saveAsCSV)
	case len(cell) > MaxLabelBytes:
		return errorAt(line, "the label %s is longer than the limit of %d bytes; if it is several items, name their separator with --delimiter",
			quote(repair(cell)), MaxLabelBytes)
	case p.cellBytes > maxAllLabels:
		return errorAt(line, "the distinct labels take more than the limit of %d MiB; use shorter ones", maxAllLabels>>20)
	case utf8.Valid(cell):
	case p.options.Encoding != "":
		return errorAt(line, "the label %s is not valid UTF-8; give the file's true encoding with --encoding", quote(string(cell)))
	default:
		p.notices.addOnce(line, "the text is not UTF-8 and was read as Windows-1252, giving %s; if that is wrong, pass --encoding", quote(repair(cell)))
	}
	return nil
}

var missingValue = lazy.Regexp(`(?i)^(n/?a|nan|null|-|\?|#(` + sheetError + `))$`)

func (p *palette) noteDoubtfulLabel(label string, line int) {
	switch {
	case label[0] > '0' && label[0] <= '9' && isNumber(label):
	case len(label) < 8 && missingValue().MatchString(label):
		p.notices.addOnce(line, "%s looks like a missing value and counts as a color; delete such items if they are none", quote(label))
	case namesTotal([]byte(label)):
		p.notices.addOnce(line, rowOfTotals)
	case strings.ContainsAny(label, "\r\n"):
		p.notices.addOnce(line, "the label %s spans lines; check its quotes", quote(label))
	case strings.ContainsRune(label, utf8.RuneError):
		p.notices.addOnce(line, "%s has a character that was lost in decoding, so different labels may have merged; check --encoding", quote(label))
	}
}

// sequences cuts items at ends and numbers the colors of each piece densely, in
// natural order.
func (p *palette) sequences(items []int32, ends []int) []game.Instance {
	rankOf, labelsByRank := p.rank()
	const unused = -1
	idOf := slices.Repeat([]int{unused}, len(p.labels)) // by rank, within one sequence
	all := make([]int, len(items))
	sequences := make([]game.Instance, len(ends))
	var ranks []int32
	start := 0
	for n, end := range ends {
		ranks = ranks[:0]
		for _, color := range items[start:end] {
			if rank := rankOf[color]; idOf[rank] == unused {
				idOf[rank], ranks = 0, append(ranks, rank)
			}
		}
		slices.Sort(ranks)
		labels := make([]string, len(ranks))
		for id, rank := range ranks {
			idOf[rank], labels[id] = id, labelsByRank[rank]
		}
		for i := start; i < end; i++ {
			all[i] = idOf[rankOf[items[i]]]
		}
		for _, rank := range ranks {
			idOf[rank] = unused
		}
		sequences[n], start = game.Instance{Items: all[start:end:end], Labels: labels}, end
	}
	return sequences
}

// rank puts the file's colors in natural order.
func (p *palette) rank() (rankOf []int32, labelsByRank []string) {
	keys := make([]sortKey, len(p.labels))
	order := make([]int32, len(p.labels))
	for color, label := range p.labels {
		keys[color], order[color] = newSortKey(label), int32(color)
	}
	slices.SortFunc(order, func(a, b int32) int { return keys[a].compare(&keys[b]) })
	rankOf, labelsByRank = make([]int32, len(order)), make([]string, len(order))
	for rank, color := range order {
		rankOf[color], labelsByRank[rank] = int32(rank), p.labels[color]
		if rank > 0 {
			p.noteEqualNumbers(&keys[order[rank-1]], &keys[color])
		}
	}
	// Numbers sort first, so a lone text among them is the last label.
	if n := len(order); n > 2 && keys[order[n-2]].number && !keys[order[n-1]].number && !missingValue().MatchString(labelsByRank[n-1]) {
		p.notices.addOnce(0, "%s is the only label that is no number; correct it if it is a slip", quote(labelsByRank[n-1]))
	}
	return rankOf, labelsByRank
}

func (p *palette) noteEqualNumbers(a, b *sortKey) {
	const exactIntegers = 1 << 53
	if a.number && b.number && a.value == b.value && max(a.value, -a.value) < exactIntegers {
		p.notices.addOnce(0, "%s and %s are equal as numbers but count as two colors; spell them alike if they are one", quote(a.label), quote(b.label))
	}
}
