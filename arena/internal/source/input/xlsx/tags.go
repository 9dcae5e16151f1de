package xlsx

import (
	"encoding/xml"
	"errors"
	"io"
	"strconv"
	"strings"
	"unicode/utf16"
)

// tags walks through the elements of a part, by their names without a prefix.
type tags struct {
	decoder *xml.Decoder
	start   xml.StartElement // empty after an end tag
	depth   int
	text    []byte // before the tag
	err     error
}

func newTags(r io.Reader) *tags { return &tags{decoder: xml.NewDecoder(r)} }

// next moves to the next start or end tag.
func (t *tags) next() bool {
	for t.text = t.text[:0]; t.err == nil; {
		token, err := t.decoder.RawToken()
		switch token := token.(type) {
		case xml.StartElement:
			t.start, t.depth = token, t.depth+1
			return true
		case xml.EndElement:
			t.start, t.depth = xml.StartElement{}, t.depth-1
			return true
		case xml.CharData:
			t.text = append(t.text, token...)
		}
		if errors.Is(err, io.EOF) {
			if t.depth == 0 {
				return false
			}
			err = io.ErrUnexpectedEOF
		}
		t.err = err
	}
	return false
}

// inside is next, up to the end of the element that opened at this depth.
func (t *tags) inside(depth int) bool { return t.next() && t.depth >= depth }

func (t *tags) opens(name string) bool { return t.start.Name.Local == name }

func (t *tags) attribute(name string) string {
	for _, a := range t.start.Attr {
		if a.Name.Local == name && a.Name.Space == "" {
			return a.Value
		}
	}
	return ""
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
