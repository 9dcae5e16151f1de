package input

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const (
	sniffBytes    = 4096
	byteOrderMark = "\ufeff"
)

// A text is a file after unpacking and decoding. If nothing told its encoding,
// its bytes are passed on as they are, for repair to see to.
type text struct {
	io.Reader
	steps []string // what was undone, for the summary
}

func openText(r io.Reader, encodingName string) (text, error) {
	var steps []string
	source, head, err := sniff(r)
	if err == nil && bytes.HasPrefix(head, []byte("\x1f\x8b")) {
		steps = append(steps, "gzip")
		if r, err = gzip.NewReader(source); err == nil {
			source, head, err = sniff(r)
		}
	}
	if err != nil {
		return text{}, readFailure(err)
	}
	if err := refuseOtherFormats(head); err != nil {
		return text{}, err
	}
	name, charset := markedEncoding(head)
	if charset == nil && encodingName != "" {
		name = encodingName
		if charset, err = parseEncoding(name); err != nil {
			return text{}, err
		}
	}
	if charset == nil {
		name, charset = unmarkedUTF16(head)
	}
	if charset != nil && charset != unicode.UTF8 {
		return text{charset.NewDecoder().Reader(source), append(steps, name)}, nil
	}
	if at := bytes.IndexByte(head, 0); at >= 0 {
		return text{}, fmt.Errorf("this is a binary file, not text (line %d holds a NUL byte); save the data as CSV or plain text",
			1+countLineEnds(head[:at]))
	}
	return text{source, steps}, nil
}

func sniff(r io.Reader) (*bufio.Reader, []byte, error) {
	source := bufio.NewReaderSize(r, sniffBytes)
	head, err := source.Peek(sniffBytes)
	if errors.Is(err, io.EOF) {
		// Peek forgets the end, and a terminal would wait for a second one.
		return bufio.NewReader(bytes.NewReader(head)), head, nil
	}
	return source, head, err
}

func readFailure(err error) error {
	if errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, gzip.ErrChecksum) || errors.Is(err, gzip.ErrHeader) {
		return fmt.Errorf("the gzip data is damaged or cut short (%w); copy or pack the file again", err)
	}
	return fmt.Errorf("cannot read it: %w", withoutPath(err))
}

const (
	saveAsCSV = "save the data as CSV or plain text"
	unpack    = "unpack it first; only gzip is read directly"
)

// Signatures are matched against bytes read as Latin-1, so \xNN is one byte.
var otherFormats = []struct {
	signature    func() *regexp.Regexp
	name, advice string
}{
	{pattern(`(?s)^PK\x03\x04.*(xl/|\[Content_Types\]|opendocument\.spreadsheet)`), "a workbook or other office file (.xlsx, .ods)", "save the sheet as CSV"},
	{pattern(`^PK(\x03\x04|\x05\x06)`), "a zip archive or a workbook (.xlsx)", "unpack it, or save the sheet as CSV"},
	{pattern(`^\xd0\xcf\x11\xe0`), "an Excel workbook (.xls) or other office file", "save the sheet as CSV"},
	{pattern(`^%PDF-`), "a PDF document", saveAsCSV},
	{pattern(`^(\x89PNG|\xff\xd8\xff|GIF8[79]a)`), "an image", saveAsCSV},
	{pattern(`^SQLite format 3\x00`), "an SQLite database", saveAsCSV},
	{pattern(`^PAR1\x15`), "a Parquet file", saveAsCSV},
	{pattern(`^\x93NUMPY`), "a NumPy array", saveAsCSV},
	{pattern(`^\{\\rtf`), "a rich text document", saveAsCSV},
	{pattern(`(?i)^(\xef\xbb\xbf)?\s*(<\?xml\s|<!doctype html)`), "an XML or HTML document", saveAsCSV},
	{pattern(`^(BZh\d1AY&SY|\xfd7zXZ|\x28\xb5\x2f\xfd|7z\xbc\xaf)`), "a bzip2, xz, zstd or 7z archive", unpack},
	{pattern(`(?s)^.{257}ustar[\x00 ].*\x00`), "a tar archive", unpack},
	{pattern(`^\x1f\x8b`), "a gzip file inside a gzip file", "unpack it once"},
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
func markedEncoding(head []byte) (string, encoding.Encoding) {
	starts := func(mark string) bool { return bytes.HasPrefix(head, []byte(mark)) }
	switch {
	case starts(byteOrderMark):
		return "UTF-8", unicode.UTF8
	case starts("\xff\xfe\x00\x00"), starts("\x00\x00\xfe\xff"):
		return "UTF-32", utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case starts("\xff\xfe"), starts("\xfe\xff"):
		return "UTF-16", unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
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
