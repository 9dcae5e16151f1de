package testplugin

import (
	"bytes"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strconv"
	"sync"
	"time"

	"github.com/hashicorp/go-plugin"

	"github.com/rbm-arena/rbm/sdk"
)

// startFaults run before the handshake.
var startFaults = map[string]func(){
	"prints-early":   func() { fmt.Println("loading the model") },
	"never-starts":   hang,
	"panics-early":   func() { panic("no configuration") },
	"wrong-version":  func() { announce(99) },
	"never-serves":   func() { announce(1) },
	"never-listens":  func() { fmt.Printf("1|1|unix|%s|grpc\n", socketPath()); hang() },
	"leaves-a-child": func() { startChild("sleep", "600") },
}

// slowExits start a child before the handshake. They then take longer to exit than the host waits for a plugin without children.
var slowExits = map[string]func(child *exec.Cmd){
	"slowly-leaves-a-child": func(*exec.Cmd) {},
	"slowly-stops-a-child": func(child *exec.Cmd) {
		_ = child.Process.Kill()
		_ = child.Wait()
	},
	"keeps-a-child": func(*exec.Cmd) { hang() },
}

// gameFaults run in place of a decision.
var gameFaults = map[string]sdk.Func{
	"panics": func(*sdk.View) sdk.Move { panic("lost count") },
	"crashes": func(v *sdk.View) sdk.Move {
		go panic("lost count elsewhere")
		hang()
		return oldest(v)
	},
	"exits": func(v *sdk.View) sdk.Move {
		fmt.Println("giving up \x1b[2J")
		os.Exit(3)
		return oldest(v)
	},
	"hangs": func(v *sdk.View) sdk.Move {
		fmt.Fprintln(os.Stderr, "thinking hard")
		hang()
		return oldest(v)
	},
	"stops": func(v *sdk.View) sdk.Move {
		startChild("sh", "-c", "kill -STOP "+strconv.Itoa(os.Getpid()))
		hang()
		return oldest(v)
	},
	"hangs-with-a-child": func(v *sdk.View) sdk.Move {
		startChild("sleep", "600")
		hang()
		return oldest(v)
	},
	"starts-a-child": func(v *sdk.View) sdk.Move {
		oneChild.Do(func() { startChild("sleep", "600") })
		return oldest(v)
	},
	"starts-a-daemon": func(v *sdk.View) sdk.Move {
		oneChild.Do(func() { startChild("setsid", "sleep", "600") })
		return oldest(v)
	},
	"illegal-color":    func(v *sdk.View) sdk.Move { return v.Serve(-7) },
	"requeues":         func(v *sdk.View) sdk.Move { return v.Requeue(v.Colors()[0]) },
	"requeues-forever": func(v *sdk.View) sdk.Move { return v.Requeue(v.Colors()[0]) },
	"floods": func(*sdk.View) sdk.Move {
		for line := bytes.Repeat([]byte("x"), 1<<17); ; {
			os.Stdout.Write(line)
		}
	},
	"logs-bad-json": func(v *sdk.View) sdk.Move {
		fmt.Fprintln(os.Stderr, `{"@level": 3, "@message": ["x"], "@timestamp": null}`)
		return oldest(v)
	},
	"eats-memory": func(v *sdk.View) sdk.Move {
		var hoard [][]byte
		for range 1024 {
			hoard = append(hoard, bytes.Repeat([]byte{1}, 1<<20))
		}
		hang()
		runtime.KeepAlive(hoard)
		return oldest(v)
	},
}

func hang() { time.Sleep(10 * time.Minute) }

func socketPath() string { return filepath.Join(os.Getenv(plugin.EnvUnixSocketDir), "socket") }

// announce listens without ever answering.
func announce(version int) {
	listener, err := net.Listen("unix", socketPath())
	if err != nil {
		panic(err)
	}
	fmt.Printf("1|%d|unix|%s|grpc\n", version, listener.Addr())
	hang()
	listener.Close()
}

// startChild lets the child hold the plugin's pipes, which is what blocks a careless host.
func startChild(name string, args ...string) *exec.Cmd {
	child := exec.Command(name, args...)
	child.Stdout, child.Stderr = os.Stdout, os.Stderr
	if err := child.Start(); err != nil {
		panic(err)
	}
	return child
}

// oneChild spares the machine a child for every decision.
var oneChild sync.Once
