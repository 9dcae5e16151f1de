package store

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// CheckShards returns the manifest of the whole contest if shards are its
// complete set, and otherwise an error that names everything that is amiss.
func CheckShards(shards []*Store) (Manifest, error) {
	model := commonest(shards)
	var problems []string
	holders := map[int]string{}
	for _, s := range shards {
		shard := s.Manifest.Shard
		if difference := s.foreignTo(model); difference != "" {
			problems = append(problems, fmt.Sprintf("%s is foreign to %s: %s", s.dir, model.dir, difference))
			continue
		}
		if other, twice := holders[shard.Index]; twice {
			problems = append(problems, fmt.Sprintf("%s and %s both hold shard %v; give one of them", other, s.dir, shard))
		}
		holders[shard.Index] = s.dir
		if len(s.Unfinished()) > 0 {
			problems = append(problems, fmt.Sprintf("%s (shard %v) is unfinished; run its command again to resume it", s.dir, shard))
		}
	}
	var missing []string
	for index := 1; index <= model.Manifest.Shard.Count; index++ {
		if _, present := holders[index]; !present {
			missing = append(missing, strconv.Itoa(index)+"/"+strconv.Itoa(model.Manifest.Shard.Count))
		}
	}
	if len(missing) > 0 {
		problems = append(problems, "missing shards: "+strings.Join(missing, ", "))
	}
	if len(problems) > 0 {
		return Manifest{}, fmt.Errorf("cannot merge:\n  %s", strings.Join(problems, "\n  "))
	}
	whole := model.Manifest
	whole.Shard = Whole
	return whole, nil
}

// commonest returns the first shard of the largest group that belongs together,
// so that the odd one out is the one called foreign.
func commonest(shards []*Store) *Store {
	best, most := shards[0], 0
	for _, model := range shards {
		kin := 0
		for _, s := range shards {
			if s.foreignTo(model) == "" {
				kin++
			}
		}
		if kin > most {
			best, most = model, kin
		}
		if 2*most > len(shards) {
			break
		}
	}
	return best
}

func (s *Store) foreignTo(model *Store) string {
	m, other := s.Manifest, model.Manifest
	if difference := m.differs(other); difference != "" {
		return difference
	}
	if m.Shard.Count != other.Shard.Count {
		return fmt.Sprintf("it is one of %d shards, not of %d", m.Shard.Count, other.Shard.Count)
	}
	for _, e := range slices.Concat(m.Entrants, other.Entrants) {
		mine, theirs := m.entrant(e.Name), other.entrant(e.Name)
		if mine < 0 || theirs < 0 {
			return fmt.Sprintf("only one of them has the strategy %q", e.Name)
		}
		if !sameEntrant(m.Entrants[mine], other.Entrants[theirs]) {
			return fmt.Sprintf("its %q is another program", e.Name)
		}
	}
	return ""
}

// Absorb adds the records of a shard that s does not hold in just that form.
func (s *Store) Absorb(shard *Store) error {
	if shard.Manifest.Build != s.Manifest.Build {
		s.Notices = append(s.Notices, fmt.Sprintf("%s was played by another build of rbm (%s)", shard.dir, shard.Manifest.Version))
	}
	var records []Record
	for key, instance := range shard.instances {
		if s.instances[key] != instance {
			records = append(records, Record{Instance: &instance})
		}
	}
	for key, game := range shard.games {
		if s.games[key] != game {
			records = append(records, Record{Game: &Game{Key: key.Key, Strategy: key.strategy, Game: game}})
		}
	}
	for key, exhibit := range shard.exhibits {
		if _, present := s.exhibits[key]; !present {
			records = append(records, Record{Exhibit: &Exhibit{Strategy: key.strategy, Exhibit: exhibit}})
		}
	}
	return s.Add(records...)
}
