package verify

import (
	"fmt"
	"strings"
)

// ColorLabels returns the labels of the input's colors in order of first appearance, or nil if there are none to go by.
//
// Two colors with one label are an error, as a reader would see one color where the proof has two. The exception is
// a label with U+FFFD. Earlier versions of the library put that for any bytes that are no UTF-8, so labels that were
// different may have become equal. The mark shows that they are damaged, and the certificate counts as one without labels.
func (c *Certificate) ColorLabels() (labels []string, err error) {
	if len(c.Labels) == 0 {
		return nil, nil
	}
	colorOf, seen, damaged := map[string]int{}, make([]bool, len(c.Labels)), false
	for i, color := range c.Input {
		if color < 0 || color >= len(c.Labels) {
			return nil, fmt.Errorf("item %d has color %d, which has no label", i+1, color)
		}
		if seen[color] {
			continue
		}
		label := c.Labels[color]
		other, taken := colorOf[label]
		if taken && !strings.Contains(label, "\uFFFD") {
			return nil, fmt.Errorf("colors %d and %d have the same label, %.40q", other, color, label)
		}
		colorOf[label], seen[color], damaged = color, true, damaged || taken
		labels = append(labels, label)
	}
	if damaged {
		return nil, nil
	}
	return labels, nil
}
