// Package input is the one reader of sequences for every command. It takes
// files as people save them, says how it understood them, and where a file can
// be read in two ways it either stops or leaves a notice, naming the option
// that settles the matter.
package input

import (
	"slices"
	"strconv"
)

// A Sequence is the input of one game.
type Sequence struct {
	Items  []int    // color ids, dense from 0, in the natural order of the labels
	Labels []string // by color id
}

// FromInts returns the sequence that reading these numbers from a file gives.
// It leaves values unchanged.
func FromInts(values []int) Sequence {
	if len(values) == 0 {
		return Sequence{}
	}
	low, high := values[0], values[0]
	for _, value := range values {
		low, high = min(low, value), max(high, value)
	}
	if low < 0 || high > 4*len(values)+1024 {
		return fromSparseInts(values)
	}
	ids := make([]int, high+1)
	for _, value := range values {
		ids[value] = 1
	}
	sequence := Sequence{Items: make([]int, len(values))}
	for value, occurs := range ids {
		if occurs == 1 {
			ids[value] = len(sequence.Labels)
			sequence.Labels = append(sequence.Labels, strconv.Itoa(value))
		}
	}
	for i, value := range values {
		sequence.Items[i] = ids[value]
	}
	return sequence
}

func fromSparseInts(values []int) Sequence {
	distinct := slices.Compact(slices.Sorted(slices.Values(values)))
	sequence := Sequence{Items: make([]int, len(values)), Labels: make([]string, len(distinct))}
	for id, value := range distinct {
		sequence.Labels[id] = strconv.Itoa(value)
	}
	for i, value := range values {
		sequence.Items[i], _ = slices.BinarySearch(distinct, value)
	}
	return sequence
}
