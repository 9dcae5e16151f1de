package ratio

import (
	"cmp"
	"context"
	"fmt"
	"time"

	"github.com/rbm-arena/rbm/arena/internal/results/standings"
	"github.com/rbm-arena/rbm/arena/internal/study/ratio/exact"
	"github.com/rbm-arena/rbm/arena/internal/study/ratio/pattern"
)

// Where nothing can be proven, a longer replay takes so many items for each pattern of the budget, and this share of a time limit.
const itemsPerPattern, longReplayShare = 20, 0.04

// Witness is a pattern as fresh processes played it. The zero value is none.
type Witness struct {
	Pattern *pattern.Pattern
	Estimate
	// LowerBasis is what it rests on that the ratio lasts: Declaration, Replay or Seeds.
	LowerBasis string
	// Waiting counts the items that the strategy left in its buffer from early in the replay to its end.
	Waiting int
	// Items, Cost and Schedule are of the whole replay. Costs are in units, and the strategy's is a mean of Trials.
	Items, Schedule, Trials int
	Cost                    float64
}

// Proven reports whether the ratio is a lower bound, and not only a measurement.
func (w Witness) Proven() bool { return w.LowerBasis == Declaration }

// beats prefers a higher ratio, and then a proof.
func (w Witness) beats(other Witness) bool {
	if w.Pattern == nil || other.Pattern == nil {
		return w.Pattern != nil
	}
	order := w.Ratio.Cmp(other.Ratio)
	return order > 0 || order == 0 && w.Proven() && !other.Proven()
}

// confirm returns what lasts of a pattern. It replays even if ctx has ended, as nothing can be reported without that.
func (s *Study) confirm(ctx context.Context, p *pattern.Pattern) (Witness, error) {
	whole, err := s.examine(ctx, p)
	// Under costs a witness is better off without leftovers: one dear item can outweigh a million others in a file.
	lean := p.WithoutLeftovers()
	if err != nil || lean == p || whole.Pattern != nil && s.Palette == nil {
		return whole, err
	}
	w, err := s.examine(ctx, lean)
	if whole.beats(w) {
		return whole, err
	}
	return w, err
}

// confirmCycle replays the worst cycle of a graph. The graph is the proof that it lasts.
func (s *Study) confirmCycle(ctx context.Context, graph exact.Result) (Witness, error) {
	r, err := s.firstReplay(ctx, graph.Pattern)
	if err != nil {
		return Witness{}, err
	}
	whole := s.witness(r, Declaration)
	if whole.Ratio.Cmp(graph.Ratio) != 0 {
		return Witness{}, fmt.Errorf("its declaration of memory gives a ratio of %s, but a fresh process played the worst cycle at %s; "+
			"the strategy keeps more than it declares, within a game or between games", graph.Ratio.RatString(), whole.Ratio.FloatString(3))
	}
	lean := graph.Pattern.WithoutLeftovers()
	if s.Palette == nil || lean == graph.Pattern {
		return whole, nil
	}
	w, err := s.examine(ctx, lean)
	if w.Proven() && same(w.Ratio, whole.Ratio) {
		return w, err
	}
	return whole, err
}

// examine proves a pattern's ratio or else measures it. It returns no witness if the ratio may be the passing
// effect of colors that only the prefix has; so a pattern without leftovers always gets one.
func (s *Study) examine(ctx context.Context, p *pattern.Pattern) (Witness, error) {
	began := time.Now()
	r, err := s.firstReplay(ctx, p)
	if err != nil {
		return Witness{}, err
	}
	took, leftovers := time.Since(began), p.HasLeftovers()
	if proven, err := s.prove(context.WithoutCancel(ctx), r); proven || err != nil {
		return s.witness(r, Declaration), err
	}
	waiting, _ := r.waiting()
	// If items wait and a declared state does not recur, something in it is running up.
	if leftovers && (waiting > 0 && s.provable(r.pattern) || r.tooShortForLeftovers(LongestReplay)) {
		return Witness{}, nil
	}
	if r, err = s.lengthen(ctx, r, took, waiting > 0); err != nil {
		return Witness{}, err
	}
	if _, released := r.waiting(); leftovers && (released || r.tooShortForLeftovers(len(r.Items))) {
		return Witness{}, nil
	}
	if s.Randomized {
		return s.witness(r, Seeds), nil
	}
	return s.witness(r, Replay), nil
}

func (s *Study) firstReplay(ctx context.Context, p *pattern.Pattern) (*replay, error) {
	s.status.Store(func() string { return "replaying the witness in a fresh process" })
	if s.Palette == nil {
		p = p.Compact()
	}
	return s.replay(context.WithoutCancel(ctx), p, replayFills*s.K)
}

// lengthen returns as long a replay as the limits allow. The budget does not limit one in which items wait.
func (s *Study) lengthen(ctx context.Context, first *replay, took time.Duration, waiting bool) (*replay, error) {
	items := LongestReplay
	if s.Budget > 0 && !waiting {
		items = itemsPerPattern * min(s.Budget, items/itemsPerPattern)
	}
	if items /= s.trials(); s.TimeLimit > 0 {
		items = int(min(float64(items), longReplayShare*float64(s.TimeLimit)/float64(cmp.Or(took, 1))*float64(len(first.Items))))
	}
	if items < 2*len(first.Items) || ctx.Err() != nil {
		return first, nil
	}
	long, err := s.replay(ctx, first.pattern, items)
	if ctx.Err() != nil {
		return first, nil
	}
	return long, err
}

func (s *Study) witness(r *replay, basis string) Witness {
	waiting, _ := r.waiting()
	return Witness{
		Pattern: r.pattern, Estimate: s.estimate(r), LowerBasis: basis, Waiting: waiting,
		Items: len(r.Items), Schedule: r.Total(r.schedule), Trials: len(r.games),
		Cost: standings.Mean(r.games, func(g played) float64 { return float64(g.Paid()) }),
	}
}
