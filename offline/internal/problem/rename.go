package problem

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
