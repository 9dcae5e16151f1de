package adversary

import (
	"cmp"
	"context"

	"golang.org/x/sync/errgroup"

	"github.com/rbm-arena/rbm/arena/internal/play/host"
	"github.com/rbm-arena/rbm/arena/internal/study/ratio/crew"
	"github.com/rbm-arena/rbm/offline"
)

// candidate is an input, with dense color ids or those of the palette, and what is known about it.
type candidate struct {
	items []int
	// floor is the ratio below which the candidate is of no interest, and need not be solved well.
	floor float64
	// lower and upper bracket the optimum; upper is 0 until it is solved.
	lower, upper int
	cost         float64
	// ratio divides by at least the minimum optimum, which draws the search toward it.
	ratio float64
}

// compare prefers the higher ratio, then the shorter input, which has room to grow.
func compare(a, b *candidate) int {
	return cmp.Or(cmp.Compare(a.ratio, b.ratio), len(b.items)-len(a.items))
}

// judge scores candidates. One process plays them all, which is fast but lets a
// plugin remember inputs; so a witness counts only once a fresh process has replayed it.
type judge struct {
	Options
	process *crew.Member
}

func (j *judge) evaluate(ctx context.Context, candidates []*candidate, seeds []uint64) error {
	if err := j.play(candidates, seeds); err != nil {
		return err
	}
	var workers errgroup.Group
	workers.SetLimit(j.Jobs)
	for _, c := range candidates {
		if c.upper == 0 {
			workers.Go(func() error { return j.solve(ctx, c) })
		}
	}
	return workers.Wait()
}

func (j *judge) play(candidates []*candidate, seeds []uint64) error {
	var jobs []*host.Job
	for _, c := range candidates {
		in := j.Palette.Instance(c.items).At(j.K)
		for _, seed := range seeds {
			jobs = append(jobs, &host.Job{Instance: in, Seed: seed})
		}
	}
	if err := j.process.Play(jobs); err != nil {
		return err
	}
	for i, c := range candidates {
		total := 0.0
		for _, job := range jobs[i*len(seeds):][:len(seeds)] {
			total += float64(job.Paid())
		}
		c.cost = total / float64(len(seeds))
		c.ratio = j.ratio(c, c.upper)
	}
	return nil
}

func (j *judge) ratio(c *candidate, optimum int) float64 {
	return c.cost / float64(max(optimum, j.MinOptimum))
}

// solve raises the effort only while the candidate can still reach its floor.
func (j *judge) solve(ctx context.Context, c *candidate) error {
	// Past this length one proof can cost as much as a hundred candidates, and adds a few percent to the ratio.
	const longestProven = 128
	efforts := []offline.Effort{offline.Lemma1Only, offline.Quick}
	if len(c.items) <= longestProven {
		efforts = append(efforts, offline.Standard)
	}
	var costs *offline.Costs
	if j.Palette != nil {
		costs = j.Palette.All.Costs
	}
	for _, effort := range efforts {
		result, err := offline.Solve(ctx, c.items, j.K, offline.Options{Effort: effort, Workers: 1, Memo: j.Memo, Costs: costs})
		if err != nil {
			return err
		}
		c.lower, c.upper, c.ratio = result.Lower, result.Upper, j.ratio(c, result.Upper)
		if result.Exact() || j.ratio(c, c.lower) < c.floor {
			break
		}
	}
	return nil
}
