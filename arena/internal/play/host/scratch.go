package host

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"

	"github.com/rbm-arena/rbm/arena/internal/text/lazy"
)

// plainPath leaves room for a socket's name in its 100 bytes, and holds nothing
// that a handshake line, a gRPC address or a list of paths would take apart.
var plainPath = lazy.Regexp(`^[\w./+-]{1,40}$`)

// makeScratch makes a folder for sockets and built programs, in TMPDIR if that will do.
func makeScratch() (string, error) {
	own, err := filepath.Abs(os.TempDir())
	if runtime.GOOS == "windows" {
		return os.MkdirTemp(own, "rbm-")
	}
	cache, _ := os.UserCacheDir() // empty without a home, and then passed over
	noexec := ""
	for _, parent := range []string{own, "/tmp", "/var/tmp", cache} {
		if !plainPath().MatchString(parent) {
			continue
		}
		dir, failure := os.MkdirTemp(parent, "rbm-")
		switch {
		case failure != nil:
			err = errors.Join(err, failure)
		case runsPrograms(dir):
			return dir, os.RemoveAll(noexec)
		case noexec == "":
			noexec = dir // good for all but Go source
		default:
			_ = os.RemoveAll(dir) // it is empty
		}
	}
	if noexec != "" {
		return noexec, nil
	}
	return "", fmt.Errorf("cannot make a folder for plugin sockets; point TMPDIR at a writable folder "+
		"with a short path of plain letters: %w", cmp.Or(err, errors.ErrUnsupported))
}

// runsPrograms is false on a file system that is mounted noexec.
func runsPrograms(dir string) bool {
	probe := filepath.Join(dir, "probe")
	defer os.Remove(probe)
	if os.WriteFile(probe, nil, 0o700) != nil {
		return false
	}
	_, err := exec.LookPath(probe)
	return err == nil
}
