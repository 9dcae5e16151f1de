package input

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"

	"github.com/klauspost/compress/zstd"
)

const (
	sniffBytes = 4096
	// maxZstdWindow is the memory that a zstd file may ask for. zstd --long takes 128 MiB.
	maxZstdWindow = 512 << 20
)

// A stream is a file after unpacking.
type stream struct {
	io.Reader
	head  []byte   // its first bytes, valid until it is read
	steps []string // what was undone, for the summary
}

func unpack(r io.Reader) (stream, error) {
	s, err := sniff(r)
	packing := ""
	switch {
	case err != nil:
	case bytes.HasPrefix(s.head, []byte("\x1f\x8b")):
		packing = "gzip"
		r, err = gzip.NewReader(s)
	case isZstd(s.head):
		packing = "zstd"
		// With one worker the decoder starts no goroutine, and needs no closing.
		r, err = zstd.NewReader(s, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(maxZstdWindow))
	}
	if packing != "" {
		if err = damage(packing, err); err == nil {
			s, err = sniff(unpacker{r, packing})
		}
		s.steps = []string{packing}
	}
	if err != nil {
		return stream{}, readFailure(err)
	}
	return s, nil
}

// isZstd also knows the skippable frame with which pzstd starts.
func isZstd(head []byte) bool {
	return bytes.HasPrefix(head, []byte("\x28\xb5\x2f\xfd")) || len(head) > 4 && head[0]&0xf0 == 0x50 && string(head[1:4]) == "\x2a\x4d\x18"
}

func sniff(r io.Reader) (stream, error) {
	source := bufio.NewReaderSize(r, sniffBytes)
	head, err := source.Peek(sniffBytes)
	if errors.Is(err, io.EOF) {
		// Peek forgets the end, and a terminal would wait for a second one.
		return stream{Reader: bytes.NewReader(head), head: head}, nil
	}
	return stream{Reader: source, head: head}, err
}

// An unpacker names the packing in the errors of its decoder.
type unpacker struct {
	decoder io.Reader
	packing string
}

func (u unpacker) Read(buffer []byte) (int, error) {
	n, err := u.decoder.Read(buffer)
	return n, damage(u.packing, err)
}

func damage(packing string, err error) error {
	_, ofTheFile := errors.AsType[*fs.PathError](err)
	switch {
	case err == nil, errors.Is(err, io.EOF), ofTheFile:
		return err
	case errors.Is(err, zstd.ErrWindowSizeExceeded), errors.Is(err, zstd.ErrDecoderSizeExceeded):
		return fmt.Errorf("the zstd data needs more than %d MiB to unpack, the limit; unpack it first", maxZstdWindow>>20)
	}
	return fmt.Errorf("the %s data is damaged or cut short (%w); copy or pack the file again", packing, err)
}

func readFailure(err error) error { return fmt.Errorf("cannot read it: %w", withoutPath(err)) }
