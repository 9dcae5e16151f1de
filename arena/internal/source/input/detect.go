package input

import (
	"fmt"
	"slices"

	"github.com/rbm-arena/rbm/arena/internal/text/lazy"
)

// A detector works out the layout of a file from its first records.
type detector struct {
	options  Options
	notices  *notices
	comments []comment // above the first record
	inSheet  bool
	margin   int // the empty columns of a sheet that the scanner does not see
}

// detect leaves the scanner at the first record, set to the delimiter found.
func (d detector) detect(s *scanner) (layout, error) {
	s.inPreamble = true
	declared, err := declaredDelimiter(s, d.options)
	s.inPreamble = false
	if err != nil {
		return layout{}, err
	}
	samples := d.samples(s, declared)
	if best, titles := samples[0], d.titlesAboveComment(samples[0]); titles > 0 {
		d.noteTitles(best.records[:titles])
		s.skipTo(best.records[titles].line, best.delimiter)
		samples = d.samples(s, declared)
	}
	d.comments = s.preamble
	for i := 0; i < len(samples) && !d.inSheet; i++ { // in a sheet, a name stands above its column
		samples[i] = d.withRowNames(samples[i])
	}
	var found layout
	switch {
	case len(samples[0].records) == 0:
		found = layout{kind: itemPerLine, delimiter: samples[0].delimiter} // the collector names the fault
	case d.options.Column == "" && d.options.GroupBy != "":
		err = fmt.Errorf("--group-by needs the color column too; pass --column with one of these: %s", d.listColumns(samples[0]))
	case d.options.GroupBy != "":
		found, err = d.groupedTable(samples)
	case d.options.Column != "":
		found, err = d.table(samples, d.column())
	default:
		found, err = d.withoutColumn(samples)
	}
	d.noteSecondHeader(found, samples)
	if header := found.header; header != nil && header.short {
		d.notices.addOnce(header.line, "the header is one cell short, as R writes it, so column 1 was taken as the names of the rows")
	}
	found.guessed, found.inSheet, found.margin = declared == wholeLine && d.options.Layout == "", d.inSheet, d.margin
	s.delimiter = found.delimiter
	if found.commented != nil {
		s.uncount(found.commented.line)
	}
	return found, err
}

// samples returns the ways to read the records ahead, the likeliest first.
func (d detector) samples(s *scanner, declared delimiter) []sample {
	if declared != wholeLine {
		return []sample{takeSample(s, declared)}
	}
	return candidates(s, d.options)
}

var sepLine = lazy.Regexp(`(?i)^"?sep=([^"#\r\n\x00[:^ascii:]])"?[,; \t]*([\r\n]|$)`)

// declaredDelimiter passes comments and Excel's "sep=;" line, and returns the
// delimiter that the options or that line give.
func declaredDelimiter(s *scanner, opts Options) (delimiter, error) {
	declared, err := parseDelimiter(opts.Delimiter)
	if s.nextRecord() {
		head := s.peek()
		if match := sepLine().FindSubmatch(head[:min(len(head), sniffBytes)]); match != nil {
			if declared == wholeLine {
				declared = delimiter(match[1][0])
			}
			s.sepLine = true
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
	lines, mayJoin := unsplit(samples)
	numbered := best.numberedAt(best.titles())
	hasNumbering := numbered.headsRows(d.options.Header)
	switch {
	case d.options.Layout == layoutRows:
		return d.rows(best), nil
	case d.options.Layout == "" && best.looksLikeList():
		return layout{}, errorAt(best.records[0].line, "this looks like JSON or a list from a program; "+
			"remove the brackets, write one JSON object on each line, or pass --layout rows if the brackets belong to the labels")
	case slices.ContainsFunc(best.records, func(r record) bool { return r.short }):
		return layout{}, d.askForColumn(best)
	case width == 1:
		return d.items(best), nil
	case d.options.Layout == layoutItems:
		return d.items(lines), nil
	case hasNumbering && !numbered.headsTable():
		return d.rows(best), nil
	case mayJoin && best.looksLikePhrases() && (!hasNumbering || numbered.head.width() == 1):
		d.notices.addOnce(best.firstSplit().line, "this line, like every other, was read as one label; pass --layout items to confirm, "+
			"--layout rows if each line is a sequence, or --column for a table")
		return d.items(lines), nil
	case hasNumbering, best.looksLikeTable(d.options.Header):
		return layout{}, d.askForColumn(best)
	}
	d.noteDoubtfulRows(best)
	return d.rows(best), nil
}

func (d detector) askForColumn(s sample) error {
	return fmt.Errorf("this looks like a table; pass --column with the name or number of its color column: %s "+
		"(or --layout rows if each line is a sequence, --layout items if it is one label)", d.listColumns(s))
}

// rows returns the layout of a sequence per line.
func (d detector) rows(s sample) layout {
	l := layout{kind: sequencePerLine, delimiter: s.delimiter}
	titles, first := s.titles(), 0
	switch {
	case d.options.Header == headerYes && d.placeCommentHeader(&l, s):
	case d.options.Header == headerYes && titles > 0 && s.numberedAt(titles).verdict >= likelyHeader:
		d.noteTitles(s.records[:titles])
		first = titles
	case d.options.Header == headerYes:
		l.setHeader(s.records[0])
	case d.options.Header == "" && titles > 0 && s.splits() &&
		!slices.ContainsFunc(s.records[:titles], func(r record) bool { return recursAnywhere(r, s.records[titles:]) }):
		d.noteTitles(s.records[:titles])
		l.firstLine, first = s.records[titles].line, titles
	}
	if l.commented == nil {
		d.placeNumbering(&l, s, first)
	}
	return l
}

// titles counts the lone words at the top, if anything else follows them.
func (s sample) titles() int {
	return max(0, slices.IndexFunc(s.records, func(r record) bool { return r.width() > 1 || !r.hasWord() }))
}

// items returns the layout of an item per line.
func (d detector) items(s sample) layout {
	l := layout{kind: itemPerLine, delimiter: s.delimiter, width: 1}
	if wide := slices.IndexFunc(s.records, func(r record) bool { return r.width() > 1 }); wide >= 0 {
		s.records = s.records[:wide] // the collector will refuse that one
	}
	if len(s.records) > 0 {
		d.placeHeader(&l, s)
	}
	return l
}

func (d detector) noteDoubtfulRows(s sample) {
	width, usual := s.usualWidth()
	plain := countFunc(s.records, func(r record) bool { return !r.repeatsCell() && r.hasWord() })
	first, body := s.records[0], s.records[1:]
	names, named := d.likeliestComment(s)
	switch {
	case named && names.marked:
		d.notices.addOnce(names.line, "this comment names columns, but each line was read as a sequence; "+
			"pass --layout rows to confirm, or --column with one of these: %s", d.listColumns(s))
	case d.options.Header == "" && first.width() > 1 && first.hasWord() && len(body) > 0 && !slices.ContainsFunc(body, record.hasWord):
		d.notices.addOnce(first.line, "this line may be a title but counts as a sequence; pass --header yes to skip it, or --header no to confirm")
	case usual >= 3 && (usual > width || hasPrivateColumn(s.records, width) && width <= widestGuessedTable):
		d.notices.addOnce(0, "each line was read as a sequence; pass --layout rows to confirm, or --column if this is a table")
	case len(s.records) > 1 && plain > 0 && (s.delimiter == spaces || usual < len(s.records) && width <= longestPhrase):
		d.notices.addOnce(0, "each line was split into a sequence; pass --layout rows to confirm, or --layout items if a line is one label")
	}
}
