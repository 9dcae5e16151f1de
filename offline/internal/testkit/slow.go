package testkit

import "os"

// Sized returns the size of a sweep: full if RBM_SLOW_TESTS=1, as in CI, and otherwise quick.
func Sized[T any](quick, full T) T {
	if os.Getenv("RBM_SLOW_TESTS") == "1" {
		return full
	}
	return quick
}
