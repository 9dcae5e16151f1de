package roster

import (
	"testing"

	"github.com/rbm-arena/rbm/arena/internal/game"
	"github.com/rbm-arena/rbm/arena/internal/game/referee"
	"github.com/rbm-arena/rbm/sdk"
)

func TestTheArenaAndTheSDKStateTheSameRules(t *testing.T) {
	for kind := game.UnitCosts; kind <= game.TableCosts; kind++ {
		if theirs := sdk.CostKind(kind).String(); theirs != kind.String() {
			t.Errorf("the costs %q are %q in the SDK", kind, theirs)
		}
	}
	if referee.RequeuePasses != sdk.RequeuePasses {
		t.Errorf("the referee allows %d passes, and the SDK %d", referee.RequeuePasses, sdk.RequeuePasses)
	}
}
