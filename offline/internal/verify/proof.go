package verify

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"hash"
)

// The limits on a proof. MaxCells bounds the rows of a stateBound, and the colors of the states in a window.
const (
	MaxStates = 20_000_000
	MaxCells  = 1 << 26
	// StateCells is what a state takes besides its colors.
	StateCells = 12
)

// Proof announces the steps that follow a certificate, each a list of numbers.
//
// The steps make states, the start being there already, and close each of them in turn. Closing shows that every move
// from a state leads to one that is ruled out by its bound, or is covered by a state of the proof. That one has served
// more than the state being closed. So by induction from the end of the input, no schedule through any
// state of the proof costs less than the claim, and the start is one of them.
type Proof struct {
	States int `json:"states"`
	// Window is how many of the newest states a step may refer to.
	Window int    `json:"window"`
	SHA256 string `json:"sha256"`
}

// The first number of a step. A state is named by how many have been made after it.
const (
	// Make is followed by a state and the colors to serve from it.
	Make = 0
	// Close is about the oldest open state. It is followed by pairs, in rising order: a color, and the state that covers serving it.
	Close = 1
)

// StepHash digests steps as Digest does lists.
type StepHash struct {
	hash    hash.Hash
	scratch []byte
}

// NewStepHash starts a digest.
func NewStepHash() *StepHash { return &StepHash{hash: sha256.New()} }

// Add takes the next step.
func (h *StepHash) Add(step []int) {
	h.scratch = appendNumbers(appendNumbers(h.scratch[:0], len(step)), step...)
	h.hash.Write(h.scratch)
}

func (h *StepHash) String() string { return hex.EncodeToString(h.hash.Sum(nil)) }

type checker struct {
	*Game
	claim        int64
	window       []State // state i is at i % len(window)
	made, closed int
	next         State // scratch
}

// checkProof returns nil if the steps show that no schedule costs less than Certified.
func (c *Certificate) checkProof(nextStep func() ([]int, error)) error {
	if c.Rules != nil {
		return c.checkRuleProof()
	}
	p := c.Proof
	if p.States < 1 || p.States > MaxStates || p.Window < 1 || p.Window > min(p.States, MaxCells/(c.Colors()+StateCells)) {
		return fmt.Errorf("%d states with a window of %d are beyond the limits: %d states, and %d numbers in a window", p.States, p.Window, MaxStates, MaxCells)
	}
	g, err := NewGame(c)
	if err != nil {
		return err
	}
	ch, digest := checker{Game: g, claim: int64(c.Certified), window: make([]State, p.Window), made: 1}, NewStepHash()
	ch.window[0] = g.Start()
	for number := 1; ch.closed < p.States; number++ {
		step, err := nextStep()
		switch {
		case err != nil:
		case len(step) > 2 && step[0] == Make && ch.made < p.States:
			err = ch.make(step[1], step[2:])
		case len(step)%2 == 1 && step[0] == Close && ch.closed < ch.made:
			err = ch.close(step[1:])
		default:
			err = errors.New("it neither makes an announced state nor closes an open one")
		}
		if err != nil {
			return fmt.Errorf("step %d: %w", number, err)
		}
		digest.Add(step)
	}
	if digest.String() != p.SHA256 {
		return errors.New("its digest does not match: it was changed after it was written")
	}
	return nil
}

func (ch *checker) state(back int) (*State, error) {
	if back < 0 || back >= min(ch.made, len(ch.window)) {
		return nil, fmt.Errorf("there is no state %d back", back)
	}
	return &ch.window[(ch.made-1-back)%len(ch.window)], nil
}

// play leaves in next what serving the colors makes of a state.
func (ch *checker) play(from *State, colors ...int) error {
	served := append(ch.next.Served[:0], from.Served...)
	ch.next, ch.next.Served = *from, served
	for _, color := range colors {
		if err := ch.Serve(&ch.next, color); err != nil {
			return err
		}
	}
	return nil
}

func (ch *checker) make(back int, colors []int) error {
	parent, err := ch.state(back)
	if err != nil {
		return err
	}
	if ch.made-ch.closed == len(ch.window) {
		return errors.New("an open state would leave the window")
	}
	if err := ch.play(parent, colors...); err != nil {
		return err
	}
	place := &ch.window[ch.made%len(ch.window)]
	*place, ch.next = ch.next, *place
	ch.made++
	return nil
}

func (ch *checker) close(pairs []int) error {
	s := &ch.window[ch.closed%len(ch.window)]
	if ch.Over(s) && s.Cost < ch.claim {
		return fmt.Errorf("its state is a schedule that costs only %d", s.Cost)
	}
	for color := range s.Served {
		if !ch.Buffered(s, color) {
			continue
		}
		_ = ch.play(s, color) // it is buffered
		if len(pairs) == 0 || pairs[0] != color {
			if least := ch.Least(&ch.next); least < ch.claim {
				return fmt.Errorf("serving color number %d may cost only %d, and nothing covers it", color, least)
			}
			continue
		}
		cover, err := ch.state(pairs[1])
		if err != nil {
			return err
		}
		if pairs = pairs[2:]; !ch.Covers(cover, &ch.next) {
			return fmt.Errorf("serving color number %d is not covered by the state named", color)
		}
	}
	if ch.closed++; len(pairs) > 0 {
		return fmt.Errorf("color number %d is not in the buffer, or out of order", pairs[0])
	}
	return nil
}
