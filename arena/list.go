package arena

import (
	"context"
	"fmt"
	"strings"

	"github.com/rbm-arena/rbm/arena/internal/play/roster"
	"github.com/rbm-arena/rbm/arena/internal/present/tabular"
	"github.com/rbm-arena/rbm/arena/internal/present/terminal"
	"github.com/rbm-arena/rbm/arena/internal/source/suite"
	"github.com/rbm-arena/rbm/arena/internal/source/workload"
)

// ListOptions are the options of [Arena.List].
type ListOptions struct {
	// Topic is "strategies", "suites" or "workloads".
	Topic string
	// Suite, with the topic "suites", names a built-in suite whose file is printed.
	Suite   string
	Players Players
	Format  string
}

// Suites returns the names of the built-in suites, the default first.
func Suites() []string { return suite.Names() }

// List prints the strategies, the built-in suites or the workload families.
func (a *Arena) List(ctx context.Context, opts ListOptions) error {
	if err := checkFormat(&opts.Format); err != nil {
		return err
	}
	switch {
	case opts.Topic == "suites" && opts.Suite != "":
		source, ok := suite.Source(opts.Suite)
		if !ok {
			return usagef("there is no built-in suite %q; choose from %s", opts.Suite, strings.Join(Suites(), ", "))
		}
		_, err := a.Stdout.Write(source)
		return err
	case opts.Suite != "":
		return usagef("only suites can be listed by name, as in: rbm list suites quick")
	case opts.Topic == "" || opts.Topic == "strategies":
		return a.listStrategies(ctx, opts)
	case opts.Topic == "suites":
		return a.listSuites(opts.Format)
	case opts.Topic == "workloads":
		return a.listWorkloads(opts.Format)
	}
	return usagef("cannot list %q; choose strategies, suites or workloads", opts.Topic)
}

func (a *Arena) listStrategies(ctx context.Context, opts ListOptions) error {
	h, entries, err := a.enter(ctx, opts.Players)
	if err != nil {
		return err
	}
	defer h.Close()
	for _, entry := range entries {
		if entry.Fault != nil {
			terminal.Fault(a.Stderr, entry.Fault.Detail, entry.Fault.Stderr)
			return fmt.Errorf("%s does not work as a plugin: %s", entry.Name, entry.Fault.Cause)
		}
	}
	if opts.Format == tabular.FormatTable {
		return terminal.Strategies(a.Stdout, roster.Entrants(entries), parameters(entries))
	}
	records := tabular.NewRecords(a.Stdout, opts.Format, "strategy", "division", "randomized", "description", "params")
	for _, entry := range entries {
		defaults := map[string]float64{}
		for _, p := range entry.Params {
			defaults[p.Name] = p.Default
		}
		records.Write(entry.Name, entry.Division, entry.Randomized, entry.Description, defaults)
	}
	return records.Flush()
}

func parameters(entries []*roster.Entry) (terms []terminal.Term) {
	for _, entry := range entries {
		for _, p := range entry.Params {
			terms = append(terms, terminal.Term{Name: fmt.Sprintf("%s:%s=%g  (%s)", entry.Name, p.Name, p.Default, roster.Range(p)), Meaning: p.Description})
		}
	}
	return terms
}

func (a *Arena) listSuites(format string) error {
	records := tabular.NewRecords(a.Stdout, format, "suite", "instances", "description")
	for _, name := range Suites() {
		s, err := suite.Load(name)
		if err != nil {
			return err
		}
		instances := 0
		for _, w := range s.Workloads {
			instances += w.Sequences * len(w.Buffers)
		}
		records.Write(name, instances, s.Description)
	}
	return records.Flush()
}

func (a *Arena) listWorkloads(format string) error {
	var families []terminal.Term
	for _, family := range workload.Families() {
		spec, err := workload.Parse(family.Name)
		if err != nil {
			return err
		}
		families = append(families, terminal.Term{Name: spec.String(), Meaning: family.Description})
	}
	if format == tabular.FormatTable {
		return terminal.Terms(a.Stdout, "Workload families, with their default parameters", families)
	}
	records := tabular.NewRecords(a.Stdout, format, "defaults", "description")
	for _, family := range families {
		records.Write(family.Name, family.Meaning)
	}
	return records.Flush()
}
