package periodic

import (
	"github.com/rbm-arena/rbm/arena/internal/study/ratio/crew"
	"github.com/rbm-arena/rbm/arena/internal/study/ratio/pattern"
)

// The leader is doubted at most once in each of so many parts of a search, but for the last.
const doubtParts = 4

// doubt asks whether a leader lasts that has leftovers: colors that only its prefix has. A dear item can block
// a slot through any game of the search and still be served in the end. Such patterns would crowd out all
// others, so once one has failed, the search goes on without leftovers.
func (s *Search) doubt(players *crew.Crew) error {
	part := int(s.spent() * doubtParts)
	if s.Lasts == nil || s.wary || len(s.leaders) == 0 || part < s.doubts || part >= doubtParts-1 {
		return nil
	}
	leader := s.leaders[0]
	if !leader.Pattern.HasLeftovers() {
		return nil
	}
	s.doubts = part + 1
	if lasts, err := s.Lasts(leader); lasts || err != nil {
		return err
	}
	var again []*pattern.Pattern
	for _, former := range s.leaders {
		again = append(again, former.Pattern)
	}
	s.wary, s.leaders = true, nil
	err := s.enter(players, again...)
	for _, c := range s.chains {
		s.restart(c)
	}
	return err
}
