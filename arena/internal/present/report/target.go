package report

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// singleFiles has, by extension, the file of a report that is written for a path.
var singleFiles = map[string]string{
	".html": "report.html", ".tex": "standings.tex", ".md": "standings.md", ".csv": "standings.csv", ".json": "standings.json",
}

// foreignExtensions name files that rbm cannot write, and that nobody means as a folder.
var foreignExtensions = []string{".png", ".jpg", ".jpeg", ".gif", ".eps", ".ps", ".txt", ".tsv", ".jsonl", ".xls", ".xlsx", ".ods", ".doc", ".docx", ".zip", ".gz"}

// FileFor returns the name of the one file of a report that a path asks for, or "" if the path is a folder.
// chart is the value of --chart.
func FileFor(path, chart string) (string, error) {
	ext := extension(path)
	info, err := os.Stat(path)
	if err == nil && info.IsDir() {
		ext = ""
	}
	otherFile := err == nil && !info.IsDir() && singleFiles[ext] == ""
	stem := strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))
	choice := "one of " + strings.Join(ChartNames(), ", ")
	switch drawing := ext == ".pdf" || ext == ".svg"; {
	case chart != "" && !slices.Contains(ChartNames(), chart):
		return "", fmt.Errorf("--chart: there is no chart %q; name %s", chart, choice)
	case chart != "" && !drawing:
		return "", errors.New("--chart needs a file to draw in, such as --out figure.pdf or --out figure.svg")
	case chart != "":
		return chart + ext, nil
	case drawing && slices.Contains(ChartNames(), stem):
		return stem + ext, nil
	case drawing:
		return "", fmt.Errorf("--out %s: a %s file holds one chart, so add --chart with %s. For the whole report, name a .html file or a folder", path, ext, choice)
	case path == "-" || otherFile || slices.Contains(foreignExtensions, ext):
		return "", fmt.Errorf("--out %s: name a folder, or a .html, .tex, .md, .csv, .json, .pdf or .svg file", path)
	case ext == ".csv" && stem == "games":
		return "games.csv", nil
	}
	return singleFiles[ext], nil
}

// IsFileName reports whether a whole report has a file of this name, in any case.
func IsFileName(name string) bool {
	return slices.ContainsFunc((&Report{}).files(), func(f file) bool { return strings.EqualFold(f.name, name) })
}

// CheckFile refuses a style that would have no effect on the one file that is written.
func (style Style) CheckFile(name string) error {
	switch ext := extension(name); {
	case name == "" || ext == ".tex" || ext == ".md":
	case style.columns != nil:
		return fmt.Errorf("--columns shapes the tables in .tex and .md files, and has no effect on a %s file", ext)
	case len(style.names) > 0 && (ext == ".csv" || ext == ".json"):
		return fmt.Errorf("--name has no effect on a %s file, whose records keep the real names", ext)
	}
	return nil
}
