package store

import (
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/rbm-arena/rbm/arena/internal/results/score"
)

// CheckShards returns the manifest of the whole contest if shards are its
// complete set, and otherwise an error that names everything that is amiss.
func CheckShards(shards []*Store) (Manifest, error) {
	model := commonest(shards)
	var problems []string
	holders, files := map[int]string{}, map[string][]score.File{}
	for _, s := range shards {
		shard := s.Manifest.Shard
		if difference := s.foreignTo(model); difference != "" {
			problems = append(problems, fmt.Sprintf("%s is foreign to %s: %s", s.dir, model.dir, difference))
			continue
		}
		// A file that only some games read need not be known to the model.
		for strategy, list := range s.files {
			if path := score.ChangedFile(files[strategy], list); path != "" {
				problems = append(problems, fmt.Sprintf("in %s, %q is other code than in the shards before it: %s differs", s.dir, strategy, path))
			}
			files[strategy] = append(files[strategy], slices.DeleteFunc(slices.Clone(list), func(f score.File) bool {
				return slices.ContainsFunc(files[strategy], f.Is)
			})...)
		}
		if other, twice := holders[shard.Index]; twice {
			problems = append(problems, fmt.Sprintf("%s and %s both hold shard %v; give one of them", other, s.dir, shard))
		}
		holders[shard.Index] = s.dir
		if len(s.Unfinished()) > 0 {
			problems = append(problems, fmt.Sprintf("%s (shard %v) is unfinished; run its command again to resume it", s.dir, shard))
		}
	}
	problems = append(problems, unauditedElsewhere(shards)...)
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

// unauditedElsewhere names the shards that hold games played ahead by a strategy which failed an audit in another.
func unauditedElsewhere(shards []*Store) (problems []string) {
	failedIn := map[string]string{}
	for _, s := range shards {
		for name := range s.demotions {
			failedIn[name] = s.dir
		}
	}
	for _, s := range shards {
		for _, e := range s.Manifest.Entrants {
			if dir, failed := failedIn[e.Name]; failed && slices.ContainsFunc(s.Games(e), func(g Game) bool { return g.Ahead }) {
				problems = append(problems, fmt.Sprintf("%q failed an audit in %s but played ahead in %s; run that shard again with --lockstep", e.Name, dir, s.dir))
			}
		}
	}
	return problems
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
	for _, pair := range [][2]*Store{{s, model}, {model, s}} {
		for _, name := range pair[0].NeverStarted() {
			if !slices.Contains(pair[1].NeverStarted(), name) {
				return fmt.Sprintf("%q did not start in %s; run that shard's command again", name, pair[0].dir)
			}
		}
	}
	for _, e := range slices.Concat(m.Entrants, other.Entrants) {
		mine, theirs := m.entrant(e.Name), other.entrant(e.Name)
		if mine < 0 || theirs < 0 {
			return fmt.Sprintf("only one of them has the strategy %q; play it in both, or remove it with `rbm drop`", e.Name)
		}
		if difference := s.Difference(m.Entrants[mine], other.Entrants[theirs], model.Files(e.Name)); difference != "" {
			return fmt.Sprintf("its %q is other code: %s", e.Name, difference)
		}
	}
	return ""
}

// Absorb fills an opened folder from a complete set of shards. Where it holds other
// code under one of their names, as after a job was submitted again, the shards win.
func (s *Store) Absorb(shards []*Store) error {
	drop := s.NeverStarted()
	for _, old := range s.Manifest.Entrants {
		if !slices.Contains(drop, old.Name) && slices.ContainsFunc(shards, func(shard *Store) bool { return s.outdated(old, shard) }) {
			drop = append(drop, old.Name)
			s.Notices = append(s.Notices, fmt.Sprintf("%s held results of %q from other code than the shards'; they are discarded", s.dir, old.Name))
		}
	}
	if err := s.Admit(shards[0].Manifest.Entrants, drop); err != nil {
		return err
	}
	for _, shard := range shards {
		if err := s.absorb(shard); err != nil {
			return err
		}
	}
	return nil
}

func (s *Store) outdated(old score.Entrant, shard *Store) bool {
	if now, held := shard.Entrant(old.Name); held {
		return s.Difference(old, now, shard.Files(now.Name)) != ""
	}
	return slices.ContainsFunc(shard.Manifest.Entrants, func(now score.Entrant) bool {
		return now.IsKin(old) && s.Difference(old, now, shard.Files(now.Name)) != ""
	})
}

// absorb adds the records of a shard that s does not hold in just that form.
func (s *Store) absorb(shard *Store) error {
	if shard.Manifest.Build != s.Manifest.Build {
		s.Notices = append(s.Notices, fmt.Sprintf("%s was played by another build of rbm (%s)", shard.dir, shard.Manifest.Version))
	}
	for strategy, reason := range shard.demotions {
		if err := s.Demote(strategy, reason); err != nil {
			return err
		}
	}
	for strategy, files := range shard.files {
		if err := s.AddFiles(strategy, files); err != nil {
			return err
		}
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
		if !reflect.DeepEqual(s.exhibits[key], exhibit) {
			records = append(records, Record{Exhibit: &Exhibit{Strategy: key.strategy, Exhibit: exhibit}})
		}
	}
	return s.Add(records...)
}
