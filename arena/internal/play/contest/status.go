package contest

import (
	"fmt"
	"time"

	"github.com/rbm-arena/rbm/arena/internal/text/progress"
	"github.com/rbm-arena/rbm/arena/internal/text/safetext"
	"github.com/rbm-arena/rbm/offline"
)

// longWait is how much solving must lie ahead before the user is told how to skip it.
const longWait = 10 * time.Second

// Status is a line on how far Run has come.
func (c *Contest) Status() string {
	m := c.meter
	games, gamesDone, gamesLeft := m.games.status(10 * time.Nanosecond)
	solves, solvesDone, solvesLeft := c.solveStatus()
	line := fmt.Sprintf("%d of %s", games, safetext.Count(m.games.count, "game"))
	if m.resumed {
		line += " that were left"
	}
	if games == m.games.count && solves == m.solves.count {
		return line + ", preparing the report"
	}
	if bracket := m.bracket.Load(); m.solves.count == 1 && bracket != nil {
		line += ", optimum " + *bracket
	} else if m.solves.count > 0 {
		line += fmt.Sprintf(", %d of %s solved", solves, safetext.Count(m.solves.count, "instance"))
	}
	if c.isOpenEnded() && games == m.games.count {
		return fmt.Sprintf("%s, %v so far", line, time.Since(m.began).Round(time.Second))
	}
	// Time that passes is no progress: only work counts.
	done := gamesDone + solvesDone
	return line + ", " + progress.Estimate(done/(done+gamesLeft+solvesLeft), time.Since(m.began))
}

// isOpenEnded reports whether nothing tells when a solve will end.
func (c *Contest) isOpenEnded() bool { return c.effort == offline.Proven && c.TimeLimit == 0 }

// solveStatus is that of the tally, in the time of one core.
func (c *Contest) solveStatus() (count int64, spent, left float64) {
	perItem := 100 * time.Microsecond
	switch c.effort {
	case offline.Lemma1Only:
		perItem = 30 * time.Nanosecond
	case offline.Quick:
		perItem = 5 * time.Microsecond
	}
	workers := c.solverWorkers
	count, spent, left = c.meter.solves.status(perItem / time.Duration(workers))
	if c.TimeLimit > 0 {
		left = min(left, float64(c.TimeLimit)*float64(c.meter.solves.count-count))
	}
	return count, spent * float64(workers), left * float64(workers)
}

// SolvingIsSlow reports whether the rest of Run is mostly a long wait for the solver.
func (c *Contest) SolvingIsSlow() bool {
	_, _, gamesLeft := c.meter.games.status(10 * time.Nanosecond)
	solves, _, left := c.solveStatus()
	if c.effort == offline.Lemma1Only || c.TimeLimit > 0 || solves == c.meter.solves.count {
		return false
	}
	// Short inputs take longer than their length says, which only the clock shows.
	overdue := gamesLeft <= 0 && time.Since(c.meter.began) > longWait
	return overdue || left > gamesLeft && time.Duration(left)/time.Duration(c.jobs) > longWait
}
