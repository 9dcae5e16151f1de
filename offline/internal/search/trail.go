package search

import "slices"

// trail is the tree of blocks that led to the current states. A node comes after its predecessor.
type trail struct {
	nodes     []step
	renumber  []int32
	collectAt int
}

type step struct{ previous, color int32 }

const (
	noNode         = -1
	leastCollectAt = 1 << 14
)

func (t *trail) reset() { t.nodes, t.collectAt = t.nodes[:0], leastCollectAt }

// grow adds count nodes with any contents, and returns the first.
func (t *trail) grow(count int) int32 {
	first := len(t.nodes)
	t.nodes = slices.Grow(t.nodes, count)[:first+count]
	return int32(first)
}

// bytes returns the size that the trail reaches before it is next collected.
func (t *trail) bytes() int64 { return 12 * int64(t.collectAt-leastCollectAt) }

// collect drops the nodes that no living state descends from, once enough have piled up.
func (t *trail) collect(l *layer) {
	t.collectFrom(func(visit func(*int32)) {
		for _, i := range l.alive {
			visit(&l.states[i].node)
		}
	})
}

// collectFrom is collect, given a way to visit the node of each living state.
func (t *trail) collectFrom(eachNode func(visit func(*int32))) {
	if len(t.nodes) < t.collectAt {
		return
	}
	// Shifted by one, so that noNode has an entry too.
	t.renumber = resize(t.renumber, len(t.nodes)+1)
	clear(t.renumber)
	const needed = 1
	eachNode(func(node *int32) { t.renumber[*node+1] = needed })
	for node := len(t.nodes) - 1; node >= 0; node-- {
		if t.renumber[node+1] == needed {
			t.renumber[t.nodes[node].previous+1] = needed
		}
	}
	t.renumber[0] = noNode
	kept := t.nodes[:0]
	for node, s := range t.nodes {
		if t.renumber[node+1] == needed {
			t.renumber[node+1] = int32(len(kept))
			kept = append(kept, step{t.renumber[s.previous+1], s.color})
		}
	}
	eachNode(func(node *int32) { *node = t.renumber[*node+1] })
	t.nodes, t.collectAt = kept, 3*len(kept)+leastCollectAt
}

// schedule returns the colors from the root to the node.
func (t *trail) schedule(node int32) (colors []int32) {
	for ; node != noNode; node = t.nodes[node].previous {
		colors = append(colors, t.nodes[node].color)
	}
	slices.Reverse(colors)
	return colors
}
