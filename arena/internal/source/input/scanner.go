package input

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"unicode"
	"unicode/utf8"

	"github.com/rbm-arena/rbm/arena/internal/text/lazy"
)

// A scanner cuts a text into records and cells. Unlike encoding/csv it never
// holds a whole line, which may have millions of items, and it knows lone CRs,
// runs of spaces and padded quotes. A record is a line, or several if a quoted
// cell spans them.
type scanner struct {
	source    io.Reader // nil once all of it is in window
	window    []byte
	position  int // in window
	bytesRead int64
	gapBytes  int64 // read since the caller last found an item and reset this
	delimiter delimiter
	line      int    // at position, from 1
	lineEnd   string // the first that was passed
	err       error

	cell     []byte // trimmed and unquoted; valid until the next call
	quoted   bool
	inRecord bool // more cells follow in this record

	comments      int
	tightComment  int  // first line such as "#red", which may have been meant as data
	inPreamble    bool // comments are kept
	preamble      []comment
	sepLine       bool // a line such as sep=; was passed
	unquoteBuffer []byte
}

// lookahead is what peek makes sure of: a whole cell and the CRLF after it.
const lookahead = maxCellBytes + 2

// peek returns the next lookahead bytes, or fewer at the end of the text. As no
// cell may be longer, nothing else has to care about the edge of the window.
func (s *scanner) peek() []byte {
	if s.source != nil && len(s.window)-s.position < lookahead {
		s.refill()
	}
	return s.window[s.position:min(len(s.window), s.position+lookahead)]
}

func (s *scanner) refill() {
	window := bytes.NewBuffer(append(s.window[:0], s.window[s.position:]...))
	n, err := io.CopyN(window, s.source, 3*lookahead)
	s.window, s.position = window.Bytes(), 0
	s.bytesRead += n
	s.gapBytes += n
	switch {
	case errors.Is(err, io.EOF):
		s.source = nil
	case err != nil:
		s.stop(readFailure(err))
	case s.gapBytes > maxGapBytes:
		s.stop(errorAt(s.line, "more than %d MiB, the limit, pass without an item; remove the blank lines, comments or separators", maxGapBytes>>20))
	case s.bytesRead > maxFileBytes:
		s.stop(fmt.Errorf("the text is larger than the limit of %d GiB; split the file or keep only the color column", maxFileBytes>>30))
	}
}

// stop ends the text here and keeps the first error.
func (s *scanner) stop(err error) {
	if s.err == nil {
		s.err = err
	}
	s.source, s.window, s.position, s.inRecord = nil, nil, 0, false
}

// nextRecord moves to the next line that is neither blank nor a comment.
func (s *scanner) nextRecord() bool {
	for s.inRecord {
		s.nextCell()
	}
	for {
		rest := s.peek()
		if len(rest) == 0 {
			return false
		}
		if rest[0] == byteOrderMark[0] && bytes.HasPrefix(rest, []byte(byteOrderMark)) {
			s.position += len(byteOrderMark) // joined files have one at each seam
			continue
		}
		at := skipBlanks(rest, 0, wholeLine)
		if at < len(rest) && rest[at] == '#' {
			at += s.commentLength(rest[at:])
		}
		if at < len(rest) && !isLineEnd(rest[at]) {
			s.inRecord = true
			return true
		}
		s.finishCell(rest, at)
	}
}

const sheetError = `n/a|(value|ref|num|div/0)!|name\?` // after a #

// hashData matches lines that start with # and yet are data: numbers such as
// #12, hex colors such as #ff0000, a header whose first column is named #, and
// spreadsheet errors such as #N/A.
var hashData = lazy.Regexp(`(?i)^#(([\da-f]{3}|\d+) *([,;\t|#]|$)|([\da-f]{2}){3,4}([,;\t| ]|$)|[,;] *[^,; ]|` + sheetError + `)`)

// commentLength returns 0 if rest, which starts with #, is data.
func (s *scanner) commentLength(rest []byte) int {
	line := rest[:cellEnd(rest, 0, wholeLine)]
	tight := len(line) > 1 && !bytes.ContainsAny(line[1:2], " \t#")
	if tight && hashData().Match(line[:min(len(line), 64)]) {
		return 0
	}
	s.comments++
	if s.inPreamble {
		s.keepComment(line, tight)
	}
	if tight && s.tightComment == 0 {
		s.tightComment = s.line
	}
	return len(line)
}

// nextCell reads the next cell of the record into s.cell.
func (s *scanner) nextCell() bool {
	if !s.inRecord {
		return false
	}
	rest := s.peek()
	start := skipBlanks(rest, 0, s.delimiter)
	end := 0
	s.quoted = false
	if start < len(rest) && rest[start] == '"' {
		end, s.quoted = s.unquote(rest, start)
	}
	if !s.quoted {
		end = cellEnd(rest, start, s.delimiter)
		s.cell = rest[start:end]
	}
	s.cell = trim(s.cell)
	if s.err == nil {
		s.finishCell(rest, end)
	}
	return s.err == nil
}

// unquote reads the cell that opens at rest[open]. A cell that goes on after
// its closing quote, such as `"A" grade`, is not a quoted one.
func (s *scanner) unquote(rest []byte, open int) (end int, ok bool) {
	s.unquoteBuffer = s.unquoteBuffer[:0]
	for end = open + 1; ; end++ {
		length := bytes.IndexByte(rest[end:], '"')
		if length < 0 {
			s.stop(errorAt(s.line, `a quote (") opens here and never closes; close it, or write the cell as """..."`))
			return 0, false
		}
		s.unquoteBuffer = append(s.unquoteBuffer, rest[end:end+length]...)
		if end += length + 1; end == len(rest) || rest[end] != '"' {
			break
		}
		s.unquoteBuffer = append(s.unquoteBuffer, '"')
	}
	if s.delimiter != spaces {
		end = skipBlanks(rest, end, s.delimiter)
	}
	if end < len(rest) && !endsCell(rest[end], s.delimiter) {
		return 0, false
	}
	s.cell = s.unquoteBuffer
	s.line += countLineEnds(s.cell)
	return end, true
}

// finishCell moves past rest[:end] and the delimiter or line end after it.
func (s *scanner) finishCell(rest []byte, end int) {
	if s.delimiter == spaces {
		end = skipBlanks(rest, end, spaces)
	}
	switch {
	case end > maxCellBytes:
		s.stop(errorAt(s.line, "a cell or comment is longer than the limit of %d KiB, and a label may have %d bytes; "+
			"if it is several items, name their separator with --delimiter", maxCellBytes>>10, MaxLabelBytes))
		return
	case end == len(rest):
		s.inRecord = false
	case isLineEnd(rest[end]):
		start := end
		if rest[end] == '\r' && end+1 < len(rest) && rest[end+1] == '\n' {
			end++
		}
		if end++; s.lineEnd == "" {
			s.lineEnd = string(rest[start:end])
		}
		s.line++
		s.inRecord = false
	case s.delimiter != spaces:
		end++
	}
	s.position += end
}

func isLineEnd(b byte) bool { return b == '\n' || b == '\r' }

func endsCell(b byte, d delimiter) bool {
	return isLineEnd(b) || (b == byte(d) && d != wholeLine) || (b == '\t' && d == spaces)
}

func cellEnd(rest []byte, at int, d delimiter) int {
	for at < len(rest) && !endsCell(rest[at], d) && (d != spaces || !isNoBreakSpace(rest, at)) {
		at++
	}
	return at
}

// skipBlanks passes spaces, and tabs unless each of them ends a cell.
func skipBlanks(rest []byte, at int, d delimiter) int {
	for ; at < len(rest); at++ {
		if isNoBreakSpace(rest, at) {
			at++
		} else if rest[at] != ' ' && (rest[at] != '\t' || d == '\t') {
			break
		}
	}
	return at
}

// Text pasted from a web page has these in place of spaces.
func isNoBreakSpace(rest []byte, at int) bool {
	return rest[at] == 0xc2 && at+1 < len(rest) && rest[at+1] == 0xa0
}

func trim(cell []byte) []byte {
	plain := func(b byte) bool { return b > ' ' && b < utf8.RuneSelf }
	if len(cell) == 0 || (plain(cell[0]) && plain(cell[len(cell)-1])) {
		return cell
	}
	return bytes.TrimFunc(cell, isPadding)
}

// isPadding also covers the byte-order mark, the zero-width space and the
// end-of-file mark of DOS.
func isPadding(r rune) bool {
	return unicode.IsSpace(r) || r == '\ufeff' || r == '\u200b' || r == '\x1a'
}
