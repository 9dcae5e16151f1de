package main

import (
	"github.com/spf13/cobra"

	"github.com/rbm-arena/rbm/arena"
	"github.com/rbm-arena/rbm/offline"
)

func ratioCommand(a *arena.Arena) *cobra.Command {
	opts := arena.RatioOptions{MemoryLimit: offline.DefaultMemoryLimit}
	command := &cobra.Command{
		Use:   "ratio --strategy A -k K",
		Short: "Find how badly a strategy can do on long inputs",
		Long: `Find a strategy's competitive ratio: its cost divided by the optimum, on the
worst of all long inputs.

The ratio is exact if the strategy declares its memory and the buffer is small.
With a larger buffer, a search for a bad input gives a proven lower bound. For
any other strategy the search gives a measured ratio, which is not proven to
last. --out saves the bad input, the witness, as a file for rbm run.`,
		Example: `  rbm ratio --strategy bw -k 4 --colors 4
  rbm ratio --plugin ./my-strategy -k 8 --time-limit 60s --out witness.txt`,
		Args: arguments(0, 0),
		RunE: func(command *cobra.Command, _ []string) error { return a.Ratio(command.Context(), opts) },
	}
	flags := command.Flags()
	flags.SortFlags = false
	addBuffer(command, &opts.K)
	addPlayers(command, a, &opts.Players, "the built-in strategy to study, as `NAME` or NAME:PARAM=VALUE")
	addCosts(command, &opts.Costs)
	flags.Var((*count)(&opts.Colors), "colors", "the most colors that an input may have (default no limit, or 64 with --costs)")
	flags.StringVar(&opts.Out, "out", "", "the `file` for the witness")
	flags.Var((*count)(&opts.Length), "length", "the number of items in that file (default 500 times k)")
	flags.StringVar(&opts.Method, "method", "auto", "auto, exact (for as long as it takes) or search")
	complete(command, "method", "auto", "exact", "search")
	flags.Var((*count)(&opts.Budget), "budget",
		"how many patterns a search tries; each number of colors up to 8 gets a fifth of that (default 100000, 20000 if the strategy is randomized, or no limit with --time-limit)")
	flags.DurationVar(&opts.TimeLimit, "time-limit", 0, "stop after this long; the result then depends on the machine")
	flags.Var((*byteSize)(&opts.MemoryLimit), "memory-limit", "memory for the exact method")
	addSeed(command, &opts.Seed)
	addJobs(command, &opts.Jobs)
	addFormat(command, &opts.Format)
	return command
}
