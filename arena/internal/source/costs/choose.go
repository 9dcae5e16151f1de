package costs

import (
	"iter"
	"reflect"
	"slices"
	"strings"

	"github.com/rbm-arena/rbm/offline"
)

// choose returns the reading that has costs for the colors of every sequence. If several have, and their costs
// differ, the usual one wins with a notice. Where none is usual, the user must say.
func choose(rivals []*sheet, sequences iter.Seq[[]string]) (chosen *sheet, notices []string, err error) {
	left, differ := slices.Clone(rivals), map[[2]*sheet]bool{}
	var last []string
	for labels := range sequences {
		if slices.Equal(labels, last) {
			continue
		}
		costs := map[*sheet]*offline.Costs{}
		fitting := filter(left, func(s *sheet) bool {
			costs[s], _ = s.costsOf(labels)
			return costs[s] != nil
		})
		if len(fitting) == 0 {
			return closest(left, labels), nil, nil // which will say what it lacks
		}
		left, last = fitting, labels
		for _, a := range left {
			for _, b := range left {
				differ[[2]*sheet{a, b}] = differ[[2]*sheet{a, b}] || len(labels) > 1 && !reflect.DeepEqual(costs[a], costs[b])
			}
		}
	}
	chosen = left[max(0, slices.IndexFunc(left, func(s *sheet) bool { return s.usual }))]
	others := filter(left, func(s *sheet) bool { return differ[[2]*sheet{chosen, s}] })
	switch first := rivals[0]; {
	case len(others) > 0 && !chosen.usual:
		return nil, nil, chosen.errorAt(0, "it can be read in several ways, and the input's colors fit each; pass %s", flagsFor(left))
	case len(others) > 0:
		notices = []string{chosen.at(0, "it was read as %s, but the input's colors also fit another reading; for that, pass %s", chosen.words, flagsFor(others))}
	case chosen != first && first.usual && first.form == matrix:
		notices = []string{chosen.at(0, "the first row and column were read as costs, since as labels they lack a color of the input; "+
			"if they are labels, pass %s", flagsFor(rivals[:1]))}
	}
	return chosen, notices, nil
}

// closest returns the first of the readings that know the most of these labels.
func closest(rivals []*sheet, labels []string) *sheet {
	known := func(s *sheet) int {
		return count(labels, func(label string) bool {
			_, isKnown := s.colors[s.key(label)]
			return isKnown
		})
	}
	return slices.MaxFunc(rivals, func(a, b *sheet) int { return known(a) - known(b) })
}

// chooseAlone is choose where there is no input: the reading that prices the most colors of its own wins.
// But any symmetric square looks labeled, so an uneven one with labels of its own is taken at its word.
func chooseAlone(rivals []*sheet) (chosen *sheet, notices []string) {
	whole := filter(rivals, func(s *sheet) bool {
		_, err := s.costsOf(s.labels[:min(len(s.labels), offline.MaxTableColors)])
		return err == nil
	})
	if len(whole) == 0 {
		return rivals[0], nil
	}
	chosen = slices.MaxFunc(whole, func(a, b *sheet) int { return len(a.labels) - len(b.labels) })
	if first := whole[0]; first.usual && first.form == matrix && !slices.Equal(first.labels, numbered(1, len(first.labels))) {
		if _, isUneven := first.unevenPair(); isUneven {
			chosen = first
		}
	}
	// Another first number only renames the colors.
	form, _, _ := strings.Cut(chosen.words, "first=")
	if others := filter(whole, func(s *sheet) bool { return !strings.HasPrefix(s.words, form) }); len(others) > 0 {
		notices = []string{chosen.at(0, "it was read as %s; for another reading, pass %s", chosen.words, flagsFor(others))}
	}
	return chosen, notices
}

func flagsFor(sheets []*sheet) string {
	var words []string
	for _, s := range sheets {
		words = append(words, s.words)
	}
	return sheets[0].layout.flag(words...)
}

// adopt makes one reading the model's own, and returns all that there is to say about it.
func (m *Model) adopt(s *sheet, notices []string) []string {
	m.sheet, m.rivals, m.kind = s, nil, s.kind()
	// A replay may have other colors, and must not choose again.
	m.Argument = WithLayout(s.argument, s.layout.with(s.words))
	summary, own := s.report()
	return slices.Concat([]string{summary}, notices, own)
}
