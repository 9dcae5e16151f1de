package arena

import (
	"strings"

	"github.com/rbm-arena/rbm/arena/internal/game"
	"github.com/rbm-arena/rbm/arena/internal/source/costs"
	"github.com/rbm-arena/rbm/arena/internal/source/input"
	"github.com/rbm-arena/rbm/arena/internal/source/suite"
)

// loadPalette returns the colors for inputs that rbm makes up; nil for unit costs.
func (a *Arena) loadPalette(argument string, colors, items int, seed uint64) (*costs.Palette, error) {
	model, err := a.loadCosts(argument, Input{})
	if model == nil {
		return nil, err
	}
	palette, err := model.Palette(colors, items, seed)
	if err != nil {
		return nil, usage(err)
	}
	a.notify(palette.Notices...)
	return palette, nil
}

// madeUp returns the workload of a file that holds a line of spellItems. Words need to be told from a header.
func madeUp(path string, k int, palette *costs.Palette) suite.Workload {
	w := suite.Workload{Path: path, Buffers: []int{k}, Model: palette.Model()}
	if palette != nil && strings.Trim(strings.Join(palette.All.Labels, ""), digits) != "" {
		w.Input = input.Options{Layout: "rows", Header: "no", Delimiter: "comma"}
	}
	return w
}

const digits = "0123456789"

// spellItems returns the labels of an instance's items as a line of an input file.
func spellItems(in game.Instance) string {
	labels := in.Name(in.Items)
	for i, label := range labels {
		if strings.ContainsAny(label, "\",#\r\n") {
			labels[i] = `"` + strings.ReplaceAll(label, `"`, `""`) + `"`
		}
	}
	return strings.Join(labels, ",")
}
