package roster

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

func pluginCandidates(ctx context.Context, tools *toolchain, arguments []string) ([]candidate, error) {
	var candidates []candidate
	for _, argument := range arguments {
		path, settings := argument, []setting(nil)
		if _, err := os.Stat(path); err != nil {
			path, settings = splitSettings(argument)
		}
		sources, err := discover(path)
		if err != nil {
			return nil, fmt.Errorf("--plugin %s: %w", argument, err)
		}
		if len(sources) > 1 && len(settings) > 0 {
			return nil, fmt.Errorf("--plugin %s: the folder holds %d plugins; give settings to one of them at a time", argument, len(sources))
		}
		for _, source := range sources {
			prepare, err := tools.codeOf(ctx, source)
			if err != nil {
				return nil, err
			}
			candidates = append(candidates, candidate{flag: "--plugin", source: source, settings: settings, prepare: prepare})
		}
	}
	return candidates, nil
}

// discover returns the plugins that a path stands for: itself, or those in a folder of plugins.
func discover(path string) ([]string, error) {
	const accepted = "give an executable, a Go source folder, a .py file or a folder of those"
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, errors.New("no such file or folder\n" + accepted)
	case err != nil:
		return nil, err
	case !info.IsDir():
		return []string{path}, nil
	}
	sources, err := scan(path, 1)
	if err == nil && len(sources) == 0 {
		err = errors.New("the folder holds no plugin\n" + accepted)
	}
	return sources, err
}

// scan lists the plugins in dir and in folders up to depth levels below it.
func scan(dir string, depth int) ([]string, error) {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return nil, err
	}
	if slices.ContainsFunc(entries, func(e fs.DirEntry) bool { return isGoMain(filepath.Join(dir, e.Name())) }) {
		return []string{dir}, nil
	}
	var sources []string
	for _, entry := range entries {
		path := filepath.Join(dir, entry.Name())
		info, err := os.Stat(path)
		switch {
		case err != nil || strings.HasPrefix(entry.Name(), ".") || strings.HasPrefix(entry.Name(), "_"):
		case info.IsDir() && depth > 0:
			below, err := scan(path, depth-1)
			if err != nil {
				return nil, err
			}
			sources = append(sources, below...)
		case info.Mode().IsRegular() && isPluginFile(path, info):
			sources = append(sources, path)
		}
	}
	return sources, nil
}

func isGoMain(path string) bool {
	if filepath.Ext(path) != ".go" {
		return false
	}
	file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.PackageClauseOnly)
	return err == nil && file.Name.Name == "main"
}

// isPluginFile passes over a Python plugin's tests and helper modules, which never start serving.
func isPluginFile(path string, info fs.FileInfo) bool {
	if filepath.Ext(path) != ".py" {
		return info.Mode()&0o111 != 0 || strings.EqualFold(filepath.Ext(path), ".exe")
	}
	text, err := os.ReadFile(path)
	if err != nil {
		return true // entered, so that its author hears why it cannot be read
	}
	text = bytes.ReplaceAll(text, []byte("rbm.serve("), []byte(" serve("))
	return bytes.Contains(text, []byte(" serve(")) || bytes.Contains(text, []byte("\nserve("))
}
