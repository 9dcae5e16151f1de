// Package crew keeps plugin processes open for searches that play very many made-up games.
// That is fast, but lets a plugin remember inputs; so a result counts only once a fresh process has replayed it.
package crew

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/rbm-arena/rbm/arena/internal/game"
	"github.com/rbm-arena/rbm/arena/internal/play/host"
	"github.com/rbm-arena/rbm/arena/internal/results/score"
)

// Forfeit is an input on which the strategy failed.
type Forfeit struct {
	Input game.Instance
	Game  score.Game
}

func (f *Forfeit) Error() string {
	return fmt.Sprintf("the strategy forfeited a game: %s", f.Game.Status)
}

// FirstForfeit returns a *Forfeit if one of the jobs was played and lost, and otherwise nil.
func FirstForfeit(jobs []*host.Job) error {
	i := slices.IndexFunc(jobs, func(job *host.Job) bool {
		return job.Result.Forfeit() && job.Result.Status != "" && job.Result.Status != host.Retired
	})
	if i < 0 {
		return nil
	}
	return &Forfeit{Input: jobs[i].Instance, Game: jobs[i].Result}
}

// Member is one process. After an error other than a *Forfeit it is of no further use.
type Member struct {
	ctx     context.Context
	player  *host.Player
	session *host.Session
}

// Hire starts a process, which ends with ctx at the latest.
func Hire(ctx context.Context, player *host.Player) (*Member, error) {
	session, err := player.Open(ctx)
	return &Member{ctx, player, session}, err
}

// Close stops the process.
func (m *Member) Close() { _ = m.session.Close() } // the fresh replay reports what goes wrong at an exit

// Play fills in the results of the jobs.
func (m *Member) Play(jobs []*host.Job) error { return m.blame(jobs, m.session.Play(jobs)) }

// Recall is Play, and also fills in the jobs' memories.
func (m *Member) Recall(jobs []*host.Job) error { return m.blame(jobs, m.session.Recall(jobs)) }

func (m *Member) blame(jobs []*host.Job, err error) error {
	if fault := (*host.Fault)(nil); errors.As(err, &fault) {
		// Playing them properly finds the input to blame, if there is one.
		err = cmp.Or(m.player.Play(m.ctx, jobs), err)
	}
	return cmp.Or(FirstForfeit(jobs), err)
}

// Crew is a number of members, each hired when it first gets work.
type Crew struct {
	ctx     context.Context
	player  *host.Player
	members []*Member
}

// New returns a crew of up to size processes, which end with ctx at the latest.
func New(ctx context.Context, player *host.Player, size int) *Crew {
	return &Crew{ctx, player, make([]*Member, size)}
}

// Close stops the processes.
func (c *Crew) Close() {
	for _, m := range c.members {
		if m != nil {
			m.Close()
		}
	}
}

// Share splits tasks evenly among the members, so that each gets at least least, and has them work at once.
func Share[T any](c *Crew, tasks []T, least int, work func(*Member, []T) error) error {
	errs := make([]error, max(1, min(len(c.members), len(tasks)/least)))
	var working sync.WaitGroup
	for i := range errs {
		working.Go(func() {
			if c.members[i] == nil {
				m, err := Hire(c.ctx, c.player)
				if errs[i] = err; err != nil {
					return
				}
				c.members[i] = m
			}
			errs[i] = work(c.members[i], tasks[i*len(tasks)/len(errs):(i+1)*len(tasks)/len(errs)])
		})
	}
	working.Wait()
	return cmp.Or(errs...)
}
