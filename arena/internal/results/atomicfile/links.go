package atomicfile

import (
	"errors"
	"os"
	"path/filepath"
	"regexp"
)

// descriptorPath matches the names of a process's open files. They look like links, but
// replacing the file behind one would cut off what else is written to it.
var descriptorPath = regexp.MustCompile(`^/(?:dev|proc/\d+(?:/task/\d+)?)/fd/(\d+)$`)

// follow returns the file that a path leads to, which need not exist yet, or else the number of the descriptor that it names.
func follow(path string) (target, descriptor string, err error) {
	const maxLinks = 40
	for range maxLinks {
		folder, name := filepath.Split(path)
		if folder, err = filepath.EvalSymlinks(folder + "."); err != nil {
			return "", "", err
		}
		path = filepath.Join(folder, name)
		if match := descriptorPath.FindStringSubmatch(path); match != nil {
			return path, match[1], nil
		}
		next, err := os.Readlink(path)
		if err != nil {
			return path, "", nil // it is no link
		}
		if path = next; !filepath.IsAbs(next) {
			path = folder + string(filepath.Separator) + next // Join would take ".." back over a link
		}
	}
	return "", "", errors.New("its symbolic links lead in a circle")
}
