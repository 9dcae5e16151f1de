package main

import (
	"time"

	"github.com/spf13/cobra"

	"github.com/rbm-arena/rbm/arena"
	"github.com/rbm-arena/rbm/offline"
)

func solveCommand(a *arena.Arena) *cobra.Command {
	opts := arena.SolveOptions{MemoryLimit: offline.DefaultMemoryLimit}
	command := &cobra.Command{
		Use:   "solve FILE -k K",
		Short: "Find the offline optimum, or a certified bracket around it",
		Long: `Find the fewest switches, or the lowest cost, of any schedule for each sequence in FILE (- for standard input).
At the time limit, or on Ctrl-C, it reports the best bracket so far.`,
		Example: `  echo 1,2,3,1,2,3,1,2,3 | rbm solve - -k 4 --show-output
  echo 1,2,3,1,2,3,1,2,3 | rbm solve - -k 1..6
  rbm solve testdata/inputs/paint-line.csv --column "Paint Color" -k 4 --certificate proof.json`,
		Args: arguments(1, 1),
		RunE: func(command *cobra.Command, args []string) error {
			opts.Input.Path = args[0]
			// A named effort promises the same result everywhere, which a clock would break.
			if opts.Effort != "" && !command.Flags().Changed("time-limit") {
				opts.TimeLimit = 0
			}
			return a.Solve(command.Context(), opts)
		},
	}
	flags := command.Flags()
	flags.SortFlags = false
	flags.VarP((*buffers)(&opts.Buffers), "buffer", "k", buffersUsage)
	addCosts(command, &opts.Costs)
	flags.BoolVar(&opts.SmallestBuffer, "smallest-buffer", false, "find the smallest k with which every color leaves in one block")
	flags.DurationVar(&opts.TimeLimit, "time-limit", 10*time.Second, "time for each sequence and k; 0, or --effort alone, means no limit")
	addEffort(command, "effort", &opts.Effort, "proven")
	flags.Var((*byteSize)(&opts.MemoryLimit), "memory-limit", "memory for the search")
	flags.BoolVar(&opts.ShowOutput, "show-output", false, "print the best output found")
	addSchedule(command, &opts.Schedule)
	flags.StringVar(&opts.Certificate, "certificate", "", "write the input, schedule and prices to this `file`, for rbm verify")
	flags.BoolVar(&opts.Proof, "proof", false, "add the evidence for the whole lower bound to the certificate; this search comes on top of --time-limit")
	flags.StringVar(&opts.ExportLP, "export-lp", "", "write the block model to this LP `file` instead of solving")
	addFormat(command, &opts.Format)
	addInput(command, &opts.Input)
	addSeed(command, &opts.Seed)
	addJobs(command, &opts.Jobs)
	return command
}

func verifyCommand(a *arena.Arena) *cobra.Command {
	var opts arena.VerifyOptions
	command := &cobra.Command{
		Use:   "verify CERTIFICATE",
		Short: "Check a certificate from rbm solve",
		Long: `Replay a certificate's schedule and check its prices, tolls and proof in exact arithmetic, with code that shares
nothing with the solver. It says which part is certified and which is taken on trust.`,
		Example: `  echo 1,2,3,1,2,3,1,2,3 | rbm solve - -k 4 --certificate proof.json --proof
  rbm verify proof.json`,
		Args: arguments(1, 1),
		RunE: func(_ *cobra.Command, args []string) error {
			opts.Path = args[0]
			return a.Verify(opts)
		},
	}
	addFormat(command, &opts.Format)
	return command
}
