package arena

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/rbm-arena/rbm/arena/internal/present/chart"
	"github.com/rbm-arena/rbm/arena/internal/present/report"
	"github.com/rbm-arena/rbm/arena/internal/present/terminal"
	"github.com/rbm-arena/rbm/arena/internal/text/lazy"
)

var fileExtension = lazy.Regexp(`\w\.[A-Za-z]{2,5}$`)

// checkSheet spares the work for a sheet that cannot be written.
func checkSheet(path string) error {
	if path == "" {
		return nil
	}
	folder := path
	if report.IsSheetFile(path) {
		folder = filepath.Dir(path)
	} else if info, err := os.Stat(path); path == "-" || err == nil && !info.IsDir() || err != nil && fileExtension().MatchString(path) {
		return usagef("--out %s: name a .html, .svg or .pdf file, or a folder", path)
	}
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return usagef("--out: %w", err)
	}
	return nil
}

func (a *Arena) writeSheet(path, name string, sheet terminal.Sheet, figure chart.Chart) error {
	written, err := report.WriteSheet(path, name, sheet, figure)
	if err != nil {
		return fmt.Errorf("--out: %w", err)
	}
	if slices.ContainsFunc(written, func(file string) bool { return strings.EqualFold(filepath.Ext(file), ".pdf") }) {
		a.notify(chart.PDFNotice(figure))
	}
	a.notify("wrote " + strings.Join(written, ", "))
	return nil
}
