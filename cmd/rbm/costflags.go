package main

import (
	"strings"

	"github.com/spf13/cobra"

	"github.com/rbm-arena/rbm/arena"
)

// addCosts adds --costs and --costs-layout. Together they make one value, FILE::LAYOUT, which every command takes.
func addCosts(command *cobra.Command, costs *string) {
	var source, layout string
	join := func() {
		if *costs = source; layout != "" {
			*costs += "::" + layout
		}
	}
	command.Flags().Var(&watchedText{&source, join}, "costs",
		"what switches cost: a `FILE` of weights or a table (book.xlsx:Sheet for a sheet), line, random-weights, random-steep or random-table (default 1 each)")
	command.Flags().Var(&watchedText{&layout, join}, "costs-layout",
		"how to read the cost file, in `WORDS` such as to-from or pairs,cost=minutes or labels=none,first=1; detected by default")
	cobra.CheckErr(command.RegisterFlagCompletionFunc("costs",
		cobra.FixedCompletions([]string{"line", "random-weights", "random-steep", "random-table"}, cobra.ShellCompDirectiveDefault)))
	cobra.CheckErr(command.RegisterFlagCompletionFunc("costs-layout",
		func(_ *cobra.Command, _ []string, typed string) (choices []string, _ cobra.ShellCompDirective) {
			earlier := typed[:strings.LastIndex(typed, ",")+1]
			for _, word := range arena.CostsLayoutWords() {
				if strings.HasPrefix(earlier+word, typed) {
					choices = append(choices, earlier+word)
				}
			}
			return choices, cobra.ShellCompDirectiveNoFileComp | cobra.ShellCompDirectiveNoSpace
		}))
}

// watchedText is a string flag that reports each change.
type watchedText struct {
	text    *string
	changed func()
}

func (w *watchedText) Set(text string) error {
	*w.text = text
	w.changed()
	return nil
}

func (w *watchedText) String() string { return *w.text }
func (*watchedText) Type() string     { return "string" }
