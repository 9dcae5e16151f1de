package terminal_test

import (
	"os/exec"
	"runtime"
	"strings"
	"testing"

	"github.com/mattn/go-runewidth"

	"github.com/rbm-arena/rbm/arena/internal/present/tabular"
	"github.com/rbm-arena/rbm/arena/internal/present/terminal"
)

func TestAFailedCheckFitsTheTerminalAndItsReplayStillRuns(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("there is no POSIX shell")
	}
	path := strings.Repeat("my folder/", 12) + "it's $HOME"
	for _, items := range []string{"0,1,2", strings.Repeat("10,2,", 60), strings.Repeat(`-1,"色 \x",`, 30)} {
		var out strings.Builder
		if err := terminal.NewPlugin(&out, strings.Repeat("n", 64), path+"/main.go", path); err != nil {
			t.Fatal(err)
		}
		terminal.Check(&out, false, "no shared state", strings.Repeat("long ", 30))
		terminal.CheckFault(&out, strings.Repeat("cause ", 30)+"\nmore", "\t"+path)
		terminal.CheckReplay(&out, items, 3, []string{"sh", "-c", `cat; echo "$0"`, path})
		for line := range strings.Lines(out.String()) {
			if runewidth.StringWidth(strings.TrimSuffix(line, "\n")) > tabular.Width {
				t.Errorf("too wide: %s", line)
			}
		}
		_, replay, _ := strings.Cut(out.String(), "replay:")
		if got, err := exec.Command("sh", "-c", replay).CombinedOutput(); err != nil || string(got) != items+"\n"+path+"\n" {
			t.Errorf("%s\nprints %s (%v)", replay, got, err)
		}
	}
}
