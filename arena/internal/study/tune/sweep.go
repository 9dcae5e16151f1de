package tune

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/rbm-arena/rbm/arena/internal/text/lazy"
)

const maxVariants = 1000

// A Sweep is the values to try for one parameter, in rising order.
type Sweep struct {
	Name   string
	Values []float64
}

const decimal = `\s*([+-]?(?:\d+(?:\.\d+)?|\.\d+)(?:[eE][+-]?\d{1,2})?)\s*`

var (
	sweepForm = lazy.Regexp(`^\s*([\w-]+)\s*=(.+)$`)
	rangeForm = lazy.Regexp(`^` + decimal + `(?:\.\.` + decimal + `(?::` + decimal + `)?)?$`)
	errForm   = errors.New("write NAME=FIRST..LAST:STEP or NAME=A,B,C, such as weight=0..2:0.25, with a point for decimals")
)

// ParseSweeps reads the values of --sweep.
func ParseSweeps(arguments []string) (sweeps []Sweep, err error) {
	variants := 1
	for _, argument := range arguments {
		sweep, err := parseSweep(argument)
		if variants *= len(sweep.Values); err == nil && variants > maxVariants {
			err = fmt.Errorf("the sweeps combine to more than %d variants; take larger steps", maxVariants)
		}
		if err == nil && slices.ContainsFunc(sweeps, func(s Sweep) bool { return s.Name == sweep.Name }) {
			err = errors.New("that parameter is swept twice; join the values with a comma")
		}
		if err != nil {
			return nil, fmt.Errorf("--sweep %q: %w", argument, err)
		}
		sweeps = append(sweeps, sweep)
	}
	return sweeps, nil
}

// parseSweep steps in exact fractions, so that 0.1 three times is 0.3.
func parseSweep(argument string) (Sweep, error) {
	form := sweepForm().FindStringSubmatch(argument)
	if form == nil || form[1] == "as" {
		return Sweep{}, errForm
	}
	sweep := Sweep{Name: form[1]}
	for part := range strings.SplitSeq(form[2], ",") {
		match := rangeForm().FindStringSubmatch(part)
		if match == nil {
			return Sweep{}, errForm
		}
		at, last, step := new(big.Rat), new(big.Rat), big.NewRat(1, 1)
		at.SetString(match[1])
		if last.Set(at); match[2] != "" {
			last.SetString(match[2])
		}
		if match[3] != "" {
			step.SetString(match[3])
		}
		if at.Cmp(last) > 0 || step.Sign() <= 0 {
			return Sweep{}, errors.New("a range must rise, in steps above 0")
		}
		for ; at.Cmp(last) <= 0 && len(sweep.Values) <= maxVariants; at.Add(at, step) {
			value, _ := at.Float64()
			sweep.Values = append(sweep.Values, value)
		}
	}
	slices.Sort(sweep.Values)
	sweep.Values = slices.Compact(sweep.Values)
	return sweep, nil
}

// grid returns every combination, with a value for each sweep.
func grid(sweeps []Sweep) [][]float64 {
	combinations := [][]float64{nil}
	for _, sweep := range sweeps {
		var longer [][]float64
		for _, start := range combinations {
			for _, value := range sweep.Values {
				longer = append(longer, append(slices.Clone(start), value))
			}
		}
		combinations = longer
	}
	return combinations
}

// Spell returns a parameter's value as a setting takes it.
func Spell(value float64) string { return strconv.FormatFloat(value, 'g', -1, 64) }
