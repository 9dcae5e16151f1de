package report

import (
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/rbm-arena/rbm/arena/internal/present/chart"
	"github.com/rbm-arena/rbm/arena/internal/present/terminal"
	"github.com/rbm-arena/rbm/arena/internal/results/atomicfile"
)

var sheetExtensions = []string{".html", ".svg", ".pdf"}

func extension(path string) string {
	if ext := strings.ToLower(filepath.Ext(path)); ext != ".htm" {
		return ext
	}
	return ".html"
}

// IsSheetFile reports whether WriteSheet takes a path for one file, and not for a folder.
func IsSheetFile(path string) bool { return slices.Contains(sheetExtensions, extension(path)) }

// WriteSheet saves a sheet as a page, or its chart alone. In a folder it saves every form, under name.
func WriteSheet(path, name string, sheet terminal.Sheet, figure chart.Chart) (written []string, err error) {
	if written = []string{path}; !IsSheetFile(path) {
		written = nil
		for _, ext := range sheetExtensions {
			written = append(written, filepath.Join(path, name+ext))
		}
	}
	page := func(w io.Writer) error {
		return render(w, "sheet", struct {
			terminal.Sheet
			Chart chart.Chart
		}{sheet, figure})
	}
	for _, file := range written {
		write := map[string]func(io.Writer) error{".html": page, ".svg": figure.Write, ".pdf": figure.WritePDF}[extension(file)]
		if err := atomicfile.Write(file, write); err != nil {
			return nil, err
		}
	}
	return written, nil
}
