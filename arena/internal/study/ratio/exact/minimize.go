package exact

import (
	"context"
	"encoding/binary"
)

// minimize puts states that act alike on every input into one class, by Moore's refinement. It returns
// each state's class, and each class's first state. States before the first move lie on no cycle and get none.
func (a *automaton) minimize(ctx context.Context) (classOf, firsts []int32, err error) {
	classOf, refined := make([]int32, len(a.states)), make([]int32, len(a.states))
	var signature []byte
	for before := 0; ctx.Err() == nil; before = len(firsts) {
		classes := make(map[string]int32, before)
		firsts = firsts[:0]
		for s, state := range a.states {
			if !state.started {
				continue
			}
			signature = append(signature[:0], state.named)
			for _, t := range a.from(int32(s)) {
				signature = binary.LittleEndian.AppendUint64(append(signature, byte(t.served)), uint64(classOf[t.to])<<32|uint64(t.cost))
			}
			class, known := classes[string(signature)]
			if !known {
				class, firsts = int32(len(firsts)), append(firsts, int32(s))
				classes[string(signature)] = class
			}
			refined[s] = class
		}
		if classOf, refined = refined, classOf; len(firsts) == before {
			break
		}
	}
	return classOf, firsts, ctx.Err()
}
