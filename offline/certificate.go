package offline

import (
	"errors"
	"io"
)

// Verdict is what [Verify] established about one certificate:
// Certified ≤ optimum ≤ Upper is checked, in switches.
type Verdict struct {
	Items, Colors, Buffer int
	// Certified is the lower bound that the prices or Lemma 1 prove.
	Certified int
	// Lower is the lower bound the solver claimed. What it has above Certified rests on exhaustive
	// search and was not checked.
	Lower int
	// Upper is the cost of the schedule, which was replayed.
	Upper int
}

// WriteCertificate writes r with its evidence as one line of JSON.
func WriteCertificate(w io.Writer, input []int, labels []string, k int, r Result) error {
	return errors.ErrUnsupported
}

// Verify checks every certificate in r.
func Verify(r io.Reader) ([]Verdict, error) { return nil, errors.ErrUnsupported }

// WriteLP writes the block model in CPLEX LP format.
func WriteLP(w io.Writer, input []int, k int) error { return errors.ErrUnsupported }
