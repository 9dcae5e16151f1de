package prove

import (
	"context"
	"fmt"

	"github.com/rbm-arena/rbm/offline/internal/verify"
)

// findWithRules is Find under rules. Such a proof has no steps, so this only makes sure that the checker's own search ends
// within its limits. Half of what it may hold is a margin, as the peak depends a little on the order of its maps.
func findWithRules(ctx context.Context, c *verify.Certificate, memory int64) (*Proof, error) {
	const bytesPerState, bytesPerColor, workPerState, workPerColor = 80, 3, 300, 60
	colors, mostHeld := int64(c.Colors()), c.MaxHeld()/2
	mostMade := int(min(verify.MaxRuleStates, mostWork/(workPerState+workPerColor*colors)))
	states, err := c.SearchRules(int64(c.Lower), func(made, held int) error {
		switch {
		case made > mostMade:
			return fmt.Errorf("it needs more than %d states, the limit", mostMade)
		case held > mostHeld:
			return fmt.Errorf("a checker would have to hold over %d states at once, which is beyond its limit", mostHeld)
		case 2*int64(held)*(bytesPerState+bytesPerColor*colors) > memory: // half is left to the garbage collector
			return fmt.Errorf("it needs more states at once than the memory limit of %d bytes allows", memory)
		}
		return ctx.Err()
	})
	if err != nil {
		return nil, err
	}
	return &Proof{Proof: verify.Proof{States: states, SHA256: verify.NewStepHash().String()}}, nil
}
