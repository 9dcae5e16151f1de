package main

import (
	"github.com/spf13/cobra"

	"github.com/rbm-arena/rbm/arena"
)

// addInput must follow addSchedule on a command that has both.
func addInput(command *cobra.Command, in *arena.Input) {
	flags := command.Flags()
	if flags.Lookup("schedule") != nil {
		flags.BoolVar(&in.KeepFormat, "keep-format", false, "write --schedule with the input's delimiter, encoding, byte-order mark and line ends")
	}
	flags.StringVar(&in.Column, "column", "", "the color column of a table, by its `name` or its number from 1; in JSON lines, a key")
	flags.StringVar(&in.GroupBy, "group-by", "", "make a sequence for each value of this `column`, such as the day")
	flags.StringVar(&in.Sheet, "sheet", "", "the sheet of a workbook, by its `name` or its number from 1")
	flags.Var((*count)(&in.Sequence), "sequence", "use only the sequence with this number, from 1")
	flags.StringVar(&in.Layout, "layout", "", "rows (a sequence per line) or items (an item per line); detected by default")
	flags.StringVar(&in.Header, "header", "", "whether the first line is a header: yes or no; detected by default")
	flags.StringVar(&in.Delimiter, "delimiter", "", "comma, semicolon, tab, space or one character; detected by default")
	flags.StringVar(&in.Encoding, "encoding", "", "such as utf-8 or windows-1250; detected by default")
	flags.BoolVar(&in.KeepCase, "keep-case", false, "keep labels apart that differ only in case")
	complete(command, "layout", "rows", "items")
	complete(command, "header", "yes", "no")
	complete(command, "delimiter", "comma", "semicolon", "tab", "space")
}

func addSchedule(command *cobra.Command, path *string) {
	command.Flags().StringVar(path, "schedule", "", "write the input's rows in their new order to this .csv, .xlsx or .jsonl `file`; .gz or .zst compresses")
}
