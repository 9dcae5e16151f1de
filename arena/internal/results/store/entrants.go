package store

import (
	"fmt"
	"maps"
	"slices"

	"github.com/rbm-arena/rbm/arena/internal/results/score"
)

// Admit is the first change to an opened folder. It voids the results of the
// strategies named in drop, and adds the entrants that the folder then lacks.
func (s *Store) Admit(entrants []score.Entrant, drop []string) error {
	joined := s.Manifest
	joined.Entrants = slices.DeleteFunc(slices.Clone(joined.Entrants), func(e score.Entrant) bool { return slices.Contains(drop, e.Name) })
	for _, e := range entrants {
		if joined.entrant(e.Name) < 0 {
			joined.Entrants = append(joined.Entrants, e)
		}
	}
	if err := joined.check(); err != nil {
		return fmt.Errorf("the contest cannot be stored: %w", err)
	}
	if err := s.openJournal(); err != nil {
		return err
	}
	// Old games are voided on disk before the manifest can name a new plugin for them.
	for _, name := range drop {
		if err := s.Add(Record{Drop: name}); err != nil {
			return err
		}
	}
	if err := s.journal.sync(); err != nil {
		return err
	}
	s.Manifest = joined
	return writeManifest(s.dir, joined)
}

// Entrant returns the entrant with this name.
func (s *Store) Entrant(name string) (score.Entrant, bool) {
	if i := s.Manifest.entrant(name); i >= 0 {
		return s.Manifest.Entrants[i], true
	}
	return score.Entrant{}, false
}

// Games returns an entrant's stored games, in the order of the suite.
func (s *Store) Games(e score.Entrant) (games []Game) {
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, key := range s.Manifest.Keys() {
		for trial := range s.Manifest.TrialsOf(e) {
			if game, played := s.games[gameKey{key, e.Name, trial + 1}]; played {
				games = append(games, Game{Key: key, Strategy: e.Name, Game: game})
			}
		}
	}
	return games
}

// NeverStarted names the entrants that forfeited every stored game before its first
// step. They hold no result of any code, and often not even its name.
func (s *Store) NeverStarted() []string {
	s.mu.Lock()
	defer s.mu.Unlock()
	started := map[string]bool{}
	for key, game := range s.games {
		started[key.strategy] = started[key.strategy] || game.Decisions > 0
	}
	maps.DeleteFunc(started, func(name string, did bool) bool { return did || s.Manifest.entrant(name) < 0 })
	return slices.Sorted(maps.Keys(started))
}

// Forget makes games count as unplayed. The folder keeps them until they are replaced.
func (s *Store) Forget(games []Game) {
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, g := range games {
		delete(s.games, gameKey{g.Key, g.Strategy, g.Trial})
	}
}

// Files returns what a strategy is known to have read.
func (s *Store) Files(strategy string) []score.File {
	s.mu.Lock()
	defer s.mu.Unlock()
	return slices.Clone(s.files[strategy])
}

// AddFiles saves those of a strategy's files that are new. It must precede the games that read them.
func (s *Store) AddFiles(strategy string, files []score.File) error {
	known := s.Files(strategy)
	files = slices.DeleteFunc(slices.Clone(files), func(f score.File) bool { return slices.ContainsFunc(known, f.Is) })
	if len(files) == 0 {
		return nil
	}
	return s.Add(Record{Reads: &Reads{Strategy: strategy, Files: files}})
}

// Difference says how a stored entrant's code differs from a program with these files; "" if it is not known to.
func (s *Store) Difference(stored, now score.Entrant, files []score.File) string {
	if stored.Program() != now.Program() || stored.Division != now.Division || stored.Randomized != now.Randomized {
		return "it is another program"
	}
	if stored.Name == now.Name && stored.Digest != now.Digest {
		return "it has other parameters"
	}
	if path := score.ChangedFile(s.Files(stored.Name), files); path != "" {
		return path + " differs"
	}
	return ""
}

// Demotion returns why a strategy plays in lockstep only, or "".
func (s *Store) Demotion(strategy string) string {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.demotions[strategy]
}

// Demote saves a demotion, unless the reason is empty or there is one already.
func (s *Store) Demote(strategy, reason string) error {
	if reason == "" || s.Demotion(strategy) != "" {
		return nil
	}
	return s.Add(Record{Demotion: &Demotion{strategy, reason}})
}
