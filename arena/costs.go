package arena

import "github.com/rbm-arena/rbm/arena/internal/source/costs"

// loadCosts says how it understood a value of --costs.
func (a *Arena) loadCosts(argument string, in Input) (*costs.Model, error) {
	if err := in.options().Check(); err != nil {
		return nil, usage(err)
	}
	model, err := costs.Load(argument, "", in.options())
	if model != nil {
		a.notify(model.Summary)
		a.notify(model.Notices...)
	}
	return model, usage(err)
}

// CostsLayoutWords returns the words of a cost file's layout. Those that end in = take a value.
// A layout may also follow the file's name in any Costs option, as in "changes.csv::to-from".
func CostsLayoutWords() []string { return costs.LayoutWords() }
