package score

import (
	"slices"
	"strings"
)

// Entrant is a strategy with its parameters set, as it takes part in a contest.
type Entrant struct {
	// Name is unique within a contest, and may be any text.
	Name        string `json:"name"`
	Description string `json:"description"`
	Division    string `json:"division"`
	Randomized  bool   `json:"randomized"`
	// Flags enter it on a command line, such as {"--strategy", "bw"}.
	Flags []string `json:"flags"`
	// Digest identifies the program and then its parameters, as in "sha256:5f0c:weight=2".
	Digest string `json:"digest"`
}

// Program returns the part of the digest that no parameter changes.
func (e Entrant) Program() string {
	parts := strings.SplitN(e.Digest, ":", 3)
	return strings.Join(parts[:min(2, len(parts))], ":")
}

// IsPlugin reports whether the strategy is a user's program, and not built in.
func (e Entrant) IsPlugin() bool { return slices.Contains(e.Flags, "--plugin") }

// Renamed reports whether the user gave the entrant its name, as for a second build of one strategy.
func (e Entrant) Renamed() bool {
	return slices.ContainsFunc(e.Flags, func(flag string) bool { return strings.Contains(flag, ":as=") })
}

// Stem returns the name without the parameters.
func (e Entrant) Stem() string {
	return strings.TrimSuffix(e.Name, strings.TrimPrefix(e.Digest, e.Program()))
}

// IsKin reports whether the names claim that only parameters set two entrants
// apart. Kin must therefore be the same code.
func (e Entrant) IsKin(other Entrant) bool {
	return !e.Renamed() && !other.Renamed() && e.Stem() == other.Stem()
}

// File is a module or a data file that a script has read.
type File struct {
	// Path is absolute, or starts from the script's folder or, with InWorkingDir, from the working directory.
	Path         string `json:"path"`
	InWorkingDir bool   `json:"in_working_dir,omitempty"`
	// AtStart says that every process reads it, before any game.
	AtStart bool `json:"at_start,omitempty"`
	// Digest is the file's SHA-256, Absent or Written.
	Digest string `json:"digest,omitempty"`
}

const (
	// Script is the path that stands for the script itself, whose digest is the entrant's.
	// It tells a script that reads nothing else from one whose files were never recorded.
	Script = "."
	// Absent is the digest of a file that the script tried to read, in vain.
	Absent = "absent"
	// Written is the digest of a file that the script writes itself. It matches any other.
	Written = "written"
)

// Is reports whether two files are at the same place.
func (f File) Is(other File) bool {
	return f.Path == other.Path && f.InWorkingDir == other.InWorkingDir
}

// ChangedFile returns the path of a file that shows two lists to be of different
// code, or "". A file that only some games read may be missing from either.
func ChangedFile(a, b []File) string {
	if len(a) == 0 || len(b) == 0 {
		return ""
	}
	for _, pair := range [][2][]File{{a, b}, {b, a}} {
		for _, file := range pair[0] {
			switch i := slices.IndexFunc(pair[1], file.Is); {
			case file.Digest == Written:
			case i < 0 && file.AtStart, i >= 0 && pair[1][i].Digest != Written && pair[1][i].Digest != file.Digest:
				return file.Path
			}
		}
	}
	return ""
}
