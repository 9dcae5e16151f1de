package input

import (
	"bytes"
	"fmt"
	"io"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/rbm-arena/rbm/arena/internal/text/lazy"
)

const byteOrderMark = "\ufeff"

// A text is a file after unpacking and decoding. If nothing told its encoding,
// its bytes are passed on as they are, for repair to see to.
type text struct {
	io.Reader
	steps []string // what was undone, for the summary

	charset     encoding.Encoding // nil for UTF-8
	charsetName string            // "" if nothing told it
	marked      bool              // by a byte-order mark
}

func openText(r io.Reader, encodingName string) (text, error) {
	source, err := unpack(r)
	if err != nil {
		return text{}, err
	}
	return decode(source, encodingName)
}

func decode(source stream, encodingName string) (text, error) {
	if err := refuseOtherFormats(source.head); err != nil {
		return text{}, err
	}
	name, charset := markedEncoding(source.head)
	marked := charset != nil
	if !marked && encodingName != "" {
		var err error
		if charset, err = parseEncoding(encodingName); err != nil {
			return text{}, err
		}
		name = encodingName
	}
	if charset == nil {
		name, charset = unmarkedUTF16(source.head)
	}
	if charset != nil && charset != unicode.UTF8 {
		return text{charset.NewDecoder().Reader(source), append(source.steps, name), charset, name, marked}, nil
	}
	if at := bytes.IndexByte(source.head, 0); at >= 0 {
		return text{}, fmt.Errorf("this is a binary file, not text (line %d holds a NUL byte); save the data as CSV or plain text",
			1+countLineEnds(source.head[:at]))
	}
	return text{source, source.steps, nil, name, marked}, nil
}

const (
	saveAsCSV   = "save the data as CSV or plain text"
	unpackFirst = "unpack it first; only gzip and zstd are read directly"
)

// Signatures are matched against bytes read as Latin-1, so \xNN is one byte.
var otherFormats = []struct {
	signature    func() *regexp.Regexp
	name, advice string
}{
	{lazy.Regexp(`^(PK\x03\x04|\xd0\xcf\x11\xe0)`), "a workbook or a zip archive", "a text file is needed here"},
	{lazy.Regexp(`^PK\x05\x06`), "an empty zip archive", "check that it is the right file"},
	{lazy.Regexp(`^%PDF-`), "a PDF document", saveAsCSV},
	{lazy.Regexp(`^(\x89PNG|\xff\xd8\xff|GIF8[79]a)`), "an image", saveAsCSV},
	{lazy.Regexp(`^SQLite format 3\x00`), "an SQLite database", saveAsCSV},
	{lazy.Regexp(`^PAR1\x15`), "a Parquet file", saveAsCSV},
	{lazy.Regexp(`^\x93NUMPY`), "a NumPy array", saveAsCSV},
	{lazy.Regexp(`^\{\\rtf`), "a rich text document", saveAsCSV},
	{lazy.Regexp(`(?i)^(\xef\xbb\xbf)?\s*(<\?xml\s|<!doctype html)`), "an XML or HTML document", saveAsCSV},
	{lazy.Regexp(`^(BZh\d1AY&SY|\xfd7zXZ|7z\xbc\xaf)`), "a bzip2, xz or 7z archive", unpackFirst},
	{lazy.Regexp(`(?s)^.{257}ustar[\x00 ].*\x00`), "a tar archive", unpackFirst},
	{lazy.Regexp(`^(\x1f\x8b|\x28\xb5\x2f\xfd)`), "a packed file inside a packed file", "unpack it once"},
}

func refuseOtherFormats(head []byte) error {
	latin1, err := charmap.ISO8859_1.NewDecoder().Bytes(head)
	if err != nil {
		return err
	}
	for _, format := range otherFormats {
		if format.signature().Match(latin1) {
			return fmt.Errorf("this is %s, which rbm cannot read; %s", format.name, format.advice)
		}
	}
	return nil
}

// markedEncoding returns the encoding that a byte-order mark declares, if any.
// It leaves the mark in the text, where the scanner skips it.
func markedEncoding(head []byte) (string, encoding.Encoding) {
	starts := func(mark string) bool { return bytes.HasPrefix(head, []byte(mark)) }
	switch {
	case starts(byteOrderMark):
		return "UTF-8", unicode.UTF8
	case starts("\xff\xfe\x00\x00"):
		return "UTF-32", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case starts("\x00\x00\xfe\xff"):
		return "UTF-32", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case starts("\xff\xfe"):
		return "UTF-16", unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case starts("\xfe\xff"):
		return "UTF-16", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return "", nil
}

// unmarkedUTF16 recognizes UTF-16 by its ASCII characters, which put a zero in
// every other byte. An array of small binary numbers does so too, but has
// control codes in between.
func unmarkedUTF16(head []byte) (string, encoding.Encoding) {
	for low, order := range []unicode.Endianness{unicode.LittleEndian, unicode.BigEndian} {
		ascii, control := 0, 0
		for i := 0; i+1 < len(head); i += 2 {
			switch b := head[i+low]; {
			case head[i+1-low] != 0:
			case b >= ' ' || strings.IndexByte("\t\r\n\x1b", b) >= 0:
				ascii++
			default:
				control++
			}
		}
		if control == 0 && ascii > len(head)/10 {
			return "UTF-16", unicode.UTF16(order, unicode.IgnoreBOM)
		}
	}
	return "", nil
}

// repair returns raw as UTF-8, reading it as Windows-1252 if it is not.
func repair(raw []byte) string {
	if utf8.Valid(raw) {
		return string(raw)
	}
	runes := make([]rune, len(raw))
	for i, b := range raw {
		runes[i] = charmap.Windows1252.DecodeByte(b)
	}
	return string(runes)
}

func countLineEnds(data []byte) int {
	return bytes.Count(data, []byte("\n")) + bytes.Count(data, []byte("\r")) - bytes.Count(data, []byte("\r\n"))
}

// ReadText returns a small text file, such as a suite, as UTF-8 with LF line
// ends. It takes the same encodings as Read; guessed tells that the file was
// no valid Unicode and was read as Windows-1252.
func ReadText(r io.Reader) (content string, guessed bool, err error) {
	source, err := openText(r, "")
	if err != nil {
		return "", false, err
	}
	data, err := io.ReadAll(io.LimitReader(source, maxTextBytes+1))
	if err != nil {
		return "", false, readFailure(err)
	}
	if len(data) > maxTextBytes {
		return "", false, fmt.Errorf("the file is larger than %d MiB; check that it is the right one", maxTextBytes>>20)
	}
	data = bytes.TrimPrefix(data, []byte(byteOrderMark))
	return strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(repair(data)), !utf8.Valid(data), nil
}
