package host

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/rbm-arena/rbm/arena/internal/referee"
	"github.com/rbm-arena/rbm/sdk/wire"
)

// A player is retired after this many costly failures in a row: few if it has
// never got through a game, and more once it has.
const (
	triesWhenUnproven = 4
	triesWhenProven   = 12
)

// Program says how to start a plugin.
type Program struct {
	// Name labels the program in logs.
	Name string
	Path string
	Args []string
	// Env is added to the arena's environment.
	Env []string
	// Unchanged, if set, is called before each start. Its error stops the run.
	Unchanged func() error
}

// Player is a plugin with its parameters set. It is safe for concurrent use.
type Player struct {
	host       *Host
	program    Program
	params     map[string]float64
	mayRequeue bool

	mu      sync.Mutex
	proven  bool
	streak  int
	retired *Fault
}

// NewPlayer returns a player for a program that has described itself.
func (h *Host) NewPlayer(program Program, division wire.Division, params map[string]float64) *Player {
	return &Player{host: h, program: program, params: params, mayRequeue: division == wire.Division_DIVISION_REQUEUE}
}

// BrokenPlayer returns a player that forfeits every game with fault.
func BrokenPlayer(fault *Fault) *Player { return &Player{retired: fault} }

// Play fills in the result of every job. A plugin's failure is a forfeit, not
// an error; after an error the results are incomplete.
//
// A fault of a process may be due to any of its games, or to their number. So
// the games are played again in ever smaller groups, and only a game that
// brings down a fresh process by itself is forfeit.
func (p *Player) Play(ctx context.Context, jobs []*Job) error {
	todo := Batches(jobs)
	for len(todo) > 0 {
		batch := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		retired, failing := p.standing()
		switch {
		case len(batch) == 0:
			continue
		case retired != nil:
			for _, job := range batch {
				job.reset()
				retired.Forfeit(job)
			}
			continue
		case failing && len(batch) > 1:
			// One unsuspected game tells a bad game from a bad plugin at the cost of one try.
			probe := batch[len(batch)/2]
			todo, batch = append(todo, without(batch, probe)), []*Job{probe}
		}

		err := p.PlayInOneProcess(ctx, batch)
		var fault *Fault
		switch {
		case ctx.Err() != nil:
			return context.Cause(ctx)
		case err == nil:
			p.judge(batch, func(job *Job) bool { return job.Result.Status == referee.EndlessRequeue })
		case !errors.As(err, &fault):
			return err
		case len(batch) == 1:
			fault.Forfeit(batch[0])
			p.judge(batch, func(*Job) bool { return true })
		default:
			p.host.log.Debug("replaying a failed batch in parts", "plugin", p.program.Name, "games", len(batch), "cause", fault.Cause)
			todo = append(todo, isolate(batch, fault.pending)...)
		}
	}
	return nil
}

// PlayInOneProcess plays a batch in a fresh process, whose failure it returns as a *Fault.
func (p *Player) PlayInOneProcess(ctx context.Context, batch []*Job) error {
	for _, job := range batch {
		job.reset()
	}
	session, err := p.Open(ctx)
	if fault := (*Fault)(nil); errors.As(err, &fault) {
		fault.pending = batch[:1]
	}
	if err != nil {
		return err
	}
	if err := session.Play(batch); err != nil {
		return err
	}
	return session.Close()
}

// isolate splits a failed batch, with the part to be played first at the end.
func isolate(batch, pending []*Job) [][]*Job {
	for _, job := range pending {
		job.suspectStep = job.Result.Decisions
	}
	var suspect []*Job
	if len(pending) == 1 {
		suspect, batch = pending, without(batch, pending[0])
	}
	return [][]*Job{batch[len(batch)/2:], batch[:len(batch)/2], suspect}
}

func without(jobs []*Job, job *Job) []*Job {
	return slices.DeleteFunc(slices.Clone(jobs), func(j *Job) bool { return j == job })
}

func (p *Player) standing() (retired *Fault, failing bool) {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.retired, p.streak > 0
}

// judge retires the player if it keeps failing in costly ways. Failures that
// cost no time, such as an illegal color, keep their own cause in every game.
func (p *Player) judge(batch []*Job, costly func(*Job) bool) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if slices.ContainsFunc(batch, func(job *Job) bool { return !costly(job) }) {
		p.proven, p.streak = true, 0
		return
	}
	p.streak += len(batch)
	if p.retired == nil && (p.streak >= triesWhenProven || !p.proven && p.streak >= triesWhenUnproven) {
		p.retired = &Fault{
			Cause:  Retired,
			Detail: fmt.Sprintf("not played: the plugin was retired after failing game after game (%s)", batch[0].Result.Status),
		}
	}
}
