package main

import (
	"github.com/spf13/cobra"

	"github.com/rbm-arena/rbm/arena"
)

func adversaryCommand(a *arena.Arena) *cobra.Command {
	var opts arena.AdversaryOptions
	command := &cobra.Command{
		Use:   "adversary --strategy A -k K --length N --out FILE",
		Short: "Search for a short input on which a strategy does worst",
		Long: `Search for the input of at most N items on which a strategy's cost is highest,
divided by the optimum. Any strategy will do, a --plugin too. The input that is
found, the witness, is saved as a file for rbm run and rbm explain.`,
		Example: `  rbm adversary --strategy mcf -k 4 --length 40 --budget 2000 --out witness.txt
  rbm adversary --plugin ./my-strategy -k 8 --length 200 --min-optimum 10 \
    --time-limit 1m --out witness.txt`,
		Args: arguments(0, 0),
		RunE: func(command *cobra.Command, _ []string) error { return a.Adversary(command.Context(), opts) },
	}
	flags := command.Flags()
	flags.SortFlags = false
	addBuffer(command, &opts.K)
	flags.Var((*count)(&opts.Length), "length", "the most items that the input may have, such as 100")
	flags.StringVar(&opts.Out, "out", "", "the `file` for the witness")
	requireFlags(command, "length", "out")
	addPlayers(command, a, &opts.Players, "the built-in strategy to attack, as `NAME` or NAME:PARAM=VALUE")
	addCosts(command, &opts.Costs)
	flags.Var((*count)(&opts.Colors), "colors", "the most colors that the input may have (default no limit)")
	flags.Var((*count)(&opts.MinOptimum), "min-optimum", "the least optimum that the input may have; tiny optima inflate ratios (default 1)")
	flags.Var((*count)(&opts.Budget), "budget", "how many inputs to try (default 50000, or no limit with --time-limit)")
	flags.DurationVar(&opts.TimeLimit, "time-limit", 0, "stop after this long; the result then depends on the machine")
	flags.StringVar(&opts.Method, "method", "search", "search, or for comparison only the hard families or random inputs")
	complete(command, "method", "search", "families", "random")
	addSeed(command, &opts.Seed)
	addJobs(command, &opts.Jobs)
	addFormat(command, &opts.Format)
	return command
}
