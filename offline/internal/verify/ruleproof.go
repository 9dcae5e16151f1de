package verify

import (
	"encoding/binary"
	"errors"
	"fmt"
)

// A proof under rules has no steps. The prices are its whole content: the checker itself plays every block from every
// state, slot by slot, except where the priced bound shows that the claim is reached. No game may end below the claim.

// MaxRuleStates is the limit on such a proof. It is above MaxStates, as no file has to hold these states.
const MaxRuleStates = 50_000_000

// A ruleState is a game between two blocks. Where costs do not depend on the block before, current is always 0.
type ruleState struct {
	served  []int // by color
	current int   // negative at the start
	full    bool  // the block before was full, and its color is buffered
}

// A layer has the least cost so far of each state at one slot, by the state's encoding.
type layer map[string]*int64

type ruleSearch struct {
	*plant
	bound  *ruleBound // nil without prices
	claim  int64
	layers map[int]layer // by slot
	held   int           // the states in them
	key    []byte        // scratch
}

// SearchRules shows that no schedule under the rules costs less than the claim, and returns how many states that took. At each
// state it tells affordable how many it has made and how many it holds, and gives up on an error from that.
// CheckAllButPrices must have passed.
func (c *Certificate) SearchRules(claim int64, affordable func(made, held int) error) (states int, err error) {
	s := &ruleSearch{plant: c.newPlant(), claim: claim, layers: map[int]layer{}}
	if len(c.Prices) > 0 {
		s.bound = s.newRuleBound()
	}
	state := ruleState{served: make([]int, len(s.positions)), current: -1}
	s.add(state, 0, 0)
	for slot := 0; slot <= s.n; slot++ {
		for key, paid := range s.layers[slot] {
			if slot == s.n && *paid < claim {
				return 0, fmt.Errorf("a schedule costs less than the %d claimed", claim)
			}
			states++
			if err := affordable(states, s.held); err != nil {
				return 0, err
			}
			state.decode([]byte(key))
			s.expand(state, slot, *paid)
		}
		s.held -= len(s.layers[slot])
		delete(s.layers, slot)
	}
	return states, nil
}

func (s *ruleSearch) add(state ruleState, slot int, paid int64) {
	if s.layers[slot] == nil {
		s.layers[slot] = layer{}
	}
	s.key = state.encode(s.key[:0])
	if known := s.layers[slot][string(s.key)]; known != nil {
		*known = min(*known, paid)
	} else {
		s.layers[slot][string(s.key)] = new(paid)
		s.held++
	}
}

// expand adds the state after each block that the rules allow, unless the bound rules it out.
func (s *ruleSearch) expand(state ruleState, slot int, paid int64) {
	for color, first := range state.served {
		if !s.arrived(color, first, slot) || s.pairwise() && color == state.current && !state.full {
			continue
		}
		oldest := s.n + s.k // the position of the first item of another color that has not left
		for other, i := range state.served {
			if other != color && i < len(s.positions[other]) {
				oldest = min(oldest, s.positions[other][i])
			}
		}
		cost := paid + s.blockCost(state.current, color)
		for length, more := 1, true; more && slot+length <= oldest+s.delay; length++ {
			state.served[color] = first + length
			buffered := s.arrived(color, first+length, slot+length)
			mayStop := s.Rules.MaxDelay != nil && oldest < min(slot+length+s.k, s.n) // for another color that is buffered
			if more = buffered && length < s.limit; more && !mayStop {
				continue
			}
			next := ruleState{served: state.served}
			if s.pairwise() {
				next.current, next.full = color, buffered && length == s.limit
			}
			if cost+s.rest(next, color, slot+length) < s.claim {
				s.add(next, slot+length, cost)
			}
		}
		state.served[color] = first
	}
}

// rest returns a lower bound on what is still to pay after a block of a color.
func (s *ruleSearch) rest(state ruleState, color, slot int) int64 {
	if s.bound == nil {
		return 0
	}
	charges := s.bound.chargesFrom(state.served, slot)
	if state.full {
		charges -= s.bound.rebates[color]
	}
	return s.costAfter(color, charges)
}

func (r *ruleState) encode(key []byte) []byte {
	tag := 2 * (r.current + 1)
	if r.full {
		tag++
	}
	key = binary.AppendUvarint(key, uint64(tag))
	for _, count := range r.served {
		key = binary.AppendUvarint(key, uint64(count))
	}
	return key
}

func (r *ruleState) decode(key []byte) {
	tag, size := binary.Uvarint(key)
	r.current, r.full = int(tag/2)-1, tag%2 == 1
	for color := range r.served {
		key = key[size:]
		var count uint64
		count, size = binary.Uvarint(key)
		r.served[color] = int(count)
	}
}

// MaxHeld returns the most states that the search under rules may hold at once.
func (c *Certificate) MaxHeld() int { return MaxCells / (c.Colors()/2 + StateCells) }

// checkRuleProof returns nil if the search shows that no schedule costs less than Certified, with the states announced.
func (c *Certificate) checkRuleProof() error {
	p, mostHeld := c.Proof, c.MaxHeld()
	if p.States < 1 || p.States > MaxRuleStates || p.Window != 0 || p.SHA256 != NewStepHash().String() {
		return fmt.Errorf("under rules it must have from 1 to %d states, a window of 0, and the digest of no steps", MaxRuleStates)
	}
	states, err := c.SearchRules(int64(c.Certified), func(made, held int) error {
		if made > p.States || held > mostHeld {
			return errors.New("it takes more states than announced, or than a checker may hold")
		}
		return nil
	})
	if err == nil && states != p.States {
		return fmt.Errorf("it takes %d states, not the %d announced", states, p.States)
	}
	return err
}
