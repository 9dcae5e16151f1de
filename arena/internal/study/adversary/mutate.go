package adversary

import "slices"

// randomInput draws a length, a number of colors, a skew and a tendency to
// repeat, so that random sampling is a fair baseline and the chains start far apart.
func (a *Adversary) randomInput() []int {
	items := make([]int, a.Length-a.random.IntN(a.Length*3/4+1))
	colors := min(a.Colors, 1+a.MinOptimum/a.step/2+a.spread(2*a.K))
	repeat, skewed := 0.8*a.random.Float64(), a.random.IntN(2) == 0
	for i := range items {
		items[i] = a.random.IntN(colors)
		if skewed {
			items[i] = min(items[i], a.random.IntN(colors))
		}
		if i > 0 && a.random.Float64() < repeat {
			items[i] = items[i-1]
		}
	}
	if a.Palette != nil {
		chosen := make([]int, colors)
		for i := range chosen {
			chosen[i] = a.random.IntN(a.Colors)
		}
		for i, color := range items {
			items[i] = chosen[color]
		}
	}
	return items
}

// spread returns a number from 1 to most, small ones far more often.
func (a *Adversary) spread(most int) int {
	u := a.random.Float64()
	return 1 + int(float64(most)*u*u*u)
}

// mutate returns a copy of items after a few edits, never empty.
func (a *Adversary) mutate(items []int) []int {
	items = slices.Clone(items)
	for range a.spread(3) {
		items = a.edit(items)
	}
	// What has grown too long loses single items here and there, or its start or its end.
	for scattered := a.random.IntN(2) == 0; scattered && len(items) > a.Length; {
		at := a.random.IntN(len(items))
		items = slices.Delete(items, at, at+1)
	}
	if len(items) > a.Length && a.random.IntN(4) == 0 {
		items = items[len(items)-a.Length:]
	}
	return items
}

func (a *Adversary) edit(items []int) []int {
	n, unused := len(items), slices.Max(items)+1
	start := a.random.IntN(n)
	end := min(n, start+a.spread(2*a.K))
	near := min(n-1, max(0, start+a.spread(4*a.K)*(2*a.random.IntN(2)-1)))
	color := items[near]
	if a.random.IntN(6) == 0 {
		if color = unused; a.Palette != nil {
			color = a.random.IntN(a.Colors)
		}
	}
	switch a.random.IntN(12) {
	case 0:
		copy(items[start:], slices.Repeat([]int{color}, end-start))
	case 1, 2:
		items = slices.Insert(items, start+a.random.IntN(2), slices.Repeat([]int{color}, a.spread(a.K))...)
	case 3:
		if end-start < n {
			items = slices.Delete(items, start, end)
		}
	case 4:
		items[start], items[near] = items[near], items[start]
	case 5: // move a piece
		piece := slices.Clone(items[start:end])
		items = slices.Delete(items, start, end)
		items = slices.Insert(items, min(near, len(items)), piece...)
	case 6: // repeat a piece
		end = min(n, start+1+a.random.IntN(3*a.K))
		items = slices.Insert(items, end, slices.Clone(items[start:end])...)
	case 7: // repeat a long piece, with some of its colors replaced by new ones
		end = start + 1 + a.random.IntN(n-start)
		piece, replaced := slices.Clone(items[start:end]), a.random.Uint64()|a.random.Uint64()
		for i, c := range piece {
			piece[i] += unused * int(replaced>>(c%64)&1)
		}
		items = slices.Insert(items, end, piece...)
	case 8: // split a color or merge two, from here on
		from := items[start]
		for i := start * a.random.IntN(2); i < n; i++ {
			if items[i] == from {
				items[i] = color
			}
		}
	case 9: // end here, or start here
		if items = items[:start+1]; a.random.IntN(2) == 0 {
			items = items[start:n]
		}
	case 10: // go on as another good input does, in the same colors or in new ones
		tail, shift := a.parent().items, a.random.IntN(unused+1)
		items = items[:n+1-a.spread(n)]
		for _, c := range tail[a.spread(len(tail))-1:] {
			items = append(items, c+shift)
		}
	default: // hide a straggler
		items = slices.Insert(items, start, items[a.random.IntN(n)])
	}
	return items
}
