package xlsx

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// tags walks through the elements of a part, by their names without a prefix.
// encoding/xml takes most of 5 s for a sheet of a million cells, so it serves only as this one's twin in the tests.
type tags struct {
	source *bufio.Reader
	depth  int
	err    error

	name, attributes []byte // of a start tag; the name is empty after an end tag
	text             []byte // before the tag
	selfClosed       bool   // the end tag is yet to be reported
	buffer           []byte
}

// maxPiece bounds a tag or a text. A cell holds 32,767 characters.
const maxPiece = 4 << 20

var errNoXML = errors.New("a part of it is no valid XML")

func newTags(r io.Reader) *tags { return &tags{source: bufio.NewReaderSize(r, 64<<10)} }

// next moves to the next start or end tag.
func (t *tags) next() bool {
	if t.name, t.text = nil, t.text[:0]; t.selfClosed {
		t.selfClosed, t.depth = false, t.depth-1
		return true
	}
	for t.buffer = t.buffer[:0]; t.readThrough("<"); t.buffer = t.buffer[:0] {
		t.appendText(t.buffer[:len(t.buffer)-1])
		if t.buffer = t.buffer[:0]; !t.readThrough(">") {
			break
		}
		switch tag := t.buffer; {
		case tag[0] == '/':
			t.depth--
			return true
		case tag[0] == '?':
			t.finish("?>", 0)
		case tag[0] != '!':
			return t.readStart()
		case bytes.HasPrefix(tag, []byte("!--")):
			t.finish("-->", len("!--"))
		case bytes.HasPrefix(tag, []byte("![CDATA[")) && t.finish("]]>", 0):
			t.text = append(t.text, withLineFeeds(t.buffer[len("![CDATA["):len(t.buffer)-len("]]>")])...)
		case t.err == nil:
			t.err = errNoXML // a workbook may declare no document type
		}
	}
	if errors.Is(t.err, io.EOF) && t.depth == 0 {
		t.err = nil
	}
	return false
}

// readThrough adds to the buffer up to the next occurrence of the last byte of end.
func (t *tags) readThrough(end string) bool {
	for t.err == nil {
		piece, err := t.source.ReadSlice(end[len(end)-1])
		switch t.buffer = append(t.buffer, piece...); {
		case len(t.buffer)+len(t.text) > maxPiece:
			t.err = errors.New("a text in it is too long")
		case err == nil:
			return true
		case !errors.Is(err, bufio.ErrBufferFull):
			t.err = err
		}
	}
	return false
}

// finish reads on until the buffer, from an offset, ends in end.
func (t *tags) finish(end string, from int) bool {
	for !bytes.HasSuffix(t.buffer[from:], []byte(end)) {
		if !t.readThrough(end) {
			return false
		}
	}
	return true
}

func (t *tags) readStart() bool {
	// A > within quotes does not end the tag.
	for at, quote := 0, byte(0); ; {
		for ; at < len(t.buffer); at++ {
			if b := t.buffer[at]; b == quote {
				quote = 0
			} else if quote == 0 && (b == '"' || b == '\'') {
				quote = b
			}
		}
		if quote == 0 {
			break
		}
		if !t.readThrough(">") {
			return false
		}
	}
	tag := t.buffer[:len(t.buffer)-1]
	tag, t.selfClosed = bytes.CutSuffix(tag, []byte("/"))
	end := 0
	for end < len(tag) && tag[end] > ' ' {
		end++
	}
	t.name, t.attributes, t.depth = tag[bytes.IndexByte(tag[:end], ':')+1:end], tag[end:], t.depth+1
	return true
}

func withLineFeeds(text []byte) []byte {
	if bytes.IndexByte(text, '\r') < 0 {
		return text
	}
	return bytes.ReplaceAll(bytes.ReplaceAll(text, []byte("\r\n"), []byte("\n")), []byte("\r"), []byte("\n"))
}

// appendText undoes the entities, such as &amp; and &#10;.
func (t *tags) appendText(raw []byte) {
	for raw = withLineFeeds(raw); len(raw) > 0; {
		plain, rest, found := bytes.Cut(raw, []byte("&"))
		if t.text = append(t.text, plain...); !found {
			return
		}
		name, rest, closed := bytes.Cut(rest, []byte(";"))
		r, known := entity(string(name))
		if !closed || !known {
			t.err = errNoXML
			return
		}
		t.text, raw = utf8.AppendRune(t.text, r), rest
	}
}

func entity(name string) (rune, bool) {
	if i := slices.Index([]string{"amp", "lt", "gt", "quot", "apos"}, name); i >= 0 {
		return rune(`&<>"'`[i]), true
	}
	digits, isNumber := strings.CutPrefix(name, "#")
	base := 10
	if hex, isHex := strings.CutPrefix(digits, "x"); isHex {
		digits, base = hex, 16
	}
	code, err := strconv.ParseUint(digits, base, 21)
	return rune(code), isNumber && err == nil
}

// inside is next, up to the end of the element that opened at this depth.
func (t *tags) inside(depth int) bool { return t.next() && t.depth >= depth }

func (t *tags) opens(name string) bool { return string(t.name) == name }

// attribute returns a value as it is written. Those of rows and cells need no entities.
func (t *tags) attribute(name string) string {
	for rest := t.attributes; ; {
		key, value, _ := bytes.Cut(rest, []byte("="))
		if value = bytes.TrimSpace(value); len(value) == 0 {
			return ""
		}
		if value, rest, _ = bytes.Cut(value[1:], value[:1]); string(bytes.TrimSpace(key)) == name {
			return string(value)
		}
	}
}

// content returns the text of the element that has just opened.
func (t *tags) content() string {
	t.next()
	return string(t.text)
}

// richText joins the runs of a text, without the reading aids of Japanese.
func (t *tags) richText() string {
	var text strings.Builder
	for depth := t.depth; t.inside(depth); {
		switch {
		case t.opens("t"):
			text.WriteString(t.content())
		case t.opens("rPh"):
			for aid := t.depth; t.inside(aid); {
				continue
			}
		}
	}
	return unescape(text.String())
}

// unescape undoes _x000D_, the spelling of characters that XML cannot hold.
func unescape(text string) string {
	if !strings.Contains(text, "_x") {
		return text
	}
	const length = len("_x000D_")
	var units []uint16
	for runes := []rune(text); len(runes) > 0; runes = runes[1:] {
		if len(runes) >= length && runes[0] == '_' && runes[1] == 'x' && runes[length-1] == '_' {
			if unit, err := strconv.ParseUint(string(runes[2:length-1]), 16, 16); err == nil {
				units, runes = append(units, uint16(unit)), runes[length-1:]
				continue
			}
		}
		units = utf16.AppendRune(units, runes[0])
	}
	return string(utf16.Decode(units))
}
