package score

// The names and order of these fields are part of the command line's contract:
// add to the ends, and never rename.

// InstanceFields names the values of [Instance.Values].
var InstanceFields = []string{
	"sequence", "items", "colors", "buffer", "input_switches",
	"opt_lower", "opt_upper", "exact", "lemma1_bound", "lemma1_buffer", "method",
}

// Values returns the instance's part of an output record.
func (in Instance) Values() []any {
	return []any{
		in.Sequence, in.Items, in.Colors, in.Buffer, in.InputSwitches,
		in.OptLower, in.OptUpper, in.Exact(), in.Lemma1Bound, in.Lemma1Buffer, in.Method,
	}
}

// GameFields names the values of [Instance.GameValues].
var GameFields = []string{
	"strategy", "division", "trial", "status",
	"switches", "switch_ratio", "excess_run", "ratio_lower", "ratio_upper", "lemma1_ratio",
}

// GameValues returns a game's part of an output record. A forfeit measured
// nothing, so its numbers are nil.
func (in Instance) GameValues(e Entrant, g Game) []any {
	values := []any{e.Name, e.Division, g.Trial, g.Status}
	if g.Forfeit() {
		return append(values, make([]any, len(GameFields)-len(values))...)
	}
	s := in.Score(e.Division, g)
	return append(values, g.Switches, s.SwitchRatio, s.ExcessRun, s.RatioLower, s.RatioUpper, s.Lemma1Ratio)
}
