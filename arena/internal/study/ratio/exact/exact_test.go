package exact

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/hashicorp/go-hclog"

	"github.com/rbm-arena/rbm/arena/internal/game"
	"github.com/rbm-arena/rbm/arena/internal/play/host"
	"github.com/rbm-arena/rbm/arena/internal/source/costs"
	"github.com/rbm-arena/rbm/arena/internal/source/input"
	"github.com/rbm-arena/rbm/offline"
	"github.com/rbm-arena/rbm/plugins"
	"github.com/rbm-arena/rbm/sdk"
)

func solve(t *testing.T, d sdk.Definition, opts Options) (Result, error) {
	t.Helper()
	h, err := host.New(host.Limits{}, hclog.NewNullLogger())
	if err != nil {
		t.Fatal(err)
	}
	defer h.Close()
	program := host.Program{Server: sdk.NewServer(d)}
	description, err := h.Describe(t.Context(), program)
	if err != nil {
		t.Fatal(err)
	}
	if opts.Jobs = 1; opts.MemoryLimit == 0 {
		opts.MemoryLimit = 1 << 30
	}
	return New(opts).Solve(context.Background(), h.NewPlayer(program, description, nil))
}

func builtin(name string) sdk.Definition {
	return plugins.All()[slices.IndexFunc(plugins.All(), func(d sdk.Definition) bool { return d.Name == name })]
}

// A rule is a strategy with one bit of memory, drawn at random. If blind, it sees only the buffer's shape.
type rule struct {
	seed  uint64
	blind bool
}

func (r rule) decide(current int, buffer []int, bit int) (served, nextBit int) {
	hash := r.seed + uint64(bit)
	for _, c := range buffer {
		seen := slices.Index(buffer, c)
		if !r.blind {
			seen = 8*c + current + 1
		}
		hash = hash*1000003 + uint64(seen)
	}
	drawn := rand.NewPCG(hash, r.seed).Uint64()
	return buffer[drawn%uint64(len(buffer))], int(drawn >> 63)
}

type follower struct {
	rule
	bit int
}

func (f *follower) Decide(v *sdk.View) sdk.Move {
	var buffer []int
	for _, item := range v.Items() {
		buffer = append(buffer, item.Color)
	}
	current, _ := v.Current()
	served, bit := f.decide(current, buffer, f.bit)
	f.bit = bit
	return v.Serve(served)
}

func (r rule) definition() sdk.Definition {
	return sdk.Definition{
		Name: "rule", IgnoresLabels: r.blind, New: func(sdk.Game) sdk.Strategy { return &follower{rule: r} },
		Memory: func(s sdk.Strategy, _ *sdk.View) []float64 { return []float64{float64(s.(*follower).bit)} },
	}
}

type plainEdge struct{ from, to, online, offline int }

// plainGraph lists the game from its start, with no symmetry and no merging.
func plainGraph(r rule, k, colors int, prices *offline.Costs) (edges []plainEdge, nodes int) {
	type side struct {
		current int
		buffer  [4]int // by arrival for the strategy, and sorted for the offline player
		size    int
	}
	type node struct {
		online, offline side
		bit             int
	}
	arrive := func(s side, c int) side {
		if c != s.current {
			s.buffer[s.size], s.size = c, s.size+1
		}
		return s
	}
	serve := func(s side, c int) (after side, cost int) {
		after.current = c
		for _, held := range s.buffer[:s.size] {
			after = arrive(after, held)
		}
		if s.current >= 0 {
			cost = game.Cost(prices, s.current, c)
		}
		return after, cost
	}
	list := []node{{online: side{current: -1}, offline: side{current: -1}}}
	numbers := map[node]int{list[0]: 0}
	for from := 0; from < len(list); from++ {
		for c := range colors {
			next, online := list[from], 0
			if next.online = arrive(next.online, c); next.online.size == k {
				var served int
				served, next.bit = r.decide(next.online.current, next.online.buffer[:k], next.bit)
				next.online, online = serve(next.online, served)
			}
			filled := arrive(next.offline, c)
			slices.Sort(filled.buffer[:filled.size])
			for _, choice := range slices.Compact(slices.Clone(filled.buffer[:max(1, filled.size/k*k)])) {
				paid := 0
				if next.offline = filled; filled.size == k {
					next.offline, paid = serve(filled, choice)
				}
				if _, known := numbers[next]; !known {
					numbers[next], list = len(list), append(list, next)
				}
				edges = append(edges, plainEdge{from, numbers[next], online, paid})
			}
		}
	}
	return edges, len(list)
}

// beaten reports whether some cycle has a ratio above p/q.
func beaten(edges []plainEdge, nodes, p, q int) bool {
	values := make([]int, nodes)
	for range nodes + 1 {
		rose := false
		for _, e := range edges {
			if value := values[e.from] + q*e.online - p*e.offline; value > values[e.to] {
				values[e.to], rose = value, true
			}
		}
		if !rose {
			return false
		}
	}
	return true
}

func TestTheRatioIsThatOfThePlainGraph(t *testing.T) {
	for i, c := range []struct {
		k, colors int
		blind     bool
		costs     string
	}{
		{1, 3, true, ""}, {2, 2, true, ""}, {2, 4, true, ""}, {2, 6, true, ""}, {3, 3, true, ""}, {3, 4, true, ""}, {4, 3, true, ""},
		{2, 3, false, ""}, {3, 3, false, ""}, {4, 2, false, ""}, {2, 4, false, "line"}, {3, 3, true, "random-weights"},
	} {
		t.Run(fmt.Sprint(c), func(t *testing.T) {
			t.Parallel()
			r, opts := rule{uint64(i), c.blind}, Options{K: c.k, Colors: c.colors}
			var prices *offline.Costs
			if model, _ := costs.Load(c.costs, "", input.Options{}); model != nil {
				opts.Palette, _ = model.Palette(c.colors, 1000, 1)
				prices = opts.Palette.All.Costs
			}
			result, err := solve(t, r.definition(), opts)
			if err != nil {
				t.Fatal(err)
			}
			edges, nodes := plainGraph(r, c.k, c.colors, prices)
			p, q := int(result.Ratio.Num().Int64()), int(result.Ratio.Denom().Int64())
			if beaten(edges, nodes, p, q) || !beaten(edges, nodes, 1e6*p-1, 1e6*q) {
				t.Errorf("%v is not the worst cycle's ratio", result.Ratio)
			}

			const repeats = 120
			w := result.Pattern
			in := opts.Palette.Instance(w.Items(w.Length(repeats, c.k))).At(c.k)
			played, err := sdk.Play(r.definition(), in.Items, c.k, sdk.PlayOptions{})
			if err != nil {
				t.Fatal(err)
			}
			online, planned := w.Costs(in, played.Output)[repeats-1], w.Costs(in, w.Output(in))[repeats-1]
			if big.NewRat(int64(online), int64(planned)).Cmp(result.Ratio) != 0 || len(in.Labels) > c.colors {
				t.Errorf("the witness costs %d against %d with %d colors, and the ratio is %v", online, planned, len(in.Labels), result.Ratio)
			}
		})
	}
}

func TestFalseDeclarationsAreShownByTwoGames(t *testing.T) {
	forgetful, labeled, late, watchful := builtin("bw"), builtin("scan"), builtin("fifo"), builtin("fifo")
	forgetful.Memory, labeled.IgnoresLabels = sdk.NoMemory, true
	newestIf := func(holds func(v *sdk.View) bool) func(sdk.Game) sdk.Strategy {
		return func(sdk.Game) sdk.Strategy {
			return sdk.Func(func(v *sdk.View) sdk.Move {
				if holds(v) {
					return v.Serve(v.Colors()[len(v.Colors())-1])
				}
				return v.Serve(v.Colors()[0])
			})
		}
	}
	late.New = newestIf(func(v *sdk.View) bool { return v.Arrived() > 10_000 })
	watchful.New = newestIf(func(v *sdk.View) bool { return v.Passed() > 2 })
	for name, d := range map[string]sdk.Definition{"waste": forgetful, "labels": labeled, "time": late, "passing items": watchful} {
		_, err := solve(t, d, Options{K: 4, Colors: 4})
		lie, ok := errors.AsType[*FalseDeclaration](err)
		if !ok {
			t.Fatalf("hidden %s: got %v", name, err)
		}
		var states, outcomes [2]string
		for i, e := range lie.Games {
			// The last move shows as the current color once the buffer cannot be filled.
			var served []int
			spy := d
			spy.New = func(g sdk.Game) sdk.Strategy {
				inner := d.New(g)
				return sdk.Func(func(v *sdk.View) sdk.Move {
					if current, _ := v.Current(); v.Len() < v.K() {
						served = append(served, current)
					}
					return inner.Decide(v)
				})
			}
			played, _ := sdk.Play(spy, e.Input.Items, 4, sdk.PlayOptions{})
			if served = append(served, played.Output[len(played.Output)-1]); served[0] != e.Served {
				t.Errorf("hidden %s: it serves %d in %+v", name, served[0], e)
			}
			seen := slices.Clone(e.Buffer)
			for _, c := range e.Input.Items[e.Since:] {
				if e.Since == 0 || c != e.Current {
					seen = append(seen, c)
				}
			}
			for _, c := range seen {
				states[i] += fmt.Sprint(slices.Index(seen, c))
			}
			states[i], outcomes[i] = states[i]+fmt.Sprint(len(e.Buffer), e.Memory), fmt.Sprint(slices.Index(seen, e.Served), e.After)
		}
		if states[0] != states[1] || outcomes[0] == outcomes[1] {
			t.Errorf("hidden %s: states %v and outcomes %v show nothing", name, states, outcomes)
		}
	}
}

func TestRefusals(t *testing.T) {
	counting, unsteady := builtin("fifo"), builtin("fifo")
	counting.Memory = func(_ sdk.Strategy, v *sdk.View) []float64 { return []float64{float64(v.Arrived())} }
	moves := 0
	unsteady.New = func(sdk.Game) sdk.Strategy {
		return sdk.Func(func(v *sdk.View) sdk.Move {
			moves++
			return v.Serve(v.Colors()[moves/7%len(v.Colors())])
		})
	}
	for _, c := range []struct {
		d    sdk.Definition
		opts Options
		want string
	}{
		{builtin("lcc"), Options{K: 3}, "does not declare its memory"},
		{builtin("scan"), Options{K: 3}, "needs --colors"},
		{builtin("bw"), Options{K: 16}, "too many states"},
		{builtin("fifo"), Options{K: 5, MemoryLimit: 1 << 20}, "nodes, too many for the memory limit"},
		{counting, Options{K: 2}, "keeps taking new values"},
		{unsteady, Options{K: 4}, "in two ways"},
	} {
		if _, err := solve(t, c.d, c.opts); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %q", err, c.want)
		}
	}
}

func TestTheBuiltinsDeclareTheTruth(t *testing.T) {
	for _, d := range plugins.All() {
		if d.Memory == nil {
			continue
		}
		t.Run(d.Name, func(t *testing.T) {
			t.Parallel()
			if _, err := solve(t, d, Options{K: 4, Colors: 4}); err != nil {
				t.Error(err)
			}
		})
	}
}
