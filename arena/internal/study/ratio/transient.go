package ratio

import "slices"

// outlast is how many times k times its price a strategy must pay before a leftover color counts as forgotten.
// The published strategies let an item wait until they have paid about k times its price.
const outlast = 100

// waiting returns the most items that a game left in the buffer from its first quarter to its end.
// released says that some game served such an item late, so that its end is unlike its middle.
func (r *replay) waiting() (items int, released bool) {
	for _, g := range r.games {
		halfway, atEnd := r.asPlay(g.Result.Transcript.Moves).Waiting()
		items, released = max(items, atEnd), released || halfway != atEnd
	}
	return items, released
}

// tooShortForLeftovers reports whether a replay of so many items costs little beside a color that only the prefix has.
// Such a color may wait in the buffer, or weigh on an average, for far longer than any replay.
func (r *replay) tooShortForLeftovers(items int) bool {
	if r.Costs == nil {
		return false
	}
	repeated, dearest := r.pattern.Repeated(), 0
	for i, number := range r.pattern.Prefix {
		for other := 0; other < len(r.Labels) && !repeated[number]; other++ {
			dearest = max(dearest, r.Cost(other, r.Items[i]), r.Cost(r.Items[i], other))
		}
	}
	needed := float64(outlast*r.K) * float64(dearest) * float64(len(r.Items)) / float64(items)
	return slices.ContainsFunc(r.games, func(g played) bool { return float64(g.Paid()) < needed })
}
