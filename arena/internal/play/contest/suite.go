package contest

import (
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"strings"

	"github.com/rbm-arena/rbm/arena/internal/results/store"
	"github.com/rbm-arena/rbm/arena/internal/source/input"
	"github.com/rbm-arena/rbm/arena/internal/source/suite"
)

// DefaultSeed is the seed of a command that is given none.
const DefaultSeed = 1

// FromSuite returns a suite's workloads as a manifest lists them, and their sources.
func FromSuite(s *suite.Suite, seed uint64) ([]store.Workload, []Source, error) {
	var workloads []store.Workload
	var sources []Source
	for _, w := range s.Workloads {
		source := Source{
			Open:      func() (func(int) input.Sequence, error) { return w.Open(seed) },
			Arguments: append(FileArguments(w.Path, w.Input), "--workload", w.Name),
		}
		digest := w.Digest
		if digest == "" {
			// The first sequence shows whether two builds of rbm generate alike.
			sequenceAt, err := source.Open()
			if err != nil {
				return nil, nil, err
			}
			var encoded []byte
			first := sequenceAt(1)
			for _, color := range first.Items {
				encoded = binary.AppendUvarint(encoded, uint64(color))
			}
			digest, source.moves = fmt.Sprintf("%x", sha256.Sum256(encoded)), windowSorts(first, w.Buffers[0])
		}
		sources = append(sources, source)
		workloads = append(workloads, store.Workload{
			Name: w.Name, Group: w.Group, Buffers: w.Buffers, Sequences: w.Sequences, Items: w.Items, Digest: digest,
		})
	}
	return workloads, sources, nil
}

// windowSorts counts the moves that sort a sequence k items at a time.
func windowSorts(sequence input.Sequence, k int) (moves int) {
	lastWindow := make([]int, len(sequence.Labels))
	for i, color := range sequence.Items {
		if window := i/k + 1; lastWindow[color] != window {
			lastWindow[color] = window
			moves++
		}
	}
	return moves
}

// FileArguments returns the arguments that make a command read a file in this way; none without a path.
func FileArguments(path string, opts input.Options) []string {
	if path == "" {
		return nil
	}
	if path != "-" && strings.HasPrefix(path, "-") {
		path = "./" + path
	}
	words := []string{path}
	for _, flag := range [][2]string{
		{"--column", opts.Column}, {"--layout", opts.Layout}, {"--header", opts.Header},
		{"--delimiter", opts.Delimiter}, {"--encoding", opts.Encoding},
	} {
		if flag[1] != "" {
			words = append(words, flag[:]...)
		}
	}
	if opts.KeepCase {
		words = append(words, "--keep-case")
	}
	return words
}
