package periodic

import (
	"math"

	"github.com/rbm-arena/rbm/arena/internal/game"
	"github.com/rbm-arena/rbm/arena/internal/play/host"
	"github.com/rbm-arena/rbm/arena/internal/study/ratio/crew"
	"github.com/rbm-arena/rbm/arena/internal/study/ratio/pattern"
)

// The lengths of games, as multiples of the shortest.
const (
	glance = 1
	look   = 6
	stare  = 60
)

const (
	// The shortest game is scored on so many blocks and at least so many repeats, after half as many to settle.
	glanceBlocks, glanceRepeats = 8, 2
	// luck lengthens the games of a randomized strategy.
	luck = 6
)

// trial is a pattern under judgment.
type trial struct {
	Find
	chain *chain
	seed  uint64
}

func (c *chain) trial(p *pattern.Pattern) *trial {
	return &trial{Find{Pattern: p, Ratio: math.Inf(1), crowding: c.crowding}, c, c.random.Uint64()}
}

// judge plays each trial once. A longer game can only lower a ratio, unless the shorter had luck in it.
func (s *Search) judge(m *crew.Member, trials []*trial, length int) error {
	if len(trials) == 0 {
		return nil
	}
	jobs := make([]*host.Job, len(trials))
	for i, t := range trials {
		if s.wary {
			t.Pattern = t.Pattern.WithoutLeftovers()
		}
		blocks := t.Pattern.Blocks()
		scored := length * max(glanceRepeats, (glanceBlocks+blocks-1)/blocks)
		if s.Randomized {
			scored *= luck
		}
		items := t.Pattern.Items(t.Pattern.Length(scored+(scored+1)/2, s.K))
		jobs[i] = &host.Job{Instance: s.instance(items), Seed: t.seed + uint64(length), Record: true}
	}
	if err := m.Play(jobs); err != nil {
		return err
	}
	for i, t := range trials {
		if ratio := s.ratio(t.Pattern, jobs[i]); s.Randomized || ratio < t.Ratio {
			t.Ratio = ratio
		}
		size := float64(t.Pattern.Period())/float64(t.Pattern.Blocks()) + float64(len(t.Pattern.Prefix))/8
		t.merit = t.Ratio / (1 + float64(bloat*size)/float64(s.K) + float64(thrift*t.crowding))
	}
	return nil
}

func (s *Search) instance(items []int) game.Instance {
	if s.Palette == nil {
		return game.Renumber(items).At(s.K)
	}
	return s.Palette.Instance(items).At(s.K)
}

func (s *Search) ratio(p *pattern.Pattern, job *host.Job) float64 {
	costs := p.Costs(job.Instance, job.Result.Transcript.Output)
	settled := (len(costs) + 2) / 3
	scored := float64(len(costs) - settled)
	online, offline := sum(costs[settled:]), scored*float64(p.Blocks())
	if job.Result.Requeued > 0 {
		// Requeued items cost at the very end, so only the whole game tells. The prefix and the last buffer may cost once.
		_, dearest := job.CostRange()
		online = float64(job.Paid()-(game.Switches(p.Prefix)+min(s.K, len(job.Labels)))*dearest) * scored / float64(len(costs))
	}
	if s.Palette != nil {
		offline = sum(p.Costs(job.Instance, p.Output(job.Instance))[settled:])
	}
	return max(0, online) / max(offline, float64(s.cheapest))
}

func sum(costs []int) (total float64) {
	for _, cost := range costs {
		total += float64(cost)
	}
	return total
}
