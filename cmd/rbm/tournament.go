package main

import (
	"math"
	"strings"

	"github.com/spf13/cobra"

	"github.com/rbm-arena/rbm/arena"
)

const outUsage = "keep results and the report in this `folder`; the same command resumes"

const trialsUsage = "games per instance for a randomized strategy (default the suite's)"

func addSuite(command *cobra.Command, suite *string) {
	command.Flags().StringVar(suite, "suite", arena.Suites()[0], "a suite file, or one of "+strings.Join(arena.Suites(), ", "))
	cobra.CheckErr(command.RegisterFlagCompletionFunc("suite", cobra.FixedCompletions(arena.Suites(), cobra.ShellCompDirectiveDefault)))
}

func tournamentCommand(a *arena.Arena) *cobra.Command {
	var opts arena.TournamentOptions
	command := &cobra.Command{
		Use:   "tournament",
		Short: "Play a suite of inputs and print the standings",
		Example: `  rbm tournament
  rbm tournament --details
  rbm tournament --suite realistic --plugin ./my-strategy --out results
  rbm tournament --suite paper --shard 2/8 --out shard-2`,
		Args: arguments(0, 0),
		RunE: func(command *cobra.Command, _ []string) error { return a.Tournament(command.Context(), opts) },
	}
	flags := command.Flags()
	flags.SortFlags = false
	addSuite(command, &opts.Suite)
	addPlayers(command, a, &opts.Players, allStrategies)
	addEffort(command, &opts.Reference, "the suite's, or standard")
	flags.StringVar(&opts.Out, "out", "", outUsage)
	flags.StringArrayVar(&opts.Drop, "drop", nil, "replace the results of this `strategy` in the folder, as after an edit; may be repeated")
	flags.StringVar(&opts.Shard, "shard", "", "play only part `I/N` of the suite, I from 1; rbm merge joins the parts")
	addSeed(command, &opts.Seed)
	flags.Var((*count)(&opts.Trials), "trials", trialsUsage)
	addJobs(command, &opts.Jobs)
	addDetails(command, &opts.Details)
	addFormat(command, &opts.Format)
	return command
}

func addDetails(command *cobra.Command, details *bool) {
	command.Flags().BoolVar(details, "details", false, "also print intervals, ties, wins, times and each strategy's worst instance")
}

func mergeCommand(a *arena.Arena) *cobra.Command {
	var opts arena.MergeOptions
	command := &cobra.Command{
		Use:     "merge DIR... --out DIR",
		Short:   "Join the shards of a tournament",
		Example: `  rbm merge shard-1 shard-2 --out merged`,
		Args:    arguments(1, math.MaxInt),
		RunE: func(_ *cobra.Command, args []string) error {
			opts.Dirs = args
			return a.Merge(opts)
		},
	}
	command.Flags().StringVar(&opts.Out, "out", "", "the `folder` for the whole tournament")
	requireFlags(command, "out")
	addDetails(command, &opts.Details)
	addFormat(command, &opts.Format)
	return command
}

func dropCommand(a *arena.Arena) *cobra.Command {
	var opts arena.DropOptions
	command := &cobra.Command{
		Use:     "drop DIR STRATEGY...",
		Short:   "Remove strategies from a result folder",
		Example: `  rbm drop results patient:weight=0.5`,
		Args:    arguments(2, math.MaxInt),
		RunE: func(_ *cobra.Command, args []string) error {
			opts.Dir, opts.Strategies = args[0], args[1:]
			return a.Drop(opts)
		},
	}
	addDetails(command, &opts.Details)
	addFormat(command, &opts.Format)
	return command
}

func reproduceCommand(a *arena.Arena) *cobra.Command {
	var opts arena.ReproduceOptions
	command := &cobra.Command{
		Use:   "reproduce",
		Short: "Reproduce the experiments of Filiz and Külekci's paper",
		Long: `Play the paper's 432 cases of 50 sequences with bw, rc and picky-published, and
print its summary table beside ours. The exit code is 1 if they disagree.`,
		Example: `  rbm reproduce
  rbm reproduce --strategy adaptive --format csv > rows.csv`,
		Args: arguments(0, 0),
		RunE: func(command *cobra.Command, _ []string) error { return a.Reproduce(command.Context(), opts) },
	}
	flags := command.Flags()
	flags.SortFlags = false
	flags.BoolVar(&opts.Rows, "rows", false, "print every case with its difference, as jsonl and csv do")
	addPlayers(command, a, &opts.Players, "built-in strategies to add to the paper's three, as `A,B`")
	flags.StringVar(&opts.Out, "out", "", outUsage)
	addSeed(command, &opts.Seed)
	addJobs(command, &opts.Jobs)
	addFormat(command, &opts.Format)
	return command
}
