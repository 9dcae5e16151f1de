package terminal

import (
	"fmt"
	"io"
	"strings"

	"github.com/rbm-arena/rbm/arena/internal/present/safetext"
	"github.com/rbm-arena/rbm/arena/internal/results/score"
)

// Forfeits explains, for each entrant and cause, the first game forfeited, and
// returns the number of forfeits. replay may be nil.
func Forfeits(w io.Writer, r *score.Results, replay func(score.Entrant, score.Key, []string) []string) (total int) {
	type example struct {
		key  score.Key
		game score.Game
	}
	for e, entrant := range r.Entrants {
		var firsts []example
		counts, games := map[string]int{}, 0
		for _, row := range r.Rows {
			for _, game := range row.Games[e] {
				if games++; !game.Forfeit() {
					continue
				}
				if counts[game.Status]++; counts[game.Status] == 1 {
					firsts = append(firsts, example{row.Key, game})
				}
				total++
			}
		}
		for _, first := range firsts {
			Indent(w, "", fmt.Sprintf("%s forfeited %d of %s: %s",
				safetext.Terminal(entrant.Name), counts[first.game.Status], safetext.Count(games, "game"), first.game.Status))
			Indent(w, "  game:   ", place(first.key, first.game))
			Fault(w, first.game.Detail, first.game.Stderr)
			if replay != nil {
				fmt.Fprintln(w, "  replay:", safetext.Command(replay(entrant, first.key, strings.Fields(first.game.Limits))...))
			}
		}
	}
	return total
}

// Fault writes the explanation of a forfeit, with what the plugin printed last.
func Fault(w io.Writer, detail, stderr string) {
	first, rest, _ := strings.Cut(detail, "\n")
	Indent(w, "  cause:  ", first)
	Indent(w, "          ", rest)
	Indent(w, "  stderr: ", stderr)
}

func place(key score.Key, game score.Game) string {
	text := fmt.Sprintf("sequence %d", key.Sequence)
	if key.Workload != "" {
		text += " of " + key.Workload
	}
	text += fmt.Sprintf(", k = %d", key.Buffer)
	if game.Trial > 1 {
		text += fmt.Sprintf(", trial %d", game.Trial)
	}
	if game.Decisions == 0 {
		return text + ", before step 1"
	}
	return text + fmt.Sprintf(", step %d", game.Decisions)
}
