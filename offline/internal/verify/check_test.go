package verify

import (
	"io"
	"strings"
	"testing"
)

// byHand returns a proof that a, b, a, b, a takes 2 switches with 2 slots, where Lemma 1 gives 1.
func byHand() (*Certificate, [][]int) {
	const a, b = 0, 1
	c := &Certificate{
		Format: Format, Version: ProofVersion, Buffer: 2, Certified: 2, Lower: 2, Upper: 2, Method: "search",
		Labels: []string{"a", "b"}, Input: []int{a, b, a, b, a}, Schedule: []int{a, b, a}, Proof: &Proof{States: 5, Window: 5},
	}
	return c, [][]int{
		{Make, 0, a}, {Make, 1, b}, {Close, a, 1, b, 0}, // the start
		{Make, 1, b}, {Close, b, 0}, // after a
		{Make, 1, a}, {Close, a, 0}, // after b
		{Close}, {Close}, // one more switch reaches the claim from both
	}
}

// checkWith renews both digests first.
func checkWith(c *Certificate, steps [][]int) error {
	digest := NewStepHash()
	for _, step := range steps {
		digest.Add(step)
	}
	c.Proof.SHA256 = digest.String()
	c.SHA256 = c.Digest()
	return c.Check(func() (step []int, err error) {
		if len(steps) == 0 {
			return nil, io.ErrUnexpectedEOF
		}
		step, steps = steps[0], steps[1:]
		return step, nil
	})
}

func TestAProofByHandPasses(t *testing.T) {
	if err := checkWith(byHand()); err != nil {
		t.Error(err)
	}
}

func TestEachFlawInAStepIsNamed(t *testing.T) {
	for _, flaw := range []struct {
		at   int
		step []int
		want string
	}{
		{0, []int{Make, 1, 0}, "step 1: there is no state 1 back"},
		{0, []int{Make, -1, 0}, "no state -1 back"},
		{0, []int{Make, 0, 2}, "number 2 is not in the buffer"},
		{0, []int{Make, 0, 0, 0}, "number 0 is not in the buffer"},
		{0, []int{Make, 0}, "neither makes"},
		{0, []int{}, "neither makes"},
		{2, []int{Close, 0, 1}, "step 3: serving color number 1 may cost only 0"},
		{2, []int{Close, 0, 0, 1, 0}, "number 0 is not covered"},
		{2, []int{Close, 0, 2, 1, 0}, "number 0 is not covered"}, // by the start itself, which would be a circle
		{2, []int{Close, 0, 1, 1, 0, 1, 0}, "out of order"},
		{7, []int{Make, 0, 1}, "neither makes an announced state"},
	} {
		c, steps := byHand()
		steps[flaw.at] = flaw.step
		if err := checkWith(c, steps); err == nil || !strings.Contains(err.Error(), flaw.want) {
			t.Errorf("%v: got %v, want %q", flaw.step, err, flaw.want)
		}
	}
}

func TestEachFlawAroundAProofIsNamed(t *testing.T) {
	for want, edit := range map[string]func(*Certificate){
		"would leave the window":             func(c *Certificate) { c.Proof.Window = 2 },
		"neither makes":                      func(c *Certificate) { c.Proof.States, c.Proof.Window = 4, 4 },
		"unexpected EOF":                     func(c *Certificate) { c.Proof.States++ },
		"beyond the limits":                  func(c *Certificate) { c.Proof.Window = 0 },
		"must have a proof":                  func(c *Certificate) { c.Version = UnitVersion },
		`colors 0 and 1 have the same label`: func(c *Certificate) { c.Labels[1] = "a" },
	} {
		c, steps := byHand()
		edit(c)
		if err := checkWith(c, steps); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
