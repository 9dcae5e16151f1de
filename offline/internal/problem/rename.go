package problem

import (
	"maps"
	"slices"
)

// Rename numbers the colors from 0 in order of first appearance, so that inputs equal up to renaming
// become equal. names[c] is the original name of color c.
func Rename(input []int) (renamed []int32, names []int) {
	renamed = make([]int32, len(input))
	// Both hold a color's number plus one. Small names, the usual case, avoid the map.
	small := make([]int32, min(len(input), 1<<20)+256)
	var large map[int]int32
	for i, name := range input {
		if uint(name) < uint(len(small)) {
			if small[name] == 0 {
				names = append(names, name)
				small[name] = int32(len(names))
			}
			renamed[i] = small[name] - 1
			continue
		}
		number := large[name]
		if number == 0 {
			if large == nil {
				large = map[int]int32{}
			}
			names = append(names, name)
			number = int32(len(names))
			large[name] = number
		}
		renamed[i] = number - 1
	}
	return renamed, names
}

// Counts returns how often each color occurs, in no particular order.
func Counts(input []int) []int {
	var small []int
	large := map[int]int{}
	for _, name := range input {
		if uint(name) >= uint(len(small)) && uint(name) < 1<<20 {
			small = append(small, make([]int, name+1-len(small))...)
		}
		if uint(name) < uint(len(small)) {
			small[name]++
		} else {
			large[name]++
		}
	}
	return slices.AppendSeq(slices.DeleteFunc(small, func(count int) bool { return count == 0 }), maps.Values(large))
}
