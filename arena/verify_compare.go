package arena

import (
	"fmt"
	"slices"

	"golang.org/x/text/unicode/norm"

	"github.com/rbm-arena/rbm/arena/internal/game"
	"github.com/rbm-arena/rbm/arena/internal/source/input"
	"github.com/rbm-arena/rbm/offline"
)

// pairColors compares a certificate's items with a sequence's. If they are the same, it returns the sequence's
// color for each of the certificate's. Otherwise it returns nil, and how many items agree before one differs.
//
// Labels are equal if the reader would take them for one color. Colors must also pair off one to one,
// which is all that can be asked of a certificate without labels.
func pairColors(s offline.Subject, in game.Instance, keepCase bool) (colors []int, agreed int) {
	paired := map[int]bool{}
	for ; agreed < min(len(s.Input), len(in.Items)); agreed++ {
		certified, own := s.Input[agreed], in.Items[agreed]
		if certified == len(colors) && !paired[own] && (s.Labels == nil || sameLabel(s.Labels[certified], in.Labels[own], keepCase)) {
			colors, paired[own] = append(colors, own), true
		}
		if certified == len(colors) || colors[certified] != own {
			return nil, agreed
		}
	}
	if len(s.Input) != len(in.Items) {
		return nil, agreed
	}
	return colors, agreed
}

func sameLabel(a, b string, keepCase bool) bool {
	return a == b || input.Key(norm.NFC.String(a), keepCase) == input.Key(norm.NFC.String(b), keepCase)
}

// itemDifference describes where pairColors stopped.
func itemDifference(s offline.Subject, in game.Instance, agreed int, place string) string {
	switch {
	case agreed == len(s.Input):
		return fmt.Sprintf("Item %d is missing: the certificate ends there, but %s has %d items.\nIf solve had --group-by, give it here too.", agreed+1, place, len(in.Items))
	case agreed == len(in.Items):
		return fmt.Sprintf("Item %d is extra: %s ends there, but the certificate has %d items.", agreed+1, place, len(s.Input))
	case s.Labels == nil:
		return fmt.Sprintf("Item %d shares its color with other items than it does in %s.", agreed+1, place)
	}
	certified, own := s.Labels[s.Input[agreed]], in.Labels[in.Items[agreed]]
	text := fmt.Sprintf("Item %d is %s in the certificate, but %s in %s.", agreed+1, input.Quote(certified), input.Quote(own), place)
	if sameLabel(certified, own, false) {
		text += "\nGive --keep-case to both solve and verify, or to neither."
	}
	return text
}

// costDifference returns a switch, in the certificate's colors, that costs something else in the user's instance.
// Only what switches cost counts: not the decimals, not where a line begins, and not the form of the costs.
func costDifference(certified *offline.Costs, in game.Instance, colors []int) (from, to int, differs bool) {
	differ := func(from, to int) bool {
		a, b := switchCost(certified, from, to), switchCost(in.Costs, colors[from], colors[to])
		return a != b && a.String() != b.String()
	}
	for _, from := range tellingColors(certified, in.Costs, len(colors)) {
		for to := range colors {
			if differ(from, to) {
				return from, to, true
			}
			if differ(to, from) {
				return to, from, true
			}
		}
	}
	return 0, 0, false
}

// tellingColors returns colors whose switches, to and from, settle all others. A table needs every color. Weights and
// lines may have too many for that, but two colors at different places fix every weight and every place.
func tellingColors(certified, own *offline.Costs, count int) (colors []int) {
	table := slices.ContainsFunc([]*offline.Costs{certified, own}, func(c *offline.Costs) bool { return c != nil && c.Table != nil })
	for color := 0; color < count && (table || len(colors) < 2); color++ {
		if table || color == 0 || game.Cost(certified, 0, color) > 0 {
			colors = append(colors, color)
		}
	}
	return colors
}

func switchCost(costs *offline.Costs, from, to int) game.Amount {
	in := game.Instance{Costs: costs}
	return in.Amount(in.Cost(from, to))
}
