package terminal

import (
	"fmt"
	"io"
	"strings"

	"github.com/rbm-arena/rbm/arena/internal/results/score"
	"github.com/rbm-arena/rbm/arena/internal/text/safetext"
)

// Forfeits explains, for each entrant and cause, the first game forfeited, and
// returns the number of forfeits. replay may be nil.
func Forfeits(w io.Writer, r *score.Results, replay func(score.Entrant, score.Key, []string) []string) (total int) {
	for _, entrant := range r.Entrants {
		var firsts []score.Play
		counts, games := map[string]int{}, 0
		for p := range r.Plays([]score.Entrant{entrant}) {
			if games++; !p.Forfeit() {
				continue
			}
			if counts[p.Status]++; counts[p.Status] == 1 {
				firsts = append(firsts, p)
			}
			total++
		}
		for _, p := range firsts {
			Indent(w, "", fmt.Sprintf("%s forfeited %d of %s: %s", safetext.Terminal(entrant.Name), counts[p.Status], safetext.Count(games, "game"), p.Status))
			Indent(w, "  game:   ", place(p.Row.Key, p.Game))
			Fault(w, p.Detail, p.Stderr)
			if replay != nil {
				fmt.Fprintln(w, "  replay:", safetext.Command(replay(entrant, p.Row.Key, strings.Fields(p.Limits))...))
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
