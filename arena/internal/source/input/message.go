package input

import (
	"errors"
	"fmt"
	"io/fs"

	"github.com/rbm-arena/rbm/arena/internal/text/safetext"
)

// A lineError is a fault at a known line; Read adds the file's name.
type lineError struct {
	line    int
	message string
}

func (e *lineError) Error() string { return e.message }

func errorAt(line int, format string, args ...any) error {
	return &lineError{line, fmt.Sprintf(format, args...)}
}

// Place returns the start of a message about a line of a file, or about the
// whole file if line is 0.
func Place(name string, line int) string {
	if line == 0 {
		return safetext.Terminal(name)
	}
	return fmt.Sprintf("%s, line %d", safetext.Terminal(name), line)
}

// A placer is Place for one file or sheet.
type placer func(line int) string

func filePlacer(name string) placer { return func(line int) string { return Place(name, line) } }

// A placedError starts with its place.
type placedError struct{ error }

func (e placedError) Unwrap() error { return e.error }

func placed(place placer, err error) error {
	if _, done := errors.AsType[placedError](err); done {
		return err
	}
	line := 0
	if at, ok := errors.AsType[*lineError](err); ok {
		line = at.line
	}
	return placedError{fmt.Errorf("%s: %w", place(line), err)}
}

func inFile(name string, err error) error { return placed(filePlacer(name), err) }

// withoutPath drops the unescaped copy of the file's name from an OS error.
func withoutPath(err error) error {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		return pathError.Err
	}
	return err
}

// notices collects what the user should know about one file.
type notices struct {
	place placer
	texts []string
	given map[string]bool // by format
}

func newNotices(place placer) *notices { return &notices{place: place, given: map[string]bool{}} }

// addOnce adds a notice unless one with this format was given before.
func (n *notices) addOnce(line int, format string, args ...any) {
	if !n.given[format] {
		n.given[format] = true
		n.texts = append(n.texts, n.place(line)+": "+fmt.Sprintf(format, args...))
	}
}

// quote shows the user's text in a message, shortened if it is long.
func quote(text string) string {
	const most = 40
	shown := 0
	for i := range text {
		if shown++; shown > most {
			return `"` + safetext.Terminal(text[:i]) + `..."`
		}
	}
	return `"` + safetext.Terminal(text) + `"`
}
