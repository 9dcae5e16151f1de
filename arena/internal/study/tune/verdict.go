package tune

import "slices"

// A Verdict is what came of a tuning, as records spell it.
type Verdict string

// Only Gain speaks for a change.
const (
	// Unbeaten means that the baseline won the choice, so there was nothing to confirm.
	Unbeaten Verdict = "unbeaten"
	// Gain and Loss mean that the winner's whole interval on the other sequences is on that side of the baseline.
	Gain Verdict = "confirmed"
	Loss Verdict = "worse"
	// Inconclusive means that the interval holds the baseline, or that there is none.
	Inconclusive Verdict = "inconclusive"
	// Forfeited means that the winner forfeited on the other sequences.
	Forfeited Verdict = "forfeited"
)

// Verdict judges the winner by the other sequences alone.
func (t *Tuning) Verdict() Verdict {
	if t.Confirmed == nil {
		return Unbeaten
	}
	switch r := t.Confirmed.VsFirstInterval; {
	case t.Confirmed.Forfeits > 0:
		return Forfeited
	case r != nil && r.Upper < 1:
		return Gain
	case r != nil && r.Lower > 1:
		return Loss
	}
	return Inconclusive
}

// Recommended returns the winner if its gain is confirmed, and otherwise the baseline, or nil if that forfeited.
func (t *Tuning) Recommended() *Variant {
	switch {
	case t.Verdict() == Gain:
		return t.Winner
	case t.BaselineForfeits > 0:
		return nil
	}
	return t.Baseline
}

// AtEdge names the sweeps whose confirmed value is at an end that the parameter could pass.
func (t *Tuning) AtEdge() (names []string) {
	if t.Verdict() != Gain {
		return nil
	}
	for i, value := range t.Winner.Values {
		sweep := t.Sweeps[i]
		if len(sweep.Values) > 2 && (value == sweep.Values[0] || value == slices.Max(sweep.Values)) && !t.Winner.atLimit(sweep.Name, value) {
			names = append(names, sweep.Name)
		}
	}
	return names
}

func (v *Variant) atLimit(parameter string, value float64) bool {
	for _, p := range v.player.Params {
		if p.Name == parameter {
			return p.Min != p.Max && (value == p.Min || value == p.Max)
		}
	}
	return false
}
