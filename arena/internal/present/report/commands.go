package report

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/rbm-arena/rbm/arena/internal/results/score"
	"github.com/rbm-arena/rbm/arena/internal/results/standings"
)

// unknownFile stands in a command for a file whose path and reading options the results do not hold.
const unknownFile = "FILE"

// defaultSeed is that of the commands, so it goes without saying.
const defaultSeed = 1

// explainWorst is the replay, without an effort that may be too low for it. A forfeit has no moves to review.
func explainWorst(w standings.Worst) []string {
	if w.Exhibit == nil || w.Forfeit || len(w.Exhibit.Replay) < 4 {
		return nil
	}
	words := slices.Concat([]string{"rbm", "explain"}, w.Exhibit.Replay[2:])
	if last := len(words) - 2; words[last] == "--effort" || words[last] == "--reference" {
		return words[:last]
	}
	return words
}

// explainLoss returns the command that reviews the game with the widest gap, or that repeats its forfeit.
// Results hold whole commands only for the worst games, so it borrows from those what it cannot derive.
func explainLoss(r *score.Results, e score.Entrant, l standings.Loss) []string {
	verb, player := "explain", e.Flags
	limits := timeAndMemory(r.Exhibits[e.Name].Replay)
	if i := slices.IndexFunc(l.Games, score.Game.Forfeit); i >= 0 {
		if verb, limits = "run", strings.Fields(l.Games[i].Limits); e.IsPlugin() {
			player = slices.Concat(player, []string{"--strategy", "none"})
		}
	}
	words := slices.Concat([]string{"rbm", verb}, inputOf(r, l.Row), []string{"-k", strconv.Itoa(l.Row.Buffer)},
		player, limits, []string{"--sequence", strconv.Itoa(l.Row.Sequence)})
	if r.Seed != defaultSeed {
		words = append(words, "--seed", strconv.FormatUint(r.Seed, 10))
	}
	if len(l.Games) > 1 {
		words = append(words, "--trials", strconv.Itoa(len(l.Games)))
	}
	return words
}

// inputOf returns the arguments that read or generate a row's workload.
func inputOf(r *score.Results, row *score.Row) []string {
	name, costs := row.Unpriced(row.Workload), row.Model
	var file []string
	if _, generated := row.Spec(); !generated {
		file = []string{unknownFile}
	}
	for _, strategy := range slices.Sorted(maps.Keys(r.Exhibits)) {
		// A replay starts: rbm run, the file with its options, --workload NAME, and any --costs.
		exhibit := r.Exhibits[strategy]
		if at := slices.Index(exhibit.Replay, "--workload"); at >= 2 && valueOf(exhibit.Replay, "--workload") == name {
			file = exhibit.Replay[2:at]
		}
		if row.Unpriced(exhibit.Workload) != exhibit.Workload {
			costs = cmp.Or(valueOf(exhibit.Replay, "--costs"), costs)
		}
	}
	words := slices.Concat(file, []string{"--workload", name})
	if costs != "" {
		words = append(words, "--costs", costs)
	}
	return words
}

// timeAndMemory returns the flags of a replay without which a slow or large plugin would forfeit.
func timeAndMemory(replay []string) (words []string) {
	for _, flag := range []string{"--start-timeout", "--move-timeout", "--plugin-memory"} {
		if value := valueOf(replay, flag); value != "" {
			words = append(words, flag, value)
		}
	}
	return words
}

func valueOf(words []string, flag string) string {
	if i := slices.Index(words, flag); i >= 0 && i+1 < len(words) {
		return words[i+1]
	}
	return ""
}
