package main

import (
	"bytes"
	"context"
	"strings"
	"testing"

	"github.com/mattn/go-runewidth"
	"github.com/spf13/cobra"

	"github.com/rbm-arena/rbm/arena"
)

func TestHelpFitsEightyColumns(t *testing.T) {
	eachCommand(rootCommand(&arena.Arena{}), func(command *cobra.Command) {
		var help bytes.Buffer
		run(context.Background(), append(strings.Fields(command.CommandPath())[1:], "--help"), nil, &help, &help)
		for line := range strings.SplitSeq(help.String(), "\n") {
			if runewidth.StringWidth(strings.ReplaceAll(line, "\t", "        ")) > 80 {
				t.Errorf("%s --help is too wide: %s", command.CommandPath(), line)
			}
		}
	})
}

func TestTheOlderNameOfEffortStillWorks(t *testing.T) {
	eachCommand(rootCommand(&arena.Arena{}), func(command *cobra.Command) {
		if effort := command.Flag("effort"); effort != nil {
			if err := command.ParseFlags([]string{"--reference", "quick"}); err != nil || effort.Value.String() != "quick" {
				t.Errorf("%s: --effort is %q, %v", command.CommandPath(), effort.Value, err)
			}
		}
	})
}
