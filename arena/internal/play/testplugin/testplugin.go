// Package testplugin lets a test binary start itself as each kind of broken or
// cheating plugin. Only tests import it.
package testplugin

import (
	"fmt"
	"os"
	"time"

	"github.com/rbm-arena/rbm/sdk"
)

const argument = "serve-test-plugin"

// BadK is the buffer size at which the plugins that fail mid-game do so, at step
// BadStep. At any other size they play First In First Out.
const (
	BadK    = 13
	BadStep = 3
)

// Command returns the words that, followed by the name of a plugin, start it.
func Command() []string {
	self, err := os.Executable()
	if err != nil {
		panic(err)
	}
	return []string{self, argument}
}

// ServeIfAsked is for TestMain. It never returns in a process that Command
// started. That process may also be one of the honest strategies given.
func ServeIfAsked(honest ...sdk.Definition) {
	if len(os.Args) != 3 || os.Args[1] != argument {
		return
	}
	name := os.Args[2]
	for _, d := range append(honest, cheats()...) {
		if d.Name == name {
			sdk.Serve(d)
			os.Exit(0)
		}
	}
	switch _, peeks := peekers[name]; {
	case startFaults[name] != nil:
		startFaults[name]()
		sdk.Serve(failing(name, nil))
	case slowExits[name] != nil:
		child := startChild("sleep", "600")
		sdk.Serve(failing(name, nil))
		time.Sleep(2200 * time.Millisecond)
		slowExits[name](child)
	case name == "never-exits":
		sdk.Serve(failing(name, nil))
		hang()
	case name == "cannot-shut-down":
		startChild("sleep", "600")
		serveWithoutShutdown(&rawServer{name: name})
	case gameFaults[name] != nil:
		sdk.Serve(failing(name, gameFaults[name]))
	case replyFaults[name] != nil:
		serveRaw(&rawServer{name: name, tamper: replyFaults[name]})
	case peeks:
		serveRaw(&peekingServer{name: name})
	default:
		fmt.Fprintln(os.Stderr, "no test plugin", name)
		os.Exit(2)
	}
	os.Exit(0)
}

func oldest(v *sdk.View) sdk.Move { return v.Serve(v.Colors()[0]) }

// failing returns a strategy that, at BadK, makes its moves from BadStep on by calling fault.
func failing(name string, fault sdk.Func) sdk.Definition {
	d := sdk.Definition{Name: name, New: func(g sdk.Game) sdk.Strategy {
		step := 0
		return sdk.Func(func(v *sdk.View) sdk.Move {
			if step++; g.K == BadK && step >= BadStep && fault != nil {
				return fault(v)
			}
			return oldest(v)
		})
	}}
	if name == "requeues-forever" {
		d.Division = sdk.Requeue
	}
	return d
}
