package host

import (
	"slices"
	"strings"

	"github.com/rbm-arena/rbm/arena/internal/game/referee"
	"github.com/rbm-arena/rbm/sdk/wire"
)

// checkReply makes sure that a reply holds exactly one move for each game asked.
func checkReply(reply *wire.Reply, games []uint32) *Fault {
	if len(reply.RequeueRuns) != len(games) {
		return faultf(BadReply, "its reply has %d entries in requeue_runs for %d games", len(reply.RequeueRuns), len(games))
	}
	var colors, runs int64
	for _, count := range reply.RequeueRuns {
		colors, runs = colors+int64(max(1, count)), runs+int64(count)
	}
	if int64(len(reply.Colors)) != colors {
		return faultf(BadReply, "its reply has %d colors where its moves need %d", len(reply.Colors), colors)
	}
	if int64(len(reply.RunLengths)) != runs {
		return faultf(BadReply, "its reply has %d run_lengths for %d runs", len(reply.RunLengths), runs)
	}
	if len(reply.Failures) > len(games) {
		return faultf(BadReply, "its reply has %d failures for %d games", len(reply.Failures), len(games))
	}
	for _, failure := range reply.Failures {
		if !slices.Contains(games, failure.Game) {
			return faultf(BadReply, "its reply reports a failure in game %d, which the turn did not ask", failure.Game)
		}
	}
	return nil
}

func failureFoul(failure *wire.Failure) *referee.Foul {
	message := failure.Message[:min(len(failure.Message), tailBytes)]
	return &referee.Foul{Cause: Panic, Detail: strings.ToValidUTF8(strings.TrimSpace(message), "?")}
}
