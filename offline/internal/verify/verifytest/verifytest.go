// Package verifytest lets tests check a certificate that they have made or changed.
package verifytest

import (
	"io"

	"github.com/rbm-arena/rbm/offline/internal/verify"
)

// CheckAfresh renews both digests, as a forger would, and then checks the certificate with these steps.
func CheckAfresh(c *verify.Certificate, steps [][]int) error {
	if c.Proof != nil {
		digest := verify.NewStepHash()
		for _, step := range steps {
			digest.Add(step)
		}
		c.Proof.SHA256 = digest.String()
	}
	c.SHA256 = c.Digest()
	return c.Check(func() (step []int, err error) {
		if len(steps) == 0 {
			return nil, io.ErrUnexpectedEOF
		}
		step, steps = steps[0], steps[1:]
		return step, nil
	})
}
