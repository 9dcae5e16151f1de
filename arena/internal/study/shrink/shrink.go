// Package shrink cuts an input down while it keeps some property.
package shrink

import (
	"slices"

	"github.com/rbm-arena/rbm/arena/internal/game"
)

const (
	// batch is how many candidates a test sees at once, so that it can play them in lockstep.
	batch = 16
	// maxMergedColors keeps the quadratic search for colors to merge short.
	maxMergedColors = 24
)

// Test returns the index of the first candidate that has the property, or -1.
// With stop it ends the shrinking, as when time is up.
type Test func(candidates [][]int) (first int, stop bool)

// Sequence returns an input with the property from which no single item can be
// removed, unless the test stopped it. Candidates are never empty. They have dense
// color ids, unless the colors have costs, which go by id.
func Sequence(items []int, priced bool, test Test) []int {
	s := shrinker{items: items, priced: priced, test: test}
	for {
		before := s.steps
		for size := len(s.items) / 2; size >= 1; size /= 2 {
			s.removeChunks(size)
		}
		s.mergeColors()
		if s.steps == before || s.stopped {
			return s.items
		}
	}
}

type shrinker struct {
	items   []int
	priced  bool
	test    Test
	steps   int
	stopped bool
}

// try adopts the first candidate that passes, and returns its index or -1.
func (s *shrinker) try(candidates [][]int) int {
	for i, candidate := range candidates {
		if !s.priced {
			candidates[i] = game.FromInts(candidate).Items
		}
	}
	first, stop := s.test(candidates)
	if s.stopped = stop; first >= 0 {
		s.items = candidates[first]
		s.steps++
	}
	return first
}

// removeChunks works from the end, which an online strategy has not seen when it errs.
func (s *shrinker) removeChunks(size int) {
	for end := len(s.items); end >= size && len(s.items) > size && !s.stopped; {
		var candidates [][]int
		for at := end; at >= size && len(candidates) < batch; at -= size {
			candidates = append(candidates, slices.Concat(s.items[:at-size], s.items[at:]))
		}
		if first := s.try(candidates); first >= 0 {
			end -= (first + 1) * size
		} else {
			end -= len(candidates) * size
		}
	}
}

func (s *shrinker) mergeColors() {
	for from := slices.Max(s.items); from > 0 && from < maxMergedColors && !s.stopped; from-- {
		if !slices.Contains(s.items, from) {
			continue
		}
		candidates := make([][]int, from)
		for to := range candidates {
			candidates[to] = slices.Clone(s.items)
			for i, color := range s.items {
				if color == from {
					candidates[to][i] = to
				}
			}
		}
		s.try(candidates)
	}
}
