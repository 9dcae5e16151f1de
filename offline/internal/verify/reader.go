package verify

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strconv"
)

// The most bytes for one certificate without its proof, and for one step of that.
const (
	MaxCertificateBytes = 1 << 30
	MaxStepBytes        = 1 << 20
)

// Reader reads certificates, and streams the steps of their proofs.
type Reader struct {
	source  io.LimitedReader
	decoder *json.Decoder
	step    step
}

// NewReader starts at the first certificate.
func NewReader(r io.Reader) *Reader {
	reader := &Reader{source: io.LimitedReader{R: r}}
	reader.decoder = json.NewDecoder(&reader.source)
	reader.decoder.DisallowUnknownFields()
	return reader
}

func (r *Reader) decode(into any, limit int64) error {
	r.source.N = limit
	err := r.decoder.Decode(into)
	if r.source.N == 0 && (errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF)) {
		return fmt.Errorf("it is longer than the limit of %d MiB", limit>>20)
	}
	return err
}

// Certificate returns the next one, unchecked, or io.EOF after the last. The steps of the one before must have been read.
func (r *Reader) Certificate() (*Certificate, error) {
	var c Certificate
	err := r.decode(&c, MaxCertificateBytes) // fills in what it can, so a newer version is named as such
	switch {
	case errors.Is(err, io.EOF):
		return nil, io.EOF
	case c.Format == Format && (c.Version < UnitVersion || c.Version > ProofVersion):
		return nil, fmt.Errorf("format version %d is unknown; this program reads versions %d to %d", c.Version, UnitVersion, ProofVersion)
	case err != nil:
		return nil, fmt.Errorf("not a well-formed certificate: %w", err)
	case c.Format != Format:
		return nil, fmt.Errorf("not a certificate: its format field is not %q", Format)
	}
	return &c, nil
}

// Step returns the next step of a proof, which is valid until the one after.
func (r *Reader) Step() ([]int, error) {
	r.step = r.step[:0]
	err := r.decode(&r.step, MaxStepBytes)
	if errors.Is(err, io.EOF) {
		err = errors.New("the file ends before the proof does")
	}
	return r.step, err
}

// step reads itself, as the library's way takes most of the time of a check.
type step []int

// UnmarshalJSON is given well-formed JSON.
func (s *step) UnmarshalJSON(data []byte) error {
	if data[0] != '[' {
		return errors.New("it is not a list")
	}
	for field := range bytes.SplitSeq(data[1:len(data)-1], []byte(",")) {
		number, err := strconv.Atoi(string(bytes.TrimSpace(field)))
		if err != nil {
			return errors.New("it is not a list of whole numbers")
		}
		*s = append(*s, number)
	}
	return nil
}
