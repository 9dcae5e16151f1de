package costs

import (
	"os"
	"path/filepath"
	"strings"
)

// LayoutMark puts a layout after a file's name. So one string says all about the costs, wherever it is passed or printed.
const LayoutMark = "::"

// WithLayout returns the value of --costs that reads its file by a value of --costs-layout.
func WithLayout(argument, layout string) string {
	if layout == "" {
		return argument
	}
	return argument + LayoutMark + layout
}

// A location is a value of --costs taken apart: FILE[:SHEET][::LAYOUT].
type location struct{ path, sheet, layout string }

// locate takes a name for that of a file wherever there is one, as names may hold colons.
func locate(argument, folder string) location {
	resolve := func(path string) string {
		if filepath.IsAbs(path) || folder == "" {
			return path
		}
		return filepath.Join(folder, path)
	}
	for end := len(argument); end > 0; end = strings.LastIndex(argument[:end], ":") {
		if info, err := os.Stat(resolve(argument[:end])); err != nil || info.IsDir() {
			continue
		}
		sheet, layout, _ := strings.Cut(argument[end:], LayoutMark)
		return location{resolve(argument[:end]), strings.TrimPrefix(sheet, ":"), layout}
	}
	path, layout, _ := strings.Cut(argument, LayoutMark)
	return location{path: resolve(path), layout: layout}
}

// Path returns the file that a value of --costs reads, if it reads one.
func Path(argument string) string { return locate(argument, "").path }
