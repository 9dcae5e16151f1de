// Package verify defines the certificate format and checks certificates.
//
// It is meant to be read by someone who does not trust the solver: it imports only the standard
// library, computes in integers that cannot overflow, and is as plain as a million items allow.
package verify

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io"
)

// Format and a version mark a certificate.
const (
	Format      = "rbm-certificate"
	UnitVersion = 1 // every switch costs 1
	CostVersion = 2 // with Costs
)

// Certificate is the claims about one instance, in switches or costs, with their evidence.
type Certificate struct {
	Format    string   `json:"format"`
	Version   int      `json:"version"`
	Buffer    int      `json:"buffer"`
	Certified int      `json:"certified"`
	Lower     int      `json:"lower"`
	Upper     int      `json:"upper"`
	Method    string   `json:"method"`
	Labels    []string `json:"labels,omitempty"`
	Input     []int    `json:"input"`
	Schedule  []int    `json:"schedule"`
	BlockCost int64    `json:"block_cost,omitempty"`
	Prices    []int64  `json:"prices,omitempty"`
	Costs     *Costs   `json:"costs,omitempty"`
	SHA256    string   `json:"sha256"`
}

// Digest hashes the values of the fields from Version to Costs, in order. A number is 8 bytes, little
// endian, and a text or list follows its length. It shows that a file was edited, but is no signature.
func (c *Certificate) Digest() string {
	data := appendNumbers(nil, c.Version, c.Buffer, c.Certified, c.Lower, c.Upper, len(c.Method))
	data = appendNumbers(append(data, c.Method...), len(c.Labels))
	for _, label := range c.Labels {
		data = append(appendNumbers(data, len(label)), label...)
	}
	data = appendNumbers(appendNumbers(data, len(c.Input)), c.Input...)
	data = appendNumbers(appendNumbers(data, len(c.Schedule)), c.Schedule...)
	data = appendNumbers(appendNumbers(data, c.BlockCost, int64(len(c.Prices))), c.Prices...)
	if c.Costs != nil {
		data = c.Costs.appendTo(data)
	}
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:])
}

func appendNumbers[T int | int64](data []byte, numbers ...T) []byte {
	for _, number := range numbers {
		data = binary.LittleEndian.AppendUint64(data, uint64(number))
	}
	return data
}

// Read returns the next certificate, unchecked, or io.EOF after the last.
func Read(decoder *json.Decoder) (*Certificate, error) {
	decoder.DisallowUnknownFields()
	var c Certificate
	err := decoder.Decode(&c) // fills in what it can, so a newer version is named as such
	switch {
	case errors.Is(err, io.EOF):
		return nil, io.EOF
	case c.Format == Format && c.Version != UnitVersion && c.Version != CostVersion:
		return nil, fmt.Errorf("format version %d is unknown; this program reads versions %d and %d", c.Version, UnitVersion, CostVersion)
	case err != nil:
		return nil, fmt.Errorf("not a well-formed certificate: %w", err)
	case c.Format != Format:
		return nil, fmt.Errorf("not a certificate: its format field is not %q", Format)
	}
	return &c, nil
}
