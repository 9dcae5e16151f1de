package verify_test

import (
	"strings"
	"testing"

	"github.com/rbm-arena/rbm/offline/internal/verify"
	"github.com/rbm-arena/rbm/offline/internal/verify/verifytest"
)

// byHand returns a proof that a, b, a, b, a takes 2 switches with 2 slots, where Lemma 1 gives 1.
func byHand() (*verify.Certificate, [][]int) {
	const a, b = 0, 1
	c := &verify.Certificate{
		Format: verify.Format, Version: verify.ProofVersion, Buffer: 2, Certified: 2, Lower: 2, Upper: 2, Method: "search",
		Labels: []string{"a", "b"}, Input: []int{a, b, a, b, a}, Schedule: []int{a, b, a}, Proof: &verify.Proof{States: 5, Window: 5},
	}
	return c, [][]int{
		{verify.Make, 0, a}, {verify.Make, 1, b}, {verify.Close, a, 1, b, 0}, // the start
		{verify.Make, 1, b}, {verify.Close, b, 0}, // after a
		{verify.Make, 1, a}, {verify.Close, a, 0}, // after b
		{verify.Close}, {verify.Close}, // one more switch reaches the claim from both
	}
}

func TestAProofByHandPasses(t *testing.T) {
	if err := verifytest.CheckAfresh(byHand()); err != nil {
		t.Error(err)
	}
}

func TestEachFlawInAStepIsNamed(t *testing.T) {
	for _, flaw := range []struct {
		at   int
		step []int
		want string
	}{
		{0, []int{verify.Make, 1, 0}, "step 1: there is no state 1 back"},
		{0, []int{verify.Make, -1, 0}, "no state -1 back"},
		{0, []int{verify.Make, 0, 2}, "number 2 is not in the buffer"},
		{0, []int{verify.Make, 0, 0, 0}, "number 0 is not in the buffer"},
		{0, []int{verify.Make, 0}, "neither makes"},
		{0, []int{}, "neither makes"},
		{2, []int{verify.Close, 0, 1}, "step 3: serving color number 1 may cost only 0"},
		{2, []int{verify.Close, 0, 0, 1, 0}, "number 0 is not covered"},
		{2, []int{verify.Close, 0, 2, 1, 0}, "number 0 is not covered"}, // by the start itself, which would be a circle
		{2, []int{verify.Close, 0, 1, 1, 0, 1, 0}, "out of order"},
		{7, []int{verify.Make, 0, 1}, "neither makes an announced state"},
	} {
		c, steps := byHand()
		steps[flaw.at] = flaw.step
		if err := verifytest.CheckAfresh(c, steps); err == nil || !strings.Contains(err.Error(), flaw.want) {
			t.Errorf("%v: got %v, want %q", flaw.step, err, flaw.want)
		}
	}
}

func TestEachFlawAroundAProofIsNamed(t *testing.T) {
	for want, edit := range map[string]func(*verify.Certificate){
		"would leave the window":             func(c *verify.Certificate) { c.Proof.Window = 2 },
		"neither makes":                      func(c *verify.Certificate) { c.Proof.States, c.Proof.Window = 4, 4 },
		"unexpected EOF":                     func(c *verify.Certificate) { c.Proof.States++ },
		"beyond the limits":                  func(c *verify.Certificate) { c.Proof.Window = 0 },
		"must have a proof":                  func(c *verify.Certificate) { c.Version = verify.UnitVersion },
		`colors 0 and 1 have the same label`: func(c *verify.Certificate) { c.Labels[1] = "a" },
	} {
		c, steps := byHand()
		edit(c)
		if err := verifytest.CheckAfresh(c, steps); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
