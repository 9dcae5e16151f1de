package main

import (
	"fmt"
	"runtime"
	"runtime/debug"

	"github.com/spf13/cobra"

	"github.com/rbm-arena/rbm/arena"
	"github.com/rbm-arena/rbm/sdk/wire"
)

func generateCommand(a *arena.Arena) *cobra.Command {
	var opts arena.GenerateOptions
	var items, colors count
	command := &cobra.Command{
		Use:   "generate WORKLOAD",
		Short: "Write seeded sequences of a workload family",
		Long: `Write sequences, one to a line. WORKLOAD is a family with optional :PARAM=VALUE
parts; rbm list workloads shows them all. A tournament with the same seed plays
the same sequences.`,
		Example: `  rbm generate uniform -n 20 --colors 4
  rbm generate zipf:a=1.5:colors=20 --sequences 50 --seed 7 --out zipf.csv`,
		Args: arguments(1, 1),
		RunE: func(command *cobra.Command, args []string) error {
			opts.Workload = args[0]
			if items > 0 {
				opts.Workload += ":n=" + items.String()
			}
			if colors > 0 {
				opts.Workload += ":colors=" + colors.String()
			}
			return a.Generate(command.Context(), opts)
		},
	}
	flags := command.Flags()
	flags.VarP(&items, "length", "n", "items in a sequence; short for :n=N")
	flags.Var(&colors, "colors", "colors to draw from; short for :colors=N")
	flags.Var((*count)(&opts.Sequences), "sequences", "how many sequences to write (default 1)")
	flags.StringVar(&opts.Out, "out", "", "write to this `file` instead of standard output")
	addSeed(command, &opts.Seed)
	return command
}

func listCommand(a *arena.Arena) *cobra.Command {
	var opts arena.ListOptions
	command := &cobra.Command{
		Use:   "list [strategies | workloads | suites [NAME]]",
		Short: "List the strategies, workload families or built-in suites",
		Example: `  rbm list
  rbm list workloads
  rbm list suites quick > my-suite.toml`,
		Args:      arguments(0, 2),
		ValidArgs: []string{"strategies", "workloads", "suites"},
		RunE: func(command *cobra.Command, args []string) error {
			args = append(args, "", "")
			opts.Topic, opts.Suite = args[0], args[1]
			return a.List(command.Context(), opts)
		},
	}
	addPlayers(command, a, &opts.Players, allStrategies)
	addFormat(command, &opts.Format)
	return command
}

func versionCommand(a *arena.Arena) *cobra.Command {
	return &cobra.Command{
		Use:     "version",
		Short:   "Print the version",
		Example: "  rbm version",
		Args:    arguments(0, 0),
		RunE: func(*cobra.Command, []string) error {
			_, err := fmt.Fprintf(a.Stdout, "rbm %s (plugin protocol %d, %s, %s/%s)\n",
				a.Version, wire.Handshake().ProtocolVersion, runtime.Version(), runtime.GOOS, runtime.GOARCH)
			return err
		},
	}
}

// version is set by the release script.
var version string

func buildVersion() string {
	if version != "" {
		return version
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" && info.Main.Version != "(devel)" {
		return info.Main.Version
	}
	return "devel"
}
