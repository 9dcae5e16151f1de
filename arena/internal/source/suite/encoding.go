package suite

import (
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"
)

// A suite that is not Unicode is read as Windows-1252. Where that guess is
// wrong, the mistakes that follow from it name the encoding as their cause.

var secondByteBackslash = regexp.MustCompile(`[^[:ascii:]]\\`)

func isASCII(text string) bool { return utf8.RuneCountInString(text) == len(text) }

// nonASCIILines leaves out comment lines, whose encoding does not matter.
func nonASCIILines(text string) (lines []int) {
	for i, line := range strings.Split(text, "\n") {
		if !isASCII(line) && !strings.HasPrefix(strings.TrimSpace(line), "#") {
			lines = append(lines, i+1)
		}
	}
	return lines
}

func (m *mistakes) isMisread(line int) bool {
	_, found := slices.BinarySearch(m.misread, line)
	return found
}

func (m *mistakes) addMisread(line int, consequence string) {
	m.blamed = true
	m.add(line, "%s", misreadText(consequence))
}

func misreadText(consequence string) string {
	return "this line's encoding is not UTF-8, so it was read as Windows-1252, and " + consequence + "; save the suite as UTF-8"
}
