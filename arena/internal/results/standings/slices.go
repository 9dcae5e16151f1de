package standings

import (
	"cmp"
	"fmt"
	"slices"
)

// Slice is the result on some of the instances: a workload group, or one k of a sweep.
type Slice struct {
	Group     string `json:"group,omitempty"`
	Buffer    int    `json:"buffer,omitempty"`
	Instances int    `json:"instances"`
	// Floor is the geometric mean of the lower bound over the solver's best
	// schedule. On the scale of [Point.VsOffline] the optimum lies between it and 1.
	Floor float64 `json:"optimum_floor"`
	// Points is in the order of [Standings.Entries].
	Points []Point `json:"strategies"`
}

// Point is one strategy's geometric means on a slice.
type Point struct {
	Strategy    string  `json:"strategy"`
	Division    string  `json:"division"`
	RatioLower  float64 `json:"ratio_lower"`
	RatioUpper  float64 `json:"ratio_upper"`
	Lemma1Ratio float64 `json:"lemma1_ratio"`
	// VsOffline divides by the solver's best schedule: it is RatioLower without its clamp at 1.
	VsOffline float64 `json:"vs_offline"`
	// IntervalLower and IntervalUpper are its 95% interval, in a family. They are 0 where there is none.
	IntervalLower float64 `json:"interval_lower,omitempty"`
	IntervalUpper float64 `json:"interval_upper,omitempty"`
}

// Sweep is a set of sequences that were all played at the same values of k,
// so that k alone changes from one of its slices to the next.
type Sweep struct {
	// Paired is false for the one sweep that collects the sequences played at a
	// single k. Its slices hold different inputs.
	Paired bool `json:"paired"`
	// BuiltForK says that they come from one family, which builds an input for each k.
	BuiltForK bool `json:"built_for_k,omitempty"`
	Sequences int  `json:"sequences"`
	// Groups names the workload groups, and MinItems and MaxItems bound the lengths.
	Groups   []string `json:"groups"`
	MinItems int      `json:"min_items"`
	MaxItems int      `json:"max_items"`
	// Slices is in order of k.
	Slices []Slice `json:"buffers"`
}

func (s *sample) group(row int) string { return cmp.Or(s.Rows[row].Group, s.Rows[row].Workload) }

func (s *sample) buffer(row int) int { return s.Rows[row].Buffer }

func (s *sample) groups(entries []Entry) []Slice {
	groups := []Slice{}
	for _, rows := range partition(indices(len(s.Rows)), s.group) {
		slice := s.slice(rows, entries)
		slice.Group = s.group(rows[0])
		groups = append(groups, slice)
	}
	return groups
}

func (s *sample) families(entries []Entry) []Sweep {
	families := []Sweep{}
	for _, rows := range partition(indices(len(s.Rows)), s.group) {
		first := &s.Rows[rows[0]]
		spec, generated := first.Spec()
		for _, sweep := range s.sweeps(partition(rows, s.sequence), entries, s.estimatedSlice) {
			sweep.BuiltForK = !sweep.Paired && generated && spec.Takes("k")
			families = append(families, sweep)
		}
	}
	return families
}

func (s *sample) sweeps(all [][]int, entries []Entry, sliceOf func([]int, []Entry) Slice) []Sweep {
	sweeps := []Sweep{}
	for _, sequences := range partition(all, s.buffersPlayed) {
		rows := slices.Concat(sequences...)
		sweep := Sweep{Paired: s.buffersPlayed(sequences[0]) != "", Sequences: len(sequences), MinItems: s.Rows[rows[0]].Items}
		for _, row := range rows {
			sweep.MinItems, sweep.MaxItems = min(sweep.MinItems, s.Rows[row].Items), max(sweep.MaxItems, s.Rows[row].Items)
		}
		for _, group := range partition(rows, s.group) {
			sweep.Groups = append(sweep.Groups, s.group(group[0]))
		}
		for _, sameK := range partition(rows, s.buffer) {
			slice := sliceOf(sameK, entries)
			slice.Buffer = s.buffer(sameK[0])
			sweep.Slices = append(sweep.Slices, slice)
		}
		slices.SortFunc(sweep.Slices, func(a, b Slice) int { return cmp.Compare(a.Buffer, b.Buffer) })
		sweeps = append(sweeps, sweep)
	}
	return sweeps
}

// buffersPlayed identifies the values of k of a sequence's rows; every single k is the same.
func (s *sample) buffersPlayed(rows []int) string {
	buffers := make([]int, len(rows))
	for i, row := range rows {
		buffers[i] = s.buffer(row)
	}
	if slices.Sort(buffers); buffers[0] == buffers[len(buffers)-1] {
		return ""
	}
	return fmt.Sprint(buffers)
}

func (s *sample) slice(rows []int, entries []Entry) Slice {
	var floor logarithm
	for _, row := range rows {
		floor += logRatio(s.Rows[row].Pricing, float64(s.Rows[row].OptLower), s.Rows[row].OptUpper)
	}
	n := len(rows)
	slice := Slice{Instances: n, Floor: floor.geomean(n)}
	for _, e := range entries {
		var lemma1, offline logarithm
		for _, row := range rows {
			in, units := &s.Rows[row], s.cells[e.entrant][row].units
			lemma1, offline = lemma1+logRatio(in.Pricing, units, in.Lemma1Bound), offline+logRatio(in.Pricing, units, in.OptUpper)
		}
		ratio := s.sum(e.entrant, rows).ratio(n)
		slice.Points = append(slice.Points, Point{
			Strategy: e.Name, Division: e.Division, RatioLower: ratio.Lower, RatioUpper: ratio.Upper,
			Lemma1Ratio: lemma1.geomean(n), VsOffline: offline.geomean(n),
		})
	}
	return slice
}
