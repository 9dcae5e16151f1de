package input

import (
	"regexp"
	"sync"
)

// pattern compiles an expression at its first use, which a plugin's process never reaches.
func pattern(expression string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}
