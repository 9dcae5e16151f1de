package host

import (
	"context"
	"time"
)

// SetStartLimit changes the limit of processes that have started, so that a short one bears only on their exit.
func (h *Host) SetStartLimit(limit time.Duration) { h.limits.Start = limit }

// Pause makes the job's stretches end at these places.
func (job *Job) Pause(linger time.Duration, places ...int) { job.linger, job.pauses = linger, places }

// SeedAudit makes the player's audits repeatable.
func (p *Player) SeedAudit(seed uint64) { p.sampler = newSampler(seed, 0) }

// PassesAudit plays a batch ahead, and spares a plugin that fails the replay in lockstep.
func (p *Player) PassesAudit(ctx context.Context, batch []*Job) (bool, error) {
	verdict, err := p.playAudited(ctx, batch)
	return verdict.demotion == "", err
}
