package arena

import (
	"bufio"
	"cmp"
	"context"
	"io"
	"math"
	"strconv"

	"github.com/rbm-arena/rbm/arena/internal/source/workload"
)

// GenerateOptions are the options of [Arena.Generate].
type GenerateOptions struct {
	// Workload is a family with optional parameters, such as "zipf:a=1.5:n=1000:colors=20".
	Workload  string
	Sequences int
	Seed      uint64
	// Out is a file; the default is Stdout.
	Out string
}

// Generate writes sequences, one to a line. They are those that a tournament
// with the same seed plays for the workload.
func (a *Arena) Generate(ctx context.Context, opts GenerateOptions) error {
	spec, err := workload.Parse(opts.Workload)
	if err := cmp.Or(usage(err), checkCount("--sequences", &opts.Sequences, 1, math.MaxInt32)); err != nil {
		return err
	}
	return a.writeTo("--out", cmp.Or(opts.Out, "-"), func(w io.Writer) error {
		buffered := bufio.NewWriter(w)
		for sequence := 1; sequence <= opts.Sequences && ctx.Err() == nil; sequence++ {
			if _, err := buffered.Write(append(joinItems(spec.Generate(opts.Seed, sequence)), '\n')); err != nil {
				return err
			}
		}
		return cmp.Or(ctx.Err(), buffered.Flush())
	})
}

// joinItems spells a sequence as a line of an input file.
func joinItems(items []int) []byte {
	var line []byte
	for i, color := range items {
		if i > 0 {
			line = append(line, ',')
		}
		line = strconv.AppendInt(line, int64(color), 10)
	}
	return line
}
