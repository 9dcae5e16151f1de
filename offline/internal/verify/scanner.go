package verify

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// A scanner reads the part of JSON that has only one meaning: whole numbers in plain digits, texts of valid Unicode,
// lists, and objects that have each of their fields once. Package json will not do. It takes "Input" for "input",
// lets the last of two equal fields win, skips null and mends bad text, so it could read another certificate than
// a person does.
//
// After its first error a scanner behaves as at the end of the file.
type scanner struct {
	source       *bufio.Reader
	next         int // the byte that is looked at, or end
	line, column int
	limit, taken int // in bytes, for the value being read
	err          error
}

const end = -1

// A syntaxError is about the text. Any other error of a scanner is its source's.
type syntaxError struct{ error }

func (s *scanner) fail(format string, args ...any) {
	if s.next = end; s.err == nil {
		s.err = syntaxError{fmt.Errorf("line %d, column %d: %s", s.line, s.column, fmt.Sprintf(format, args...))}
	}
}

func (s *scanner) advance() {
	if s.next == end {
		return
	}
	if s.next == '\n' {
		s.line, s.column = s.line+1, 0
	}
	b, err := s.source.ReadByte()
	s.next, s.column, s.taken = int(b), s.column+1, s.taken+1
	switch {
	case err != nil && errors.Is(err, io.EOF): // the first test saves a call for each byte
		s.next = end
	case err != nil:
		s.next, s.err = end, err
	case s.taken > s.limit:
		s.fail("it is longer than the limit of %d MiB", s.limit>>20)
	}
}

// peek returns the next byte that is not white space.
func (s *scanner) peek() int {
	for s.next == ' ' || s.next == '\n' || s.next == '\r' || s.next == '\t' {
		s.advance()
	}
	return s.next
}

func (s *scanner) accept(b byte) bool {
	if s.peek() != int(b) {
		return false
	}
	s.advance()
	return true
}

func (s *scanner) missing(what string) {
	if s.next == end {
		s.fail("the file ends where %s must follow", what)
	} else {
		s.fail("found %q where %s must follow", []byte{byte(s.next)}, what)
	}
}

// each calls read for every element between two brackets.
func (s *scanner) each(what string, opening, closing byte, read func()) {
	if !s.accept(opening) {
		s.missing(what)
	}
	if s.accept(closing) {
		return
	}
	for more := true; more; more = s.accept(',') {
		read()
	}
	if !s.accept(closing) {
		s.missing(fmt.Sprintf(`"," or "%c"`, closing))
	}
}

// list appends to values. It never returns nil, so an empty list differs from an absent one.
func list[T any](s *scanner, values []T, read func(*scanner) T) []T {
	if values == nil {
		values = []T{}
	}
	s.each("a list", '[', ']', func() { values = append(values, read(s)) })
	return values
}

func isDigit(b int) bool { return '0' <= b && b <= '9' }

// number reads a whole number in its one shortest spelling.
func number[T int | int64](s *scanner) T {
	sign := int64(1)
	if s.accept('-') {
		sign = -1
	}
	first, digits, size := s.next, 0, uint64(0)
	for ; isDigit(s.next); s.advance() {
		digits, size = digits+1, 10*size+uint64(s.next-'0')
	}
	const mostDigits = 19 // so that size has not overflowed
	value := sign * int64(size)
	switch {
	case digits == 0:
		s.missing("a whole number")
	case first == '0' && (digits > 1 || sign < 0) || s.next == '.' || s.next == 'e' || s.next == 'E':
		s.fail("a number must be whole, and written in plain digits")
	case digits > mostDigits || size > math.MaxInt64+uint64(max(-sign, 0)) || int64(T(value)) != value:
		s.fail("a number is too large")
	}
	return T(value)
}

func (s *scanner) text() (text string) {
	if !s.accept('"') {
		s.missing("a text in quotes")
	}
	quoted := []byte{'"'}
	for escaped := false; s.next != end && (escaped || s.next != '"'); s.advance() {
		quoted, escaped = append(quoted, byte(s.next)), !escaped && s.next == '\\'
	}
	switch quoted = append(quoted, '"'); {
	case s.next == end:
		s.missing("the end of a text")
	case !utf8.Valid(quoted):
		s.fail("a text is not valid Unicode")
	case json.Unmarshal(quoted, &text) != nil:
		s.fail("a text holds a control character or a bad escape")
	case hasLoneSurrogate(string(quoted)):
		s.fail("a text holds half of a surrogate pair")
	}
	s.advance()
	return text
}

// hasLoneSurrogate looks for an escape such as \ud800 that is not part of a pair. The escapes must be well formed.
func hasLoneSurrogate(quoted string) bool {
	var codes []uint16 // one for each byte or escape
	for i := 0; i < len(quoted); i++ {
		code := uint64(0)
		if strings.HasPrefix(quoted[i:], `\u`) {
			code, _ = strconv.ParseUint(quoted[i+2:i+6], 16, 16)
			i += len(`u0000`)
		} else if quoted[i] == '\\' {
			i++
		}
		codes = append(codes, uint16(code))
	}
	return !slices.Equal(utf16.Encode(utf16.Decode(codes)), codes)
}

// A field is one that an object may have.
type field struct {
	name     string
	optional bool
	read     func()
}

func (s *scanner) object(fields []field) {
	seen := make([]bool, len(fields))
	s.each("an object", '{', '}', func() {
		name := s.text()
		i := slices.IndexFunc(fields, func(f field) bool { return f.name == name })
		switch {
		case i < 0:
			s.fail("unknown field %+.40q", name)
		case seen[i]:
			s.fail("the field %q is there twice", name)
		case !s.accept(':'):
			s.missing(`":"`)
		default:
			seen[i] = true
			fields[i].read()
		}
	})
	for i, f := range fields {
		if !seen[i] && !f.optional {
			s.fail("the field %q is missing", f.name)
		}
	}
}
