package exact

import (
	"math/rand/v2"
	"slices"

	"github.com/rbm-arena/rbm/arena/internal/game"
	"github.com/rbm-arena/rbm/arena/internal/play/host"
	"github.com/rbm-arena/rbm/arena/internal/source/seed"
	"github.com/rbm-arena/rbm/arena/internal/study/ratio/crew"
)

const (
	// There are a few short games for each transition, within these limits.
	checksPerTransition, fewestChecks, mostChecks = 4, 500, 20_000
	checkBatch                                    = 2000
	// A few long games show memory that takes long to matter.
	longChecks, longCheckItems, longestCheckItems = 20, 2500, 50_000
)

// FalseDeclaration is two games that reach the same declared state and get the same items, but then differ.
type FalseDeclaration struct {
	Games [2]Evidence
	// Renamed says that they are the same only up to the names of the colors.
	Renamed bool
}

func (*FalseDeclaration) Error() string { return "its declaration of memory is false" }

// Evidence is a game whose last item fills the buffer.
type Evidence struct {
	Input game.Instance
	// Since is the number of items up to the move before, which left Current, Buffer and Memory; 0 if there was none.
	Since, Current int
	Buffer         []int
	Memory         []float64
	// Served is the last move, which left After.
	Served int
	After  []float64
}

// checkAtRandom holds the automaton against games that it was not built from, and returns their number.
func (s *Solver) checkAtRandom(a *automaton) (games int, err error) {
	s.report("testing the declaration")
	random := rand.New(rand.NewPCG(seed.Derive(s.Seed, "declaration"), 0))
	// The ratio is claimed for all the colors, not only for as many as it took to find it.
	colors := s.colors
	if s.symmetric && s.Colors != s.colors {
		if colors = maxColors; s.Colors > 0 {
			colors = min(colors, s.Colors)
		}
	}
	short := min(max(checksPerTransition*len(a.transitions), fewestChecks), mostChecks)
	for games < short && err == nil {
		inputs := s.shortChecks(a, random, min(checkBatch, short-games), colors)
		games, err = games+len(inputs), s.check(a, inputs)
	}
	if err != nil {
		return games, err
	}
	inputs := [][]int{a.randomInput(random, nil, longestCheckItems, colors)}
	for range longChecks {
		inputs = append(inputs, a.randomInput(random, nil, longCheckItems, colors))
	}
	return games + len(inputs), s.check(a, inputs)
}

// shortChecks returns inputs that each lead to a random state, and go on for a few moves.
func (s *Solver) shortChecks(a *automaton, random *rand.Rand, games, colors int) [][]int {
	inputs := make([][]int, games)
	for i := range inputs {
		inputs[i] = a.randomInput(random, a.input(random.Int32N(int32(len(a.states)))), 6*s.K, colors)
	}
	return inputs
}

// randomInput adds so many items to a start, with a number of colors and a tendency to repeat that change now and then.
func (a *automaton) randomInput(random *rand.Rand, items []int, more, colors int) []int {
	var among int
	var repeat float64
	for i := range more {
		if i%(50*a.k) == 0 {
			among, repeat = 2+random.IntN(min(colors, 2*a.k+1)-1), 0.7*random.Float64()
			if random.IntN(8) == 0 {
				among = colors
			}
		}
		c := random.IntN(among)
		if len(items) > 0 && random.Float64() < repeat {
			c = items[len(items)-1-random.IntN(min(len(items), a.k))]
		}
		items = append(items, c)
	}
	if a.symmetric {
		names := random.Perm(max(slices.Max(items)+1, a.colors))
		for i, c := range items {
			items[i] = names[c]
		}
	}
	return items
}

// check plays inputs, and explains the earliest move that the automaton would not make.
func (s *Solver) check(a *automaton, inputs [][]int) error {
	items, err := s.earliestDeparture(a, inputs)
	if items == nil {
		return err
	}
	return s.explain(a, items)
}

func (s *Solver) earliestDeparture(a *automaton, inputs [][]int) (shortest []int, err error) {
	jobs := make([]*host.Job, len(inputs))
	for i, items := range inputs {
		jobs[i] = s.job(items)
	}
	if err := crew.Share(s.crew, jobs, leastShare, (*crew.Member).Play); err != nil {
		return nil, err
	}
	for _, job := range jobs {
		if items := a.departure(job); items != nil && (shortest == nil || len(items) < len(shortest)) {
			shortest = items
		}
	}
	return shortest, nil
}

// departure returns a game's items up to the first move, or memory if it has those, that the automaton does not expect.
func (a *automaton) departure(job *host.Job) []int {
	w, move := a.walk(nil), 0
	for i, c := range job.Items {
		served := w.arrive(c)
		if served == none {
			continue
		}
		if served != job.Result.Transcript.Moves[move].Serve || job.Memories != nil && a.rests[a.restKey(w.position, job.Memories[move])] != w.state {
			return job.Items[:i+1]
		}
		move++
	}
	return nil
}

// explain sets a game that departs from the automaton beside the question that the automaton has from it.
func (s *Solver) explain(a *automaton, items []int) error {
	recall := func(job *host.Job) error { return crew.Share(s.crew, []*host.Job{job}, 1, (*crew.Member).Recall) }
	departing := s.job(items)
	if err := recall(departing); err != nil {
		return err
	}
	if items = a.departure(departing); items == nil {
		return ErrUnsteady
	}
	departing.Items = items
	w := a.walk(items[:len(items)-1])
	letter, known := letterOf(a.named(w.position), items[len(items)-1]), a.input(w.state)
	asked := s.job(append(known, colorOf(a.named(a.walk(known).position), letter)))
	if err := recall(asked); err != nil {
		return err
	}
	if a.departure(asked) != nil {
		return ErrUnsteady
	}
	return &FalseDeclaration{Games: [2]Evidence{a.evidence(asked), a.evidence(departing)}, Renamed: a.symmetric}
}

func (a *automaton) evidence(job *host.Job) Evidence {
	e, w, move := Evidence{Input: job.Instance}, a.walk(nil), 0
	for i, c := range job.Items[:len(job.Items)-1] {
		if w.arrive(c) != none {
			e.Since, e.Current, e.Buffer, e.Memory = i+1, w.current, w.buffer, job.Memories[move]
			move++
		}
	}
	e.Served, e.After = job.Result.Transcript.Moves[move].Serve, job.Memories[move]
	return e
}
