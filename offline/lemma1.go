package offline

import "github.com/rbm-arena/rbm/offline/internal/problem"

// Lemma1 returns the two numbers of Lemma 1 of Filiz and Külekci. For σ distinct colors, no output
// has fewer than bound = σ-1 switches. From the returned buffer size on, serving the most frequent
// color never picks a color twice while the buffer is full.
//
// That buffer size neither suffices to reach the bound nor is needed for it: see
// [SmallestSortingBuffer]. An empty input gives 0 and 1.
func Lemma1(input []int) (bound, buffer int) {
	counts := problem.Counts(input)
	var largest, second int
	for _, count := range counts {
		largest, second = max(largest, count), max(second, min(largest, count))
	}
	// The least k with 2⌈k/σ⌉ > largest or ⌈k/σ⌉ > second.
	return max(len(counts)-1, 0), min(largest/2, second)*len(counts) + 1
}

// SmallestSortingBuffer returns the smallest k whose optimum is the Lemma 1 bound, that is, with
// which every color can leave in one block. The answer is exact and takes near-linear time. An empty
// input gives 1.
func SmallestSortingBuffer(input []int) int {
	renamed, names := problem.Rename(input)
	buffer, _ := problem.New(renamed, len(names), 1).SortingOrder()
	return int(buffer)
}
