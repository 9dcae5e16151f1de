package offline

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"errors"
	"io"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/rbm-arena/rbm/offline/internal/verify"
)

// maxFileBytes has room for the largest certificate with the largest proof.
const maxFileBytes = 4 << 30

// unpack undoes what may have happened to a file of certificates on its way: gzip, a byte-order mark, UTF-16 and
// UTF-32. The text that it returns is UTF-8, and fails after limit bytes.
func unpack(r io.Reader, limit int64) (*unpacked, error) {
	source, head, err := sniff(r)
	zipped := err == nil && bytes.HasPrefix(head, []byte("\x1f\x8b"))
	if zipped {
		var unzipped *gzip.Reader
		if unzipped, err = gzip.NewReader(source); err != nil {
			return nil, gzipFailure(err)
		}
		source, head, err = sniff(gzipReader{unzipped})
	}
	if width, order := wideEncoding(head); err == nil && width > 0 {
		source, head, err = sniff(&wideReader{source: source, order: order, unit: make([]byte, width)})
	}
	if mark := "\uFEFF"; err == nil && bytes.HasPrefix(head, []byte(mark)) {
		_, err = source.Discard(len(mark))
	}
	return &unpacked{source: source, limit: limit, zipped: zipped}, err
}

func sniff(r io.Reader) (source *bufio.Reader, head []byte, err error) {
	source = bufio.NewReader(r)
	if head, err = source.Peek(4); errors.Is(err, io.EOF) {
		err = nil
	}
	return source, head, err
}

type gzipReader struct{ source *gzip.Reader }

func (g gzipReader) Read(p []byte) (int, error) {
	n, err := g.source.Read(p)
	if err != nil && !errors.Is(err, io.EOF) {
		err = gzipFailure(err)
	}
	return n, err
}

func gzipFailure(err error) error {
	return verify.Unreadable("the gzip data is damaged or cut short (%w); copy or pack the file again", err)
}

// wideEncoding returns the bytes in a unit of UTF-16 or UTF-32, or 0 for any other text. The first unit of a
// certificate is a byte-order mark or an ASCII character, and no other encoding would read it as one.
func wideEncoding(head []byte) (width int, order binary.ByteOrder) {
	for _, width := range []int{4, 2} {
		for _, order := range []binary.ByteOrder{binary.LittleEndian, binary.BigEndian} {
			if len(head) < width {
				continue
			}
			if first := decodeUnit(head[:width], order); first == '\uFEFF' || 0 < first && first < utf8.RuneSelf {
				return width, order
			}
		}
	}
	return 0, nil
}

func decodeUnit(unit []byte, order binary.ByteOrder) rune {
	if len(unit) == 2 {
		return rune(order.Uint16(unit))
	}
	return rune(order.Uint32(unit))
}

// wideReader turns UTF-16 or UTF-32 into UTF-8. The usual decoders replace a broken character by a valid one. Here it
// becomes a byte that is no UTF-8, so that the checker refuses it.
type wideReader struct {
	source  io.Reader
	order   binary.ByteOrder
	unit    []byte
	decoded bytes.Buffer
	err     error
}

func (w *wideReader) Read(p []byte) (int, error) {
	for w.err == nil && w.decoded.Len() < len(p) {
		var c rune
		if c, w.err = w.character(); w.err == nil && utf8.ValidRune(c) {
			w.decoded.WriteRune(c)
		} else if w.err == nil {
			w.decoded.WriteByte(0xff)
		}
	}
	if w.decoded.Len() == 0 {
		return 0, w.err
	}
	return w.decoded.Read(p)
}

// character returns an invalid rune for a broken one.
func (w *wideReader) character() (rune, error) {
	first, err := w.nextUnit()
	if err != nil || len(w.unit) > 2 || !utf16.IsSurrogate(first) {
		return first, err
	}
	second, _ := w.nextUnit() // without one the pair is broken, which ends the check
	if c := utf16.DecodeRune(first, second); c != utf8.RuneError {
		return c, nil
	}
	return first, nil
}

func (w *wideReader) nextUnit() (rune, error) {
	_, err := io.ReadFull(w.source, w.unit)
	if errors.Is(err, io.ErrUnexpectedEOF) && !errors.Is(err, verify.ErrUnreadable) {
		return -1, nil
	}
	return decodeUnit(w.unit, w.order), err
}

type unpacked struct {
	source      io.Reader
	read, limit int64
	zipped      bool
}

func (u *unpacked) Read(p []byte) (int, error) {
	n, err := u.source.Read(p)
	if u.read += int64(n); u.read > u.limit {
		return 0, verify.Unreadable("it holds more than the limit of %d GiB; check its certificates in separate files", u.limit>>30)
	}
	return n, err
}

// blame returns the error to report for a flaw in the text. Damaged gzip data gives wrong text long before the
// checksum at its end shows why.
func (u *unpacked) blame(flaw error) error {
	if u.zipped && !errors.Is(flaw, verify.ErrUnreadable) {
		if _, err := io.Copy(io.Discard, u); err != nil && u.read <= u.limit {
			return err
		}
	}
	return flaw
}
