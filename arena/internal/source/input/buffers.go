package input

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/rbm-arena/rbm/arena/internal/text/lazy"
)

var bufferRange = lazy.Regexp(`^(-?\d{1,15})(?:(?:\.\.|-)(\d{1,15})(?::([1-9]\d{0,14}))?)?$`)

// ParseBuffers reads a list of buffer sizes, each K, FIRST..LAST or FIRST..LAST:STEP. It does not check their limits.
func ParseBuffers(text string) (sizes []int, err error) {
	const most = 10_000
	for part := range strings.SplitSeq(text, ",") {
		match := bufferRange().FindStringSubmatch(strings.TrimSpace(part))
		if match == nil {
			return nil, errors.New("give a size such as 10, a list such as 5,10,20, or a range such as 2..20 or 10..100:10")
		}
		first, _ := strconv.Atoi(match[1])
		last, _ := strconv.Atoi(cmp.Or(match[2], match[1]))
		step, _ := strconv.Atoi(cmp.Or(match[3], "1"))
		if last < first || len(sizes)+(last-first)/step >= most {
			return nil, fmt.Errorf("a range must rise, and hold at most %d sizes; FIRST..LAST:STEP thins it out", most)
		}
		for k := first; k <= last; k += step {
			sizes = append(sizes, k)
		}
	}
	return sizes, nil
}
