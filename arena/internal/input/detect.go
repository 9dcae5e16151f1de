package input

import (
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"
)

// A detector works out the layout of a file from its first records.
type detector struct {
	options Options
	notices *notices
}

// detect leaves the scanner at the first record, set to the delimiter found.
func detect(s *scanner, opts Options, notes *notices) (layout, error) {
	declared, err := declaredDelimiter(s, opts)
	if err != nil {
		return layout{}, err
	}
	var samples []sample
	if declared != wholeLine {
		samples = []sample{takeSample(s, declared)}
	} else {
		samples = candidates(s, opts)
	}
	d := detector{opts, notes}
	var found layout
	switch {
	case len(samples[0].records) == 0:
		found = layout{kind: itemPerLine, delimiter: samples[0].delimiter} // the collector names the fault
	case opts.Column != "":
		found, err = d.table(samples)
	default:
		found, err = d.withoutColumn(samples)
	}
	found.guessed = declared == wholeLine && opts.Layout == ""
	s.delimiter = found.delimiter
	return found, err
}

var sepLine = regexp.MustCompile(`(?i)^"?sep=([^"#\r\n\x00[:^ascii:]])"?[,; \t]*([\r\n]|$)`)

// declaredDelimiter passes comments and Excel's "sep=;" line, and returns the
// delimiter that the options or that line give.
func declaredDelimiter(s *scanner, opts Options) (delimiter, error) {
	declared, err := parseDelimiter(opts.Delimiter)
	if s.nextRecord() {
		head := s.peek()
		if match := sepLine.FindSubmatch(head[:min(len(head), sniffBytes)]); match != nil {
			if declared == wholeLine {
				declared = delimiter(match[1][0])
			}
			s.nextRecord()
		}
	}
	s.inRecord = false // so that the collector finds this record again
	if s.err != nil {
		return declared, s.err
	}
	return declared, err
}

func (d detector) withoutColumn(samples []sample) (layout, error) {
	best := samples[0]
	width, _ := best.usualWidth()
	// With a declared delimiter there is no unsplit sample, and no reading as phrases.
	unsplit := slices.IndexFunc(samples, func(s sample) bool { return s.delimiter == wholeLine })
	phrases := unsplit >= 0 && best.looksLikePhrases()
	switch {
	case d.options.Layout == layoutRows:
		return d.rows(best), nil
	case d.options.Layout == layoutItems && width > 1 && unsplit >= 0:
		return d.items(samples[unsplit]), nil
	case d.options.Layout == layoutItems:
		return d.items(best), nil
	case best.looksLikeList():
		return layout{}, errorAt(best.records[0].line, "this looks like JSON or a list from a program; "+
			"remove the brackets, or pass --layout rows if they belong to the labels")
	case width == 1:
		return d.items(best), nil
	case phrases && best.repeatsRecord() && !best.hasTrueHeader():
	case d.looksLikeTable(best):
		return layout{}, d.columnNeeded(best)
	case !phrases || best.delimiter != spaces:
		d.noteDoubtfulRows(best)
		return d.rows(best), nil
	}
	d.notices.addOnce(best.firstSplit().line, "this line, like every other, was read as one label; pass --layout items to confirm, "+
		"--layout rows if each line is a sequence, or --column for a table")
	return d.items(samples[unsplit]), nil
}

// rows returns the layout of a sequence per line.
func (d detector) rows(s sample) layout {
	l := layout{kind: sequencePerLine, delimiter: s.delimiter}
	first, body := s.records[0], s.records[1:]
	switch {
	case d.options.Header == headerYes:
		l.setHeader(first)
	case d.options.Header == "" && first.width() == 1 && len(body) > 0 && s.splits() && isWord(first.cell(0)) && !recursAnywhere(first, body):
		d.notices.addOnce(first.line, "%s was skipped as a title; pass --header yes to confirm, or --header no if it is a sequence", quote(first.cell(0)))
		l.setHeader(first)
	}
	return l
}

// items returns the layout of an item per line.
func (d detector) items(s sample) layout {
	l := layout{kind: itemPerLine, delimiter: s.delimiter, width: 1}
	if len(s.records) > 0 {
		d.placeHeader(&l, s)
	}
	return l
}

func (d detector) noteDoubtfulRows(s sample) {
	width, usual := s.usualWidth()
	plain := countFunc(s.records, func(r record) bool { return !r.repeatsCell() && r.hasWord() })
	switch {
	case usual >= 3 && (usual > width || hasPrivateColumn(s.records, width) && width <= widestGuessedTable):
		d.notices.addOnce(0, "each line was read as a sequence; pass --layout rows to confirm, or --column if this is a table")
	case len(s.records) > 1 && plain > 0 && (s.delimiter == spaces || usual < len(s.records) && width <= longestPhrase):
		d.notices.addOnce(0, "each line was split into a sequence; pass --layout rows to confirm, or --layout items if a line is one label")
	}
}

// isWord tells a word from the numbers and single letters that people type as
// colors of an example.
func isWord(cell string) bool {
	return utf8.RuneCountInString(cell) > 1 && !isNumber(cell)
}

func (r record) hasWord() bool { return slices.ContainsFunc(r.cells, isWord) }

const longestPhrase = 6 // words

// looksLikePhrases reports whether the lines may be labels of several words,
// such as "Pearl White". In a sequence colors repeat and come in any order; in
// phrases words do neither.
func (s sample) looksLikePhrases() bool {
	follows := map[[2]string]bool{}
	distinct := map[string]bool{}
	unlike := 0
	for _, r := range s.records {
		distinct[r.joined()] = true
		reversed := false
		for i := 1; i < min(r.width(), longestPhrase); i++ {
			follows[[2]string{r.keys[i-1], r.keys[i]}] = true
			reversed = reversed || follows[[2]string{r.keys[i], r.keys[i-1]}]
		}
		if reversed || r.width() > longestPhrase || r.repeatsCell() || (r.width() > 1 && !r.hasWord()) {
			unlike++
		}
	}
	_, usual := s.usualWidth()
	// Punctuation on every line is the mark of a table or of sequences.
	return len(distinct) > 1 && 3*unlike < len(s.records) && (s.delimiter == spaces || usual < len(s.records) && s.hasLoneCell())
}

func (r record) joined() string { return strings.Join(r.keys, "\x00") }

// hasLoneCell reports whether a record below the first split one is not split.
func (s sample) hasLoneCell() bool {
	first := s.firstSplit().line
	return slices.ContainsFunc(s.records, func(r record) bool { return r.width() == 1 && r.line > first })
}

func (s sample) firstSplit() record {
	return s.records[max(0, slices.IndexFunc(s.records, func(r record) bool { return r.width() > 1 }))]
}

func (s sample) repeatsRecord() bool {
	seen := map[string]bool{}
	for _, r := range s.records {
		seen[r.joined()] = true
	}
	return len(seen) < len(s.records)
}

// looksLikeList reports whether the file opens a bracket that its first cell
// does not close, as [1, 2, 1] does.
func (s sample) looksLikeList() bool {
	first := s.records[0].cell(0)
	if first == "" || !strings.Contains("[{(", first[:1]) || strings.ContainsAny(first, "]})") {
		return false
	}
	closes := func(r record) bool {
		last := r.cells[r.width()-1]
		return strings.ContainsAny(last[len(last)-1:], "]})") || r.width() == sampleCells
	}
	return closes(s.records[0]) || closes(s.records[len(s.records)-1]) || (first == "[" && len(s.records) >= sampleRecords-1)
}
