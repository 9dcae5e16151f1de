package suite

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"fmt"

	"github.com/rbm-arena/rbm/arena/internal/source/input"
	"github.com/rbm-arena/rbm/arena/internal/source/workload"
)

// A Workload is a list of sequences, each played at every buffer size.
type Workload struct {
	Name      string // unique in its suite; if generated, the canonical spec
	Group     string // for charts: the family with its shape, or the file's name
	Buffers   []int  // ascending
	Sequences int
	Items     int // in the longest sequence

	// These are zero if the workload is generated.
	Digest string // SHA-256 of the sequences as parsed, in hex
	Path   string // usable from the current folder
	Input  input.Options
}

// Open returns a function from a sequence's number, 1 to w.Sequences, to the
// sequence. The function is safe for concurrent use, and callers must not
// change what it returns. A file is read again and held for as long as the
// function lives, so memory need hold only one file at a time.
func (w *Workload) Open(master uint64) (func(sequence int) input.Sequence, error) {
	if w.Path == "" {
		spec, err := workload.Parse(w.Name)
		if err != nil {
			return nil, err
		}
		return func(sequence int) input.Sequence { return input.FromInts(spec.Generate(master, sequence)) }, nil
	}
	file, err := input.ReadFile(w.Path, nil, w.Input)
	if err != nil {
		return nil, err
	}
	sequences := file.Sequences[:min(w.Sequences, len(file.Sequences))]
	if digest(sequences) != w.Digest {
		return nil, fmt.Errorf("%s has changed since the suite was loaded; restore it, or start a new run", input.Place(w.Path, 0))
	}
	return func(sequence int) input.Sequence { return sequences[sequence-1] }, nil
}

// digest is the same for every way to save the same sequences. Stored results
// depend on its framing: lengths come before the things they count.
func digest(sequences []input.Sequence) string {
	hash := sha256.New()
	var message []byte
	for _, sequence := range sequences {
		message = binary.AppendUvarint(message[:0], uint64(len(sequence.Labels)))
		for _, label := range sequence.Labels {
			message = append(binary.AppendUvarint(message, uint64(len(label))), label...)
		}
		message = binary.AppendUvarint(message, uint64(len(sequence.Items)))
		for _, color := range sequence.Items {
			message = binary.AppendUvarint(message, uint64(color))
		}
		hash.Write(message)
	}
	return hex.EncodeToString(hash.Sum(nil))
}
