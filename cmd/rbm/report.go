package main

import (
	"strings"

	"github.com/spf13/cobra"

	"github.com/rbm-arena/rbm/arena"
)

func reportCommand(a *arena.Arena) *cobra.Command {
	var opts arena.ReportOptions
	command := &cobra.Command{
		Use:   "report DIR",
		Short: "Print a result folder's standings and write its report again",
		Long: `Print the standings of a result folder, and write its page, tables and charts
again. No game is played. With --out they go to another folder, or just one of
them goes to a file: the page to .html, the tables to .tex or .md, the records
to .csv or .json, and a chart to .pdf or .svg.`,
		Example: `  rbm report results --format csv
  rbm report results --strategy adaptive,bw --workload zipf --out figures
  rbm report results --columns ratio,lemma1 --name bw=BW --out table.tex
  rbm report results --chart ratio-by-k --out figure.pdf`,
		Args: arguments(1, 1),
		RunE: func(_ *cobra.Command, args []string) error {
			opts.Dir = args[0]
			return a.Report(opts)
		},
	}
	flags := command.Flags()
	flags.SortFlags = false
	flags.StringSliceVar(&opts.Strategies, "strategy", nil, "only these strategies, as `A,B`; * stands for any text")
	flags.StringSliceVar(&opts.Workloads, "workload", nil, "only these workloads or families, as `A,B`; * stands for any text")
	flags.StringVar(&opts.Out, "out", "", "write to this folder or file, at `PATH`, instead of DIR")
	flags.StringSliceVar(&opts.Columns, "columns", nil, "the columns of .tex and .md tables, as `A,B`, from: "+strings.Join(arena.ReportColumns(), ", "))
	flags.StringArrayVar(&opts.Names, "name", nil, "show a strategy under another name in tables and charts, as `OLD=NEW`; may be repeated")
	flags.StringVar(&opts.Chart, "chart", "", "the `name` of the chart for a .pdf or .svg file: "+strings.Join(arena.ReportCharts(), ", "))
	complete(command, "columns", arena.ReportColumns()...)
	complete(command, "chart", arena.ReportCharts()...)
	addDetails(command, &opts.Details)
	addFormat(command, &opts.Format)
	return command
}
