package arena

import (
	"errors"
	"fmt"
	"io/fs"
	"os"

	"github.com/rbm-arena/rbm/arena/internal/present/records"
	"github.com/rbm-arena/rbm/arena/internal/present/tabular"
	"github.com/rbm-arena/rbm/arena/internal/present/terminal"
	"github.com/rbm-arena/rbm/offline"
)

// maxCertificateFile has room for the largest certificate with the largest proof.
const maxCertificateFile = 4 << 30

// VerifyOptions are the options of [Arena.Verify].
type VerifyOptions struct {
	// Path may be "-" for Stdin.
	Path   string
	Format string
}

// Verify checks a file of certificates, and says which part of each is certified.
func (a *Arena) Verify(opts VerifyOptions) error {
	if err := checkFormat(&opts.Format); err != nil {
		return err
	}
	source := a.Stdin
	if opts.Path != "-" {
		file, err := os.Open(opts.Path)
		if err != nil {
			return usagef("%w; `rbm solve --certificate FILE` writes a certificate", err)
		}
		defer file.Close()
		if info, err := file.Stat(); err == nil && info.Size() > maxCertificateFile {
			return fmt.Errorf("%s is rejected: it is larger than the limit of %d GiB", opts.Path, maxCertificateFile>>30)
		}
		source = file
	}
	verdicts, err := offline.Verify(source)
	if unreadable := (*fs.PathError)(nil); errors.As(err, &unreadable) {
		return usage(err)
	}
	if err != nil {
		return fmt.Errorf("%s is rejected: %w", opts.Path, err)
	}
	if opts.Format == tabular.FormatTable {
		for i, v := range verdicts {
			terminal.Verdict(a.Stdout, i+1, v)
		}
		return nil
	}
	return records.Verdicts(a.Stdout, opts.Format, verdicts)
}
