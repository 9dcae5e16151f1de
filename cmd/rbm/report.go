package main

import (
	"github.com/spf13/cobra"

	"github.com/rbm-arena/rbm/arena"
)

func reportCommand(a *arena.Arena) *cobra.Command {
	var opts arena.ReportOptions
	command := &cobra.Command{
		Use:   "report DIR",
		Short: "Print a result folder's standings and write its report again",
		Example: `  rbm report results --format csv
  rbm report results --strategy adaptive,bw --workload zipf --out figures`,
		Args: arguments(1, 1),
		RunE: func(_ *cobra.Command, args []string) error {
			opts.Dir = args[0]
			return a.Report(opts)
		},
	}
	command.Flags().StringSliceVar(&opts.Strategies, "strategy", nil, "only these strategies, as `A,B`; * stands for any text")
	command.Flags().StringSliceVar(&opts.Workloads, "workload", nil, "only these workloads or families, as `A,B`; * stands for any text")
	command.Flags().StringVar(&opts.Out, "out", "", "write the report to this `folder` instead of DIR")
	addFormat(command, &opts.Format)
	return command
}
