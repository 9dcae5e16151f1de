package safetext

import (
	"fmt"
	"regexp"
	"strings"
)

// A leading = is left out because zsh expands it.
var bareWord = regexp.MustCompile(`^[\w@%+:,./-][\w@%+:,./=-]*$`)

// Shell returns one POSIX shell word whose value is s. The word is bare when
// that is safe, and never holds a character that Terminal would spell out.
func Shell(s string) string {
	switch {
	case bareWord.MatchString(s):
		return s
	case Terminal(s) == s:
		return "'" + strings.ReplaceAll(s, "'", `'\''`) + "'"
	}
	// printf works in every shell, but command substitution drops final
	// newlines; only those need $'...', which POSIX gained in 2024.
	body := strings.TrimRight(s, "\n")
	return `"$(printf '` + printfFormat(body) + `')"` + strings.Repeat(`$'\n'`, len(s)-len(body))
}

// printfFormat returns a format, free of quotes and option marks, that prints s.
func printfFormat(s string) string {
	var format strings.Builder
	for i, b := range []byte(s) {
		if b < ' ' || b > '~' || strings.IndexByte(`'"\%!`, b) >= 0 || (i == 0 && b == '-') {
			fmt.Fprintf(&format, `\%03o`, b)
		} else {
			format.WriteByte(b)
		}
	}
	return format.String()
}

// Command returns a line that a POSIX shell splits into exactly these words.
func Command(words ...string) string {
	quoted := make([]string, len(words))
	for i, word := range words {
		quoted[i] = Shell(word)
		if i == 0 && quoted[i] == word && strings.Contains(word, "=") {
			quoted[i] = "'" + word + "'" // bare, it would be an assignment
		}
	}
	return strings.Join(quoted, " ")
}
