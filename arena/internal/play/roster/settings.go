package roster

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/rbm-arena/rbm/arena/internal/play/host"
	"github.com/rbm-arena/rbm/sdk/wire"
)

const (
	maxNameBytes = 64
	// renameKey is the setting that gives an entry another name.
	renameKey = "as"
)

var (
	paramName   = regexp.MustCompile(`^[\w-]+$`)
	lastSetting = regexp.MustCompile(`:([\w-]+)=([^:]*)$`)
)

type setting struct{ key, value string }

// splitSettings takes the ":key=value" parts off the end of an argument.
func splitSettings(argument string) (source string, settings []setting) {
	for {
		match := lastSetting.FindStringSubmatch(argument)
		if match == nil {
			return argument, settings
		}
		argument = strings.TrimSuffix(argument, match[0])
		settings = slices.Insert(settings, 0, setting{match[1], match[2]})
	}
}

func joinSettings(settings []setting) string {
	var text strings.Builder
	for _, s := range settings {
		text.WriteString(":" + s.key + "=" + s.value)
	}
	return text.String()
}

type choice struct {
	name   string
	values map[string]float64
	// changes spells the values that differ from their defaults, in one canonical way.
	changes string
}

func applySettings(d *wire.Description, settings []setting) (choice, error) {
	c := choice{values: map[string]float64{}}
	for _, p := range d.Params {
		c.values[p.Name] = p.Default
	}
	for _, s := range settings {
		if s.key == renameKey {
			if c.name = s.value; !validName(c.name) {
				return c, fmt.Errorf("the name after as= needs 1 to %d bytes", maxNameBytes)
			}
			continue
		}
		i := slices.IndexFunc(d.Params, func(p *wire.Param) bool { return p.Name == s.key })
		if i < 0 {
			return c, fmt.Errorf("there is no parameter %q; %s", s.key, listParams(d.Params))
		}
		value, err := strconv.ParseFloat(s.value, 64)
		if err != nil || !allows(d.Params[i], value) {
			return c, fmt.Errorf("%s is %q; it must be %s", s.key, s.value, Range(d.Params[i]))
		}
		c.values[s.key] = value
	}
	for _, p := range d.Params {
		if value := c.values[p.Name]; value != p.Default {
			c.changes += fmt.Sprintf(":%s=%g", p.Name, value)
		}
	}
	if c.name == "" {
		c.name = d.Name + c.changes
	}
	return c, nil
}

func listParams(params []*wire.Param) string {
	if len(params) == 0 {
		return "this strategy has none"
	}
	var names []string
	for _, p := range params {
		names = append(names, p.Name)
	}
	return "this strategy has " + strings.Join(names, ", ")
}

func bounded(p *wire.Param) bool { return p.Min != 0 || p.Max != 0 }

func allows(p *wire.Param, value float64) bool {
	if math.IsNaN(value) || math.IsInf(value, 0) || p.Integer && value != math.Trunc(value) {
		return false
	}
	return !bounded(p) || p.Min <= value && value <= p.Max
}

// Range describes the values that a parameter allows.
func Range(p *wire.Param) string {
	kind := "a number"
	if p.Integer {
		kind = "a whole number"
	}
	if bounded(p) {
		return fmt.Sprintf("%s from %g to %g", kind, p.Min, p.Max)
	}
	return kind
}

func validName(name string) bool { return strings.TrimSpace(name) != "" && len(name) <= maxNameBytes }

func checkDescription(d *wire.Description) error {
	bad := func(format string, args ...any) error {
		return &host.Fault{Cause: host.BadDescription, Detail: fmt.Sprintf(format, args...)}
	}
	if !validName(d.Name) {
		return bad("its name is %.80q; a name needs 1 to %d bytes", d.Name, maxNameBytes)
	}
	if _, known := wire.Division_name[int32(d.Division)]; !known {
		return bad("its division is %d, which is neither strict nor requeue", d.Division)
	}
	seen := map[string]bool{renameKey: true}
	for _, p := range d.Params {
		if !paramName.MatchString(p.Name) || seen[p.Name] {
			return bad(`its parameter %.80q needs a name of its own, of letters, digits, "-" and "_", other than "as"`, p.Name)
		}
		if seen[p.Name] = true; !allows(p, p.Default) {
			return bad("the default of its parameter %s is %g, which is not %s", p.Name, p.Default, Range(p))
		}
	}
	return nil
}
