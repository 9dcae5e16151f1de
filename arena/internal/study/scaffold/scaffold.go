// Package scaffold writes the folder of a new strategy. The folder carries its
// own copy of the SDK, so it builds anywhere although this module is not published.
package scaffold

import (
	"bytes"
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"strings"
	"text/template"

	"github.com/rbm-arena/rbm/sdk"
)

//go:embed all:templates
var templates embed.FS

// Made describes a new strategy.
type Made struct {
	Name string
	// Source is the file to edit, and Plugin the path to give rbm.
	Source, Plugin string
}

// Write fills dir, which must be new or empty. taken reports the names that the strategy must avoid.
func Write(dir, language string, taken func(name string) bool) (Made, error) {
	dir = filepath.Clean(dir)
	if strings.HasPrefix(dir, "-") {
		dir = "./" + dir
	}
	made := Made{Name: nameFor(dir, taken), Source: filepath.Join(dir, "main.go"), Plugin: dir}
	switch language {
	case "go":
	case "python":
		made.Source = filepath.Join(dir, "strategy.py")
		made.Plugin = made.Source
	default:
		return made, fmt.Errorf("--lang %q: choose go or python", language)
	}
	files, err := render(language, made.Name)
	if err != nil {
		return made, err
	}
	if err := checkEmpty(dir); err != nil {
		return made, err
	}
	for name, content := range files {
		target := filepath.Join(dir, filepath.FromSlash(name))
		if err := os.MkdirAll(filepath.Dir(target), 0o777); err != nil {
			return made, err
		}
		if err := os.WriteFile(target, content, 0o666); err != nil {
			return made, err
		}
	}
	return made, nil
}

func checkEmpty(dir string) error {
	entries, err := os.ReadDir(dir)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("%w; name a new or empty folder", err)
	}
	for _, entry := range entries {
		if entry.Name() != ".git" {
			return fmt.Errorf("%s is not empty (it holds %s); name a new or empty folder", dir, entry.Name())
		}
	}
	return nil
}

var (
	notInName = regexp.MustCompile(`[^a-z0-9_]+`)
	// badElement matches what cannot end a module path, or cannot be a file on Windows.
	badElement = regexp.MustCompile(`^(v\d+|con|prn|aux|nul|com\d|lpt\d|vendor|internal|rbm-sdk)$`)
)

// nameFor returns a name that suits a strategy, a Go module and an executable alike.
func nameFor(dir string, taken func(string) bool) string {
	const longest = 40
	if absolute, err := filepath.Abs(dir); err == nil {
		dir = absolute
	}
	name := notInName.ReplaceAllString(strings.ToLower(filepath.Base(dir)), "-")
	switch name = strings.Trim(name[:min(len(name), longest)], "-_"); {
	case name == "":
		return "my-strategy"
	case taken(name) || badElement.MatchString(name):
		return "my-" + name
	}
	return name
}

// render returns the files of a new strategy by their paths.
func render(language, name string) (map[string][]byte, error) {
	parsed, err := template.ParseFS(templates, "templates/"+language+"/*")
	if err != nil {
		return nil, err
	}
	files := map[string][]byte{}
	for _, t := range parsed.Templates() {
		file, isFile := strings.CutSuffix(t.Name(), ".tmpl")
		if !isFile {
			continue
		}
		var text bytes.Buffer
		if err := t.Execute(&text, name); err != nil {
			return nil, err
		}
		files[strings.Replace(file, "sdk.go.mod", "rbm-sdk/go.mod", 1)] = text.Bytes()
	}
	return files, fs.WalkDir(sdk.Source(), ".", func(source string, entry fs.DirEntry, err error) error {
		if target := sdkTarget(language, source); err == nil && !entry.IsDir() && target != "" {
			files[target], err = fs.ReadFile(sdk.Source(), source)
		}
		return err
	})
}

// sdkTarget returns where a file of the SDK goes in a new strategy; "" if nowhere.
func sdkTarget(language, source string) string {
	inPackage, isPython := strings.CutPrefix(source, "python/")
	switch {
	case isPython && language == "python":
		return inPackage
	case isPython || language == "python" || source == "source.go" || strings.HasSuffix(source, "_test.go"):
		return ""
	}
	return path.Join("rbm-sdk/sdk", source)
}
