package offline

import (
	"errors"
	"fmt"
	"io"

	"github.com/rbm-arena/rbm/offline/internal/problem"
	"github.com/rbm-arena/rbm/offline/internal/verify"
)

// Verdict is what [Verify] established about one certificate: Certified ≤ optimum ≤ Upper, in switches or,
// if Costs is set, in costs.
type Verdict struct {
	Items, Colors, Buffer int
	// Certified is the lower bound that the prices and tolls, the cuts, Lemma 1 or a proof establish.
	Certified int
	// Lower is the lower bound that the solver claimed. What it has above Certified rests on exhaustive
	// search, of which the certificate has no proof.
	Lower int
	// Upper is the cost of the schedule, which was replayed.
	Upper int
	// Costs is "weights", "line" or "table", or empty for unit costs.
	Costs string
	// Decimals is that of [Costs]: divide the bounds by 10^Decimals to show them.
	Decimals int
	// States counts those of the proof, if there is one.
	States int
	// Ruled says that the bounds hold under the rules of the [Subject], and include purges. Without those rules the
	// optimum may be below Certified.
	Ruled bool
}

// Subject is what a certificate is about, besides the buffer size. A verdict holds for this input, these
// costs and these rules, so compare them with your own.
type Subject struct {
	// Input has its colors numbered from 0 in order of first appearance.
	Input []int
	// Labels is by color, and nil if the certificate has none.
	Labels []string
	// Costs is by color, and nil if every switch costs 1.
	Costs *Costs
	// Rules is the zero value if there are none.
	Rules Rules
}

// ErrUnreadable is in the chain of an error from [Verify] that says nothing against a claim: the file is no
// certificate at all, or is too large, or is of a newer format, or its gzip data is damaged.
var ErrUnreadable = verify.ErrUnreadable

// Verify checks every certificate in r, in exact arithmetic and with code that shares nothing with
// [Solve]. It fails if there is none. At the first bad one it returns the verdicts so far and an error.
//
// r may be gzipped, and may be UTF-16 or start with a byte-order mark. Unpacked, it may hold up to 4 GiB.
// Whatever could be read in two ways is refused, such as a field that is there twice.
func Verify(r io.Reader) (verdicts []Verdict, err error) {
	err = VerifyEach(r, func(v Verdict, _ Subject) error {
		verdicts = append(verdicts, v)
		return nil
	})
	return verdicts, err
}

// VerifyEach is [Verify], and calls valid with each certificate that has passed. An error from valid
// ends the reading, and is returned as it is.
func VerifyEach(r io.Reader, valid func(Verdict, Subject) error) error {
	text, err := unpack(r, maxFileBytes)
	if err != nil {
		return err
	}
	reader := verify.NewReader(text)
	for number := 1; ; number++ {
		c, err := reader.Certificate()
		switch {
		case errors.Is(err, ErrUnreadable) && number == 1:
			return err
		case errors.Is(err, ErrUnreadable):
		case errors.Is(err, io.EOF) && number == 1:
			return verify.Unreadable("no certificate found: the file is empty")
		case errors.Is(err, io.EOF):
			return nil
		case err == nil:
			err = c.Check(reader.Step)
		}
		if err != nil {
			return text.blame(fmt.Errorf("certificate %d: %w", number, err))
		}
		if err := valid(describe(c)); err != nil {
			return err
		}
	}
}

func describe(c *verify.Certificate) (Verdict, Subject) {
	renamed, colors := problem.Rename(c.Input)
	v := Verdict{Items: len(c.Input), Colors: len(colors), Buffer: c.Buffer, Certified: c.Certified, Lower: c.Lower, Upper: c.Upper}
	s := Subject{Input: make([]int, len(renamed))}
	for i, color := range renamed {
		s.Input[i] = int(color)
	}
	s.Labels, _ = c.ColorLabels() // Check has tried it
	if costs := c.Costs; costs != nil {
		v.Costs, v.Decimals = costs.Kind(), costs.Decimals
		s.Costs = &Costs{Weights: costs.Weights, Line: costs.Line, Table: costs.Table, Decimals: costs.Decimals}
	}
	if r := c.Rules; r != nil {
		v.Ruled, s.Rules = true, Rules{BatchLimit: r.BatchLimit, MaxDelay: r.MaxDelay, PurgeCost: r.PurgeCost}
	}
	if c.Proof != nil {
		v.States = c.Proof.States
	}
	return v, s
}
