package safetext

import (
	"os/exec"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"pgregory.net/rapid"
)

func TestEscapes(t *testing.T) {
	tests := []struct {
		name   string
		escape func(string) string
		want   map[string]string
	}{
		{"Terminal", Terminal, map[string]string{
			"Grün 红": "Grün 红", `C:\data`: `C:\data`, "\x1b[31mred": `\x1b[31mred`, "a\r\n\tb": `a\r\n\tb`,
			"a\u202eb": `a\u202eb`, "\xff\u009b": `\xff\u009b`, "\ufffd": "\ufffd", "a\u200db": "a\u200db",
		}},
		{"CSV", CSV, map[string]string{
			"": "", "red": "red", "-3": "-3", "+1.5e3": "+1.5e3", "=1+1": "'=1+1", " @A1": "' @A1",
			"-1+2": "'-1+2", "\t=1": `\t=1`, "＝1": "'＝1", "a=b": "a=b",
		}},
		{"LaTeX", LaTeX, map[string]string{
			"a_b%": `a\_b\%`, `\input{x}`: `\textbackslash{}input\{x\}`, "[1]": "{[}1{]}",
			"<\x1b": `\textless{}\textbackslash{}x1b`, "a---b": "a-{}-{}-b",
			"a część": `a \rbmtext{część}{cz\rbmextended{\k{e}}\'{s}\'{c}}`, "i\u0308": "\\rbmtext{i\u0308}{\\\"{\\i{}}}",
			"ệ": `\rbmtext{ệ}{\d{\^{e}}}`, "ế": `\rbmtext{ế}{\rbmabove{\'{}}{\^{e}}}`,
			"红_й": `\rbmtext{红\_й}{\rbmcode{7EA2}\_\rbmcode{0439}}`, "x\u0489": "\\rbmtext{x\u0489}{x\\rbmcode{0489}}",
		}},
		{"Markdown", Markdown, map[string]string{
			"<script>": "&lt;script&gt;", "a|b_c": `a\|b\_c`, "[x](y)": `\[x\](y)`, "a\nb": `a\\nb`,
		}},
		{"Shell", Shell, map[string]string{
			"": "''", "zipf:a=1.1": "zipf:a=1.1", "Paint Color": "'Paint Color'", "=1+1": "'=1+1'",
			"it's": `'it'\''s'`, "\x1b[m": `"$(printf '\033[m')"`,
		}},
	}
	for _, test := range tests {
		for text, want := range test.want {
			if got := test.escape(text); got != want {
				t.Errorf("%s(%q) = %s, want %s", test.name, text, got, want)
			}
		}
	}
}

func TestCopiedCellMarksOnlyFormulas(t *testing.T) {
	for _, value := range []string{"-1.234,50", "-1,234.50", "-1'234.5", "-1 234,5", "-5%", "+5 %", "-", "--", "+", "-,5", "-3,", "-1,5E-3", "-$4", "-4,00 €", "a\n=1"} {
		if got := CopiedCell(value); got != value {
			t.Errorf("%q became %q", value, got)
		}
	}
	for _, formula := range []string{"=1", "=", "-1+2", "-1-2", "-5%*3", "-A1", "-$A$1", "-$1:$2", "--1", "+SUM(1)", "-2+3+cmd|' /C calc'!A0", "@x", "-1\n+2", "\t=1", "－1"} {
		if got := CopiedCell(formula); got != "'"+formula {
			t.Errorf("%q became %q", formula, got)
		}
	}
}

func TestNoEscaperLetsControlCharactersThrough(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := rapid.String().Draw(t, "text") + string(rapid.SliceOf(rapid.Byte()).Draw(t, "bytes"))
		for _, escape := range []func(string) string{Terminal, CSV, LaTeX, Markdown, Shell} {
			if got := escape(text); !utf8.ValidString(got) || strings.ContainsFunc(got, unicode.IsControl) {
				t.Fatalf("%q became %q", text, got)
			}
		}
	})
}

func TestShellsReadCommandsBack(t *testing.T) {
	portable := []string{"", "a b", "it's", "$(echo x)", "`echo x`", "*", "~", "#", `a\nb`, "-\x1b%s'\"\\!1", "a\nb", "é\u202e"}
	for shell, words := range map[string][]string{"sh": portable, "bash": append([]string{"end\n\n"}, portable...)} {
		t.Run(shell, func(t *testing.T) {
			if _, err := exec.LookPath(shell); err != nil {
				t.Skip(err)
			}
			line := Command(append([]string{"printf", "%s|"}, words...)...)
			got, err := exec.Command(shell, "-c", line).Output()
			if want := strings.Join(words, "|") + "|"; err != nil || string(got) != want {
				t.Errorf("%s printed %q, %v; want %q", line, got, err, want)
			}
		})
	}
}

func TestCommandIsNoAssignment(t *testing.T) {
	if got, want := Command("a=b", "c=d"), "'a=b' c=d"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
