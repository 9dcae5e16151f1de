package costs

import (
	"strconv"

	"github.com/rbm-arena/rbm/arena/internal/game"
	"github.com/rbm-arena/rbm/arena/internal/source/input"
	"github.com/rbm-arena/rbm/offline"
)

// A Palette turns the numbers of inputs that rbm makes up into colors that have costs.
// A nil Palette is for unit costs, where the numbers are the colors.
type Palette struct {
	// All has each color once, with its costs.
	All game.Instance
	// Notices are about a cost file, and safe to print.
	Notices []string
	model   *Model
}

// Model returns the one that the costs are from.
func (p *Palette) Model() *Model {
	if p == nil {
		return nil
	}
	return p.model
}

// Palette returns up to so many colors, for inputs of up to so many items: those of
// a cost file, or else the numbers from 0. Their costs are those of a first sequence.
func (m *Model) Palette(colors, items int, seed uint64) (*Palette, error) {
	if m == nil {
		return nil, nil
	}
	var labels, notices []string
	if m.rivals != nil {
		s, doubts := chooseAlone(m.rivals)
		if s.err != nil {
			return nil, s.err
		}
		notices = m.adopt(s, doubts)
	}
	if m.kind == game.TableCosts {
		colors = min(colors, offline.MaxTableColors)
	}
	if m.sheet != nil {
		labels = m.sheet.labels[:min(colors, len(m.sheet.labels))]
	}
	for i := 0; m.sheet == nil && i < colors; i++ {
		labels = append(labels, strconv.Itoa(i))
	}
	all, err := m.Bind(input.FromLabels(labels), seed, 1)
	if err != nil {
		return nil, err
	}
	return &Palette{all, append(notices, m.Shortcut(all)...), m}, checkTotal(all, items)
}

// Instance returns the instance of numbers from 0, which wrap around at the end of the palette.
func (p *Palette) Instance(numbers []int) game.Instance {
	if p == nil {
		return game.FromInts(numbers)
	}
	colors := make([]int, len(numbers))
	for i, number := range numbers {
		colors[i] = number % len(p.All.Labels)
	}
	return p.All.Playing(colors)
}
