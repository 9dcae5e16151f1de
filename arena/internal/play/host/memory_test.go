package host_test

import (
	"fmt"
	"testing"

	"github.com/rbm-arena/rbm/arena/internal/play/host"
)

func TestRecallGivesTheMemoryAfterEachMove(t *testing.T) {
	session, err := newPlayer(t, newHost(t, host.Limits{}), "bw").Open(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	defer session.Close()
	jobs := []*host.Job{newJob([]int{0, 0, 1, 2, 2, 3}, 4), newJob([]int{0, 1, 1}, 3), newJob([]int{0, 1, 2}, 4)}
	if err := session.Recall(jobs); err != nil {
		t.Fatal(err)
	}
	for i, want := range []string{"[[1 1] [2 1] [2] []]", "[[1] []]", "[[1 1] [2] []]"} {
		if got := fmt.Sprint(jobs[i].Memories); got != want {
			t.Errorf("game %d: got %s, want %s", i, got, want)
		}
	}
}
