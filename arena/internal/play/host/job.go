package host

import (
	"hash/fnv"

	"github.com/rbm-arena/rbm/arena/internal/game/referee"
	"github.com/rbm-arena/rbm/arena/internal/results/score"
)

// maxBatch bounds the games that one process plays, and so the work lost with it.
const maxBatch = 4096

// Sequence is an input that is ready to be played.
type Sequence struct {
	items  []uint32
	colors int
	// opening is equal for sequences that begin alike, up to the names of colors.
	opening uint64
}

// NewSequence prepares items, which must be dense color ids and not empty.
func NewSequence(items []int) *Sequence {
	const openingLength = 255 // so that a color's rank fits a byte
	ranks := map[int]byte{}
	opening := make([]byte, min(len(items), openingLength))
	for i := range opening {
		rank, seen := ranks[items[i]]
		if !seen {
			rank = byte(len(ranks))
			ranks[items[i]] = rank
		}
		opening[i] = rank
	}
	hash := fnv.New64a()
	hash.Write(opening)
	s := &Sequence{items: make([]uint32, len(items)), opening: hash.Sum64()}
	for i, color := range items {
		s.items[i], s.colors = uint32(color), max(s.colors, color+1)
	}
	return s
}

// Len returns the number of items.
func (s *Sequence) Len() int { return len(s.items) }

// Items returns a copy of the items, which are kept in half the memory.
func (s *Sequence) Items() []int {
	items := make([]int, len(s.items))
	for i, color := range s.items {
		items[i] = int(color)
	}
	return items
}

// Job is a game to be played and, afterward, its result.
type Job struct {
	Sequence *Sequence
	K        int
	Seed     uint64
	// Record asks for the Transcript. After a forfeit it ends at the last legal move.
	Record bool

	// Result is filled in, except for its Trial.
	Result     score.Game
	Transcript *referee.Transcript

	// suspectStep is the decision that was pending when a process failed.
	suspectStep int
}

// Batches splits jobs into groups that one process may play. No group holds a
// sequence twice: a plugin could learn its future from the other game.
func Batches(jobs []*Job) [][]*Job {
	var batches [][]*Job
	next := map[uint64]int{} // the first batch that lacks this opening
	firstOpen := 0
	for _, job := range jobs {
		for firstOpen < len(batches) && len(batches[firstOpen]) == maxBatch {
			firstOpen++
		}
		i := max(firstOpen, next[job.Sequence.opening])
		for i < len(batches) && len(batches[i]) == maxBatch {
			i++
		}
		if i == len(batches) {
			batches = append(batches, nil)
		}
		batches[i] = append(batches[i], job)
		next[job.Sequence.opening] = i + 1
	}
	return batches
}

func (job *Job) reset() {
	job.Result, job.Transcript = score.Game{Trial: job.Result.Trial}, nil
}
