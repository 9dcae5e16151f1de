package input

import (
	"cmp"
	"fmt"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/rbm-arena/rbm/arena/internal/text/lazy"
)

var (
	// What Python, R and iconv add to a name does not change how text is read.
	encodingSuffix = lazy.Regexp(`(with)?(sig|bom|nobom)$|(//(ignore|translit))+$`)
	codePage       = lazy.Regexp(`^(?:cp|windows|win|ms|ibm|dos|oem)?0*(\d+)$`)
	isoPart        = lazy.Regexp(`^(?:iso)?8859(\d+)$`)
	nameSeparators = strings.NewReplacer("-", "", "_", "", " ", "")
)

// encodingAliases leads from names without separators, and from numbers of
// code pages, to the names that the indexes know.
var encodingAliases = map[string]string{
	"932": "shift_jis", "shiftjis": "shift_jis", "mskanji": "shift_jis", "windows31j": "shift_jis",
	"936": "gbk", "euccn": "gbk", "54936": "gb18030", "950": "big5", "big5hkscs": "big5",
	"949": "euc-kr", "euckr": "euc-kr", "uhc": "euc-kr", "51949": "euc-kr",
	"eucjp": "euc-jp", "ujis": "euc-jp", "20932": "euc-jp", "51932": "euc-jp", "iso2022jp": "iso-2022-jp", "50220": "iso-2022-jp",
	"koi8r": "koi8-r", "20866": "koi8-r", "koi8u": "koi8-u", "21866": "koi8-u", "tis620": "tis-620",
	"macroman": "macintosh", "10000": "macintosh", "maccyrillic": "x-mac-cyrillic", "10007": "x-mac-cyrillic",
	"latin": "latin1", "28591": "latin1", "28592": "latin2", "latin7": "iso-8859-13", "latin8": "iso-8859-14",
	"latin9": "iso-8859-15", "28605": "iso-8859-15", "latin10": "iso-8859-16", "usascii": "ascii", "20127": "ascii",
	"65001": "utf-8", "u8": "utf-8", "utf16": "utf-16", "utf16le": "utf-16le", "utf16be": "utf-16be", "1200": "utf-16le", "1201": "utf-16be",
	"ucs2": "utf-16le", "ucs2le": "utf-16le", "ucs2be": "utf-16be", "bigendianunicode": "utf-16be",
}

// parseEncoding returns nil for "", which leaves the choice open.
func parseEncoding(name string) (encoding.Encoding, error) {
	if name == "" {
		return nil, nil
	}
	bare := encodingSuffix().ReplaceAllString(nameSeparators.Replace(strings.ToLower(name)), "")
	spellings := []string{name, cmp.Or(encodingAliases[bare], bare)}
	if part := isoPart().FindStringSubmatch(bare); part != nil {
		spellings = append(spellings, "iso-8859-"+part[1])
	} else if page := codePage().FindStringSubmatch(bare); page != nil {
		spellings = append(spellings, encodingAliases[page[1]], "windows-"+page[1], "ibm"+page[1], "ibm0"+page[1], "ibm00"+page[1])
	}
	// The web's index goes first: it reads Latin-1 as Windows-1252, which such files usually are.
	for _, lookUp := range []func(string) (encoding.Encoding, error){htmlindex.Get, ianaindex.IANA.Encoding} {
		for _, spelling := range spellings {
			if charset, err := lookUp(spelling); err == nil && charset != nil && charset != encoding.Replacement {
				return charset, nil
			}
		}
	}
	switch bare {
	case "utf32", "utf32le", "ucs4le":
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM), nil
	case "utf32be", "ucs4be", "ucs4":
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM), nil
	case "ansi", "mbcs", "oem":
		return nil, fmt.Errorf("--encoding %s differs from one computer to the next; name the code page, such as cp1252, cp850 or cp932", quote(name))
	}
	return nil, fmt.Errorf("--encoding must be a name such as utf-8, utf-16le, windows-1252, cp1250, shift_jis or gbk, not %s", quote(name))
}
