package host

import (
	"context"
	"slices"
	"sync"
	"time"
)

// Starting a process often costs more than its games. So two kinds wait for further work: one that
// has only described its plugin, which is as good as new, and one that has only replayed games for the audit.
const (
	// These bound the memory that waiting processes hold.
	maxStandby  = 16
	standbyTime = 30 * time.Second
)

// standby holds the sessions that wait, oldest first.
type standby struct {
	mu      sync.Mutex
	waiting []waiter
	// leaving counts the sessions that are being dismissed.
	leaving sync.WaitGroup
}

type waiter struct {
	session *Session
	expiry  *time.Timer
}

// standBy is Close for a session whose process may serve again.
func (s *Session) standBy() error {
	if s.process == nil || s.process.ctx.Err() != nil || s.player.program.checkUnchanged() != nil || !s.unbind() {
		return s.Close()
	}
	s.ctx = context.Background()
	s.player.host.standby.add(s)
	return nil
}

func (b *standby) add(s *Session) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if len(b.waiting) == maxStandby {
		b.dismiss(0)
	}
	b.waiting = append(b.waiting, waiter{s, time.AfterFunc(standbyTime, func() {
		b.mu.Lock()
		defer b.mu.Unlock()
		if i := slices.IndexFunc(b.waiting, func(w waiter) bool { return w.session == s }); i >= 0 {
			b.dismiss(i)
		}
	})})
}

// take returns a waiting session of the player's program that has or has not audited, or nil.
func (b *standby) take(ctx context.Context, p *Player, audited bool) *Session {
	b.mu.Lock()
	defer b.mu.Unlock()
	i := slices.IndexFunc(b.waiting, func(w waiter) bool {
		s := w.session
		return s.audited == audited && s.player.program.startsLike(p.program) && s.process.ctx.Err() == nil && !s.process.exitsWithin(0)
	})
	if i < 0 {
		return nil
	}
	s := b.remove(i)
	s.player = p
	s.process.output.rename(p.host.log, p.program.Name)
	s.bind(ctx)
	return s
}

func (b *standby) remove(i int) *Session {
	w := b.waiting[i]
	w.expiry.Stop()
	b.waiting = slices.Delete(b.waiting, i, i+1)
	return w.session
}

// dismiss ends a process without judging its exit, as no result rests on it.
func (b *standby) dismiss(i int) {
	s := b.remove(i)
	b.leaving.Go(func() {
		s.askToExit()
		s.process.exitsWithin(shutdownGrace)
		_ = s.fail(nil)
	})
}

// close returns when all the processes are gone.
func (b *standby) close() {
	b.mu.Lock()
	for len(b.waiting) > 0 {
		b.dismiss(0)
	}
	b.mu.Unlock()
	b.leaving.Wait()
}
