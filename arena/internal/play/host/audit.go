package host

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/rbm-arena/rbm/arena/internal/results/score"
)

// A process that plays ahead holds items that its strategy may not see. So a fresh
// process plays some of its games again, with cuts after which it gets no item
// early, and must make the same moves. No seed leads to the games or the cuts.
const (
	// The audit takes games until it has one item in auditShare, and at least auditItems.
	auditShare = 16
	auditItems = 8 << 10
	// A game gets a cut in each of this many equal parts.
	auditCuts = 16
)

// pickAudits returns copies of some of the jobs, with cuts, and the originals.
func pickAudits(batch []*Job) (audits, originals []*Job) {
	wanted := 0
	for _, job := range batch {
		wanted += len(job.Items)
	}
	wanted = max(auditItems, wanted/auditShare)
	for _, i := range rand.Perm(len(batch)) {
		job := batch[i]
		audit := &Job{Instance: job.Instance, Seed: job.Seed}
		for part, n := 0, int64(len(job.Items)); part < auditCuts; part++ {
			audit.cuts = append(audit.cuts, int((int64(part)*n+rand.Int64N(n))/auditCuts))
		}
		audits, originals = append(audits, audit), append(originals, job)
		if wanted -= len(job.Items); wanted <= 0 {
			break
		}
	}
	return audits, originals
}

// A verdict says what is to become of a batch that was played ahead. The zero value discards it.
type verdict struct {
	// stands says that the finished games count. Otherwise the whole batch is played again in lockstep.
	stands bool
	// failed holds the games that went wrong by themselves, in a batch that stands.
	failed []*Job
	// demotion, if set, is why the plugin may no longer play ahead.
	demotion string
}

// playAudited plays a batch ahead, and judges it.
func (p *Player) playAudited(ctx context.Context, batch []*Job) (verdict, error) {
	var audits, originals []*Job
	auditing, stopAudit := context.WithCancel(ctx)
	defer stopAudit()
	audited := make(chan error, 1)
	if p.program.Trusted {
		audited <- nil
	} else {
		// The audit needs nothing from the games that it checks, so a single long game does not wait for it.
		audits, originals = pickAudits(batch)
		go func() {
			_, err := p.aheadInOneProcess(auditing, audits)
			audited <- err
		}()
	}
	failed, err := p.aheadInOneProcess(ctx, batch)
	if err != nil {
		stopAudit()
	}
	if auditErr := <-audited; err == nil {
		err = auditErr
	}
	if fault, ok := errors.AsType[*Fault](err); ok {
		p.host.log.Debug("playing a failed batch in lockstep", "plugin", p.program.Name, "games", len(batch), "cause", fault.Cause)
		return verdict{}, nil
	}
	if err != nil {
		return verdict{}, err
	}
	for i, audit := range audits {
		if original := originals[i]; audit.Result.Status != original.Result.Status || audit.digest != original.digest {
			return verdict{demotion: fmt.Sprintf("a game at k = %d went differently when it was given fewer items early", original.K)}, nil
		}
	}
	// Games that failed both times vouch for nothing.
	vouched := slices.ContainsFunc(audits, func(audit *Job) bool { return audit.Result.Status == score.OK })
	return verdict{stands: p.program.Trusted || len(failed) == len(batch) || vouched, failed: failed}, nil
}

func (p *Player) aheadInOneProcess(ctx context.Context, batch []*Job) (failed []*Job, err error) {
	session, err := p.Open(ctx)
	if err != nil {
		return nil, err
	}
	if failed, err = session.playAhead(batch); err != nil {
		return nil, err
	}
	return failed, session.Close()
}

// Demote makes the player play in lockstep from now on. What it has played ahead is not to be kept.
func (p *Player) Demote(reason string) { p.demotion.CompareAndSwap(nil, &reason) }

// Demotion returns the reason given to Demote, or "".
func (p *Player) Demotion() string {
	if reason := p.demotion.Load(); reason != nil {
		return *reason
	}
	return ""
}

// PlaysAhead reports whether the player's next games are played ahead.
func (p *Player) PlaysAhead() bool {
	return p.offersAhead && !p.host.limits.Lockstep && p.Demotion() == ""
}
