package main

import "github.com/spf13/cobra"

func addCosts(command *cobra.Command, costs *string) {
	command.Flags().StringVar(costs, "costs", "",
		"what switches cost: a `FILE` of weights or a table, line, random-weights, random-steep or random-table (default 1 each)")
	cobra.CheckErr(command.RegisterFlagCompletionFunc("costs",
		cobra.FixedCompletions([]string{"line", "random-weights", "random-steep", "random-table"}, cobra.ShellCompDirectiveDefault)))
}
