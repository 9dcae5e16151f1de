// Package plural puts a number before its noun.
package plural

import "fmt"

// Count returns a number with its noun, which takes a plain s in the plural.
func Count[N int | int64](n N, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}
