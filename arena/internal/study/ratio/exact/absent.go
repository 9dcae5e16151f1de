package exact

import (
	"math/rand/v2"

	"github.com/rbm-arena/rbm/arena/internal/play/host"
	"github.com/rbm-arena/rbm/arena/internal/source/seed"
	"github.com/rbm-arena/rbm/arena/internal/study/ratio/crew"
)

// FewestColors is the fewest that leave a strategy a choice after its first move.
const FewestColors = 3

// So many games lack some colors, and each fills the buffer so many times.
const absentChecks, absentFills = 400, 25

// mindsAbsentColors reports whether the strategy leaves the automaton in games that lack some colors, and so their costs.
func (s *Solver) mindsAbsentColors(a *automaton) (bool, error) {
	if s.Palette == nil || s.colors <= FewestColors {
		return false, nil
	}
	random := rand.New(rand.NewPCG(seed.Derive(s.Seed, "absent"), 0))
	inputs, jobs := make([][]int, absentChecks), make([]*host.Job, absentChecks)
	for i := range inputs {
		present := random.Perm(s.colors)[:FewestColors+random.IntN(s.colors-FewestColors)]
		for range absentFills * s.K {
			inputs[i] = append(inputs[i], present[random.IntN(len(present))])
		}
		jobs[i] = &host.Job{Instance: s.Palette.Instance(inputs[i]).At(s.K), Record: true}
	}
	if err := crew.Share(s.crew, jobs, leastShare, (*crew.Member).Play); err != nil {
		return false, err
	}
	for i, job := range jobs {
		w, moves := a.walk(nil), job.Result.Transcript.Moves
		for _, c := range inputs[i] {
			served := w.arrive(c)
			if served == none {
				continue
			}
			if job.Labels[moves[0].Serve] != s.Palette.All.Labels[served] {
				return true, nil
			}
			moves = moves[1:]
		}
	}
	return false, nil
}
