package exact

import (
	"context"
	"slices"

	"github.com/rbm-arena/rbm/arena/internal/game"
	"github.com/rbm-arena/rbm/arena/internal/game/referee"
	"github.com/rbm-arena/rbm/arena/internal/play/host"
	"github.com/rbm-arena/rbm/arena/internal/study/ratio/crew"
)

const (
	// batchItems is about how many items are asked at once, and leastShare the fewest games that are worth another process.
	batchItems, leastShare = 64 << 10, 256
	// bytesPerQuestion covers a transition and, at worst, a new state with its key and its place in the queue.
	bytesPerQuestion = 400
)

// rest is a state after a move, or the start.
type rest struct {
	state int32
	position
	// items and moves count what led here, and trail is a hash of those moves.
	items, moves int
	trail        uint64
	// guessed stands in for the memory of a strategy that declares none.
	guessed []float64
}

// question is a game whose last item fills the buffer.
type question struct {
	job    *host.Job
	origin *rest
	state  int32
	letter int
	full   position
}

// explorer builds the automaton breadth first. A plugin cannot be put into a state, so each question is a game from the start.
type explorer struct {
	*Solver
	automaton *automaton
	queue     []*rest
	open      []question
	openItems int
	// These count the questions that the states so far call for, so a refusal comes long before they are asked.
	questions, items float64
	asked            int
	fillings         map[[2]int]float64
}

func (s *Solver) explore(ctx context.Context) (*automaton, error) {
	a, start := &automaton{rules: s.rules, rests: map[restKey]int32{}}, position{current: none}
	e := &explorer{Solver: s, automaton: a, fillings: map[[2]int]float64{}}
	err := e.enqueue(&rest{state: a.add(0, 0, start), position: start})
	for err == nil && len(e.queue)+len(e.open) > 0 {
		if len(e.queue) == 0 {
			err = e.ask(ctx)
			continue
		}
		r := e.queue[0]
		e.queue[0], e.queue = nil, e.queue[1:]
		err = e.fill(ctx, r, r.state, r.position, a.input(r.state))
	}
	return a, err
}

func (e *explorer) enqueue(r *rest) error {
	e.queue = append(e.queue, r)
	free := e.k - len(r.buffer)
	questions := e.countFillings(len(e.named(r.position)), free, r.current != none)
	e.questions, e.items = e.questions+questions, e.items+questions*float64(r.items+free)
	switch {
	case e.questions*bytesPerQuestion > float64(min(e.MemoryLimit, 16<<30)): // transitions are numbered in 32 bits
		return refusef("the strategy has too many states for the memory limit")
	case e.Patient:
	case e.items > e.maxItems:
		return &Refusal{"the strategy has too many states to list them quickly", true}
	case r.moves > usualDepth:
		return &Refusal{"the strategy's memory keeps taking new values, as a count of all moves would", true}
	}
	return nil
}

// countFillings returns the number of ways to fill the free slots.
func (e *explorer) countFillings(named, free int, started bool) float64 {
	if free == 0 {
		return 1
	}
	key, known := [2]int{named, free}, named
	if started {
		key[1], known = -free, named-1
	}
	count, found := e.fillings[key]
	if !found {
		if count = float64(known) * e.countFillings(named, free-1, started); named < e.colors {
			count += e.countFillings(named+1, free-1, started)
		}
		e.fillings[key] = count
	}
	return count
}

// fill grows the tree below a state, and opens a question at each leaf.
func (e *explorer) fill(ctx context.Context, origin *rest, s int32, p position, items []int) (err error) {
	a, named := e.automaton, e.named(p)
	for letter := 0; letter < e.letters(len(named)) && err == nil; letter++ {
		c := colorOf(named, letter)
		if c == p.current {
			a.from(s)[letter] = transition{to: s, served: none}
			continue
		}
		next, longer := p.with(c), append(slices.Clip(items), c)
		if len(next.buffer) < e.k {
			child := a.add(s, c, next)
			a.from(s)[letter] = transition{to: child, served: none}
			err = e.fill(ctx, origin, child, next, longer)
			continue
		}
		e.open = append(e.open, question{e.job(longer), origin, s, letter, next})
		if e.openItems += len(longer); e.openItems >= batchItems {
			err = e.ask(ctx)
		}
	}
	return err
}

func (e *explorer) ask(ctx context.Context) error {
	jobs := make([]*host.Job, len(e.open))
	for i, q := range e.open {
		jobs[i] = q.job
	}
	play := (*crew.Member).Recall
	if e.horizon > 0 {
		play, e.work = (*crew.Member).Play, e.work+float64(e.openItems)
	}
	if err := crew.Share(e.crew, jobs, leastShare, play); err != nil {
		return err
	}
	for _, q := range e.open {
		if err := e.learn(q); err != nil {
			return err
		}
	}
	e.asked, e.open, e.openItems = e.asked+len(jobs), e.open[:0], 0
	e.report("listing states, %d of %.0f games so far", e.asked, e.questions)
	return ctx.Err()
}

func (e *explorer) learn(q question) error {
	a, moves, last := e.automaton, q.job.Result.Transcript.Moves, q.origin.moves
	if len(moves) <= last || trailOf(moves[:last]) != q.origin.trail {
		return ErrUnsteady
	}
	served := moves[last].Serve
	after := q.full.serving(served)
	t := transition{served: int16(letterOf(e.named(q.full), served))}
	if q.full.current != none {
		t.cost = int32(game.Cost(e.costs, q.full.current, served))
	}
	var memory, guessed []float64
	if e.horizon > 0 {
		guessed = e.survivals(q, served)
		memory = guessed
	} else {
		memory = q.job.Memories[last]
	}
	key, known := e.restKey(after, memory), false
	if t.to, known = a.rests[key]; !known {
		t.to = a.add(q.state, q.full.buffer[e.k-1], after)
		a.rests[key] = t.to
	}
	if a.from(q.state)[q.letter] = t; known {
		return nil
	}
	return e.enqueue(&rest{t.to, after, len(q.job.Items), last + 1, trailOf(moves[:last+1]), guessed})
}

func trailOf(moves []referee.Move) (trail uint64) {
	for _, move := range moves {
		trail = (trail ^ trail>>29 + uint64(move.Serve) + 1) * 0x9e3779b97f4a7c15
	}
	return trail
}
