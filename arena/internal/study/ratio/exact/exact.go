// Package exact finds the competitive ratio of a deterministic strict strategy that declares its memory.
//
// Games with the plugin turn the strategy into a finite automaton (explore.go), which is
// tested (check.go) and minimized (minimize.go). A node of the graph pairs one of its states
// with one of an offline player (offline.go); an edge is an arrival. The ratio is the
// largest, over the cycles, of the strategy's cost to the offline player's (cycles.go).
// Whether a node can be reached is of no account, as the offline player can empty its
// buffer at a constant cost. For the theory, see Aminof, Kupferman and Lampert,
// "Reasoning about online algorithms with weighted automata" (2010).
//
// If the strategy ignores labels, the current and the buffered colors are known by their
// order and the others not at all. Each player holds at most k colors, so with 2k+1 there is
// always one that is new to both, and more colors change nothing.
package exact

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"sync/atomic"

	"github.com/rbm-arena/rbm/arena/internal/game"
	"github.com/rbm-arena/rbm/arena/internal/play/host"
	"github.com/rbm-arena/rbm/arena/internal/source/costs"
	"github.com/rbm-arena/rbm/arena/internal/study/ratio/crew"
	"github.com/rbm-arena/rbm/arena/internal/study/ratio/pattern"
)

const (
	// Colors and counts are kept in bytes, and costs in 32 bits.
	maxColors, maxBuffer, maxCost = 250, 100, 1e9 - 1

	// These keep a Go plugin to about a minute, unless Options.Patient lifts them.
	usualItems = 8e6 // in all the questions
	usualDepth = 64  // moves to reach a state
	usualEdges = 3e8
)

// Options describe the game and the limits.
type Options struct {
	K int
	// Colors is the most that an input may have; 0 means any number.
	Colors int
	// Palette is nil for unit costs, and otherwise has at least as many colors as Colors.
	Palette *costs.Palette
	// MemoryLimit is in bytes.
	MemoryLimit int64
	// Patient takes on any graph that fits in memory.
	Patient bool
	Seed    uint64
	Jobs    int
}

// Result is the worst cycle found.
type Result struct {
	// Ratio is the competitive ratio if Solve succeeds, and otherwise nil or a lower bound.
	Ratio   *big.Rat
	Pattern *pattern.Pattern
	// States are the strategy's, after minimizing.
	States, Nodes int
	// Checks counts the games in which the declaration was tested.
	Checks int
	// OnlyWithAllColors says that the strategy plays otherwise where some colors never occur, so Ratio does not cover such inputs.
	OnlyWithAllColors bool
}

// Refusal says why the method does not apply, or that the graph is too large.
type Refusal struct {
	Reason string
	// Impatient says that Options.Patient would go on.
	Impatient bool
}

func (r *Refusal) Error() string { return r.Reason }

func refusef(format string, args ...any) *Refusal {
	return &Refusal{Reason: fmt.Sprintf(format, args...)}
}

// ErrUnsteady means that the strategy played one input in two ways.
var ErrUnsteady = errors.New("it played the same input in two ways, and is not declared randomized; `rbm plugin check` can find out why")

// Solver is one computation.
type Solver struct {
	Options
	rules
	crew   *crew.Crew
	status atomic.Pointer[string]
	// The graph is refused above these, unless the options are patient.
	maxItems, maxEdges float64
	// horizon is above 0 if the memory is guessed, and work is then what that has taken.
	horizon int
	work    float64
}

// New prepares a computation.
func New(opts Options) *Solver {
	s := &Solver{Options: opts, maxItems: usualItems, maxEdges: usualEdges}
	s.report("starting")
	return s
}

// Status is a line on how far Solve has come. It may be called from any goroutine.
func (s *Solver) Status() string { return *s.status.Load() }

func (s *Solver) report(format string, args ...any) {
	line := "exact method: " + fmt.Sprintf(format, args...)
	if s.Colors > 0 {
		line = fmt.Sprintf("exact, %d colors: ", s.Colors) + fmt.Sprintf(format, args...)
	}
	s.status.Store(&line)
}

// Solve returns a *Refusal, a *FalseDeclaration, a *crew.Forfeit or the end of ctx as its error.
func (s *Solver) Solve(ctx context.Context, player *host.Player) (result Result, err error) {
	if !player.DeclaresMemory() {
		return result, refusef("the strategy does not declare its memory")
	}
	if refusal := s.settleRules(player.IgnoresLabels()); refusal != nil {
		return result, refusal
	}
	s.crew = crew.New(ctx, player, s.Jobs)
	defer s.crew.Close()
	a, err := s.explore(ctx)
	if err != nil {
		return result, err
	}
	g, err := s.newGraph(ctx, a)
	if err != nil {
		return result, err
	}
	result.States, result.Nodes = len(g.classes), g.nodes
	if result.Checks, err = s.checkAtRandom(a); err != nil {
		return result, err
	}
	worst, err := g.worstCycle(ctx, func(c cycle, sweeps int) {
		s.report("%d nodes, sweep %d; ratio at least %s", g.nodes, sweeps, c.ratio().RatString())
	})
	if worst.hops != nil {
		result.Ratio, result.Pattern = worst.ratio(), g.pattern(worst)
	}
	if err == nil {
		err = s.check(a, [][]int{result.Pattern.Items(result.Pattern.Length(64, s.K))})
	}
	if err == nil {
		result.OnlyWithAllColors, err = s.mindsAbsentColors(a)
	}
	return result, err
}

// MostColors returns how many of the colors, 0 for any number, can make a difference to the method.
// It is symmetric if the strategy ignores labels and all switches cost the same.
func MostColors(k, colors int, symmetric bool) int {
	most := maxColors + 1 // which is refused
	if symmetric {
		most = 2*k + 1
	}
	return min(cmp.Or(colors, most), most)
}

func (s *Solver) settleRules(ignoresLabels bool) *Refusal {
	s.rules = rules{k: s.K, colors: s.Colors, symmetric: ignoresLabels && s.Palette == nil}
	if s.symmetric {
		s.colors = MostColors(s.K, s.Colors, true)
	}
	switch {
	case s.colors == 0:
		return refusef("the strategy does not declare that it ignores labels, so the exact method needs --colors")
	case s.K > maxBuffer || s.colors > maxColors:
		return refusef("the graph is far too large")
	case s.Palette == nil:
		return nil
	}
	s.costs = s.Palette.All.Costs
	for from := range s.colors {
		for to := range s.colors {
			if cost := game.Cost(s.costs, from, to); from != to && (cost == 0 || cost > maxCost) {
				return refusef("the exact method cannot take a switch that is free, or whose cost has ten digits")
			}
		}
	}
	// A cycle's plan could not be followed from a buffer that holds less.
	if s.Palette.All.Shortcut() != nil {
		return refusef("the exact method needs costs that keep the triangle inequality")
	}
	return nil
}

// job keeps the ids as they are, as if the colors that the items lack came later.
func (s *Solver) job(items []int) *host.Job {
	in := game.Instance{Items: items, K: s.K, Costs: s.costs}
	if s.Palette != nil {
		in.Labels = s.Palette.All.Labels
	} else {
		in.Labels = numerals[:slices.Max(items)+1]
	}
	return &host.Job{Instance: in, Record: true}
}

var numerals = game.FromInts(identity(maxColors)).Labels

func identity(n int) []int {
	numbers := make([]int, n)
	for i := range numbers {
		numbers[i] = i
	}
	return numbers
}
