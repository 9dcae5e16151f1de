package input

import (
	"slices"
	"strings"
)

// titlesAboveComment counts the records of s that are titles above a header in a comment.
func (d detector) titlesAboveComment(s sample) int {
	if d.options.Header == headerNo {
		return 0
	}
	name := d.column().name
	for count := 1; count < min(len(s.records), mostTitles+1); count++ {
		titles, table := s.records[:count], sample{delimiter: s.delimiter, records: s.records[count:]}
		d.comments = slices.DeleteFunc(slices.Clone(s.comments), func(c comment) bool {
			return c.line < titles[count-1].line || c.line > table.records[0].line
		})
		if len(d.comments) == 0 {
			continue
		}
		headers := d.commentHeaders(table)
		named := slices.ContainsFunc(headers, func(h commentHeader) bool { return len(matchingColumns(h.record, name)) > 0 })
		if len(headers) == 0 || !named && !headers[0].marked {
			continue
		}
		width, _ := table.usualWidth()
		isTitle := func(r record) bool {
			unlikeRows := named || r.width() != width || strings.HasSuffix(r.cell(0), ":")
			return unlikeRows && isWord(r.cell(0)) && !recursInColumn(r, table.records, 0) && len(matchingColumns(r, name)) == 0
		}
		if countFunc(titles, isTitle) == count {
			return count
		}
	}
	return 0
}

// skipTo moves to the record on a line, and keeps the comments on the way as those above the first record.
func (s *scanner) skipTo(line int, d delimiter) {
	s.delimiter, s.inPreamble = d, true
	for s.nextRecord() && s.line < line {
		continue
	}
	s.inPreamble, s.inRecord = false, false
}
