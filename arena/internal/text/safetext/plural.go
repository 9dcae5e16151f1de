package safetext

import (
	"strconv"
	"strings"
)

type number interface{ int | int64 | float64 }

// Count returns a number with its noun, whose plural is regular.
func Count[N number](n N, noun string) string {
	ending := "s"
	if strings.HasSuffix(noun, "ch") || strings.HasSuffix(noun, "s") {
		ending = "es"
	}
	return strconv.FormatFloat(float64(n), 'f', -1, 64) + " " + Pick(n, noun, noun+ending)
}

// Pick returns the form that suits n.
func Pick[N number](n N, one, many string) string {
	if n == 1 {
		return one
	}
	return many
}
