package host_test

import (
	"context"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"google.golang.org/protobuf/encoding/protojson"
	"google.golang.org/protobuf/proto"

	"github.com/rbm-arena/rbm/arena/internal/game"
	"github.com/rbm-arena/rbm/arena/internal/game/referee"
	"github.com/rbm-arena/rbm/arena/internal/play/host"
	"github.com/rbm-arena/rbm/arena/internal/play/testplugin"
	"github.com/rbm-arena/rbm/arena/internal/source/workload"
	"github.com/rbm-arena/rbm/sdk/wire"
)

// spyOn returns a game and all that its plugin was sent.
func spyOn(t *testing.T, items []int, k int) (*host.Job, []*wire.Turn) {
	log := filepath.Join(t.TempDir(), "turns")
	job := newJob(items, k)
	job.Record = true
	play(t, newPlayer(t, newHost(t, host.Limits{}), "spy", testplugin.SpyLog+"="+log), job)
	text, err := os.ReadFile(log)
	if err != nil || job.Result.Forfeit() {
		t.Fatal(err, job.Result)
	}
	var turns []*wire.Turn
	for line := range strings.Lines(string(text)) {
		turns = append(turns, &wire.Turn{})
		if err := protojson.Unmarshal([]byte(line), turns[len(turns)-1]); err != nil {
			t.Fatal(err)
		}
	}
	return job, turns
}

func TestAPluginIsSentOnlyWhatHasEnteredTheBuffer(t *testing.T) {
	const k = 6
	items := randomItems(rand.New(rand.NewPCG(3, 4)), 200, 9)
	job, turns := spyOn(t, items, k)
	sent := 0
	for step := range referee.Steps(job.Instance, job.Result.Transcript.Moves) {
		sent += len(turns[0].Arrivals)
		if read := len(items) - len(step.Waiting); sent != read || len(turns[0].Waiting) > 0 {
			t.Fatalf("with %d items read, the plugin has been sent %d, and waiting = %v", read, sent, turns[0].Waiting)
		}
		turns = turns[1:]
	}
	if len(turns) > 0 || sent == 0 {
		t.Fatalf("%d turns are left over after %d items", len(turns), sent)
	}
}

func TestNothingSentDependsOnTheFutureOrTheLength(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	shared := randomItems(random, 100, 6)
	_, short := spyOn(t, slices.Concat(shared, []int{0, 1}), 5)
	_, long := spyOn(t, slices.Concat(shared, randomItems(random, 900, 50)), 5)
	sent, compared := 0, 0
	for i, turn := range long {
		if sent += len(turn.Arrivals); sent > len(shared) {
			break
		}
		if compared++; !proto.Equal(turn, short[i]) {
			t.Fatalf("turn %d tells the inputs apart within their common start: %v and %v", i+1, turn, short[i])
		}
	}
	if compared < 10 {
		t.Fatalf("only %d turns were compared", compared)
	}
}

func TestNoProcessMeetsASequenceTwice(t *testing.T) {
	items := randomItems(rand.New(rand.NewPCG(9, 9)), 400, 8)
	jobs := []*host.Job{newJob(items, 16), newJob(items, 20), newJob(slices.Clone(items), 16), newJob(items[:300], 30)}
	player := newPlayer(t, newHost(t, host.Limits{}), "rememberer")
	forfeit := func(job *host.Job) bool { return job.Result.Forfeit() }

	if err := player.PlayInOneProcess(context.Background(), jobs); err != nil || !slices.ContainsFunc(jobs, forfeit) {
		t.Fatalf("the cheat must succeed in a shared process for this test to mean anything: %v", err)
	}
	play(t, player, jobs...)
	if i := slices.IndexFunc(jobs, forfeit); i >= 0 {
		t.Fatalf("game %d: %s", i, jobs[i].Result.Detail)
	}
}

// The arena's tests rely on this cheat to show that game seeds give nothing away.
func TestTheSeedGuesserSucceedsWithTheWorkloadsSeed(t *testing.T) {
	spec, err := workload.Parse(testplugin.GuessedWorkload)
	if err != nil {
		t.Fatal(err)
	}
	job := newJob(game.FromInts(spec.Generate(42, 2)).Items, 20)
	job.Seed = 42
	play(t, newPlayer(t, newHost(t, host.Limits{}), "seed-guesser"), job)
	if !strings.Contains(job.Result.Detail, "I know the future") {
		t.Fatalf("got %+v", job.Result)
	}
}
