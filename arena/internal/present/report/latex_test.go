package report

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rbm-arena/rbm/arena/internal/text/safetext"
)

var worldNames = []string{
	"część Łódź", "Příliš žluťoučký", "İğneışık", "Þórður Ægir", "Nguyễn Hương Đặng Hải Ở", "ε-greedy Ελλάδα", "жадный", "貪欲 한",
	"🎨👩\u200d🔬", `"a" „b“ «c» ''d'' e--f`, "e\u0301\u0328 \u0301x\u20dd", "Țară ģ ə ħ", strings.Repeat("色", 1000),
}

// everyLetter has a paragraph for each character up to Cyrillic, and for the later Latin letters and common signs.
func everyLetter() string {
	var text strings.Builder
	for _, span := range [][2]rune{{' ', 0x400}, {0x1e00, 0x1f00}, {0x2010, 0x2270}} {
		for r := span[0]; r < span[1]; r++ {
			text.WriteString(safetext.LaTeX(string(r)+"i"+string(r)+"\u0323\u0301") + "\n\n")
		}
	}
	return text.String()
}

func TestLaTeXCompilesAloneAndIncluded(t *testing.T) {
	if _, err := exec.LookPath("pdflatex"); err != nil {
		t.Skip("pdflatex is not on PATH")
	}
	dir := t.TempDir()
	for _, file := range []struct{ name, source string }{
		{"standings.tex", written(t, contest(slices.Concat(worldNames, hostileNames), 2, 1))["standings.tex"]},
		{"paper.tex", `\documentclass{article}\usepackage{graphicx}\begin{document}\input{standings}` + everyLetter() + `\typeout{WENT ON}\end{document}`},
	} {
		if err := os.WriteFile(filepath.Join(dir, file.name), []byte(file.source), 0o600); err != nil {
			t.Fatal(err)
		}
		latex := exec.CommandContext(t.Context(), "pdflatex", "-halt-on-error", "-interaction=batchmode", "-draftmode", file.name)
		latex.Dir = dir
		err := latex.Run()
		content, _ := os.ReadFile(filepath.Join(dir, strings.TrimSuffix(file.name, "tex")+"log"))
		log := string(content)
		if err != nil || strings.Contains(log, "Missing character") || strings.Contains(log, "WENT ON") != (file.name == "paper.tex") {
			t.Errorf("%s: %v\n%s", file.name, err, log)
		}
	}
}

func TestAMinusSignIsNoDash(t *testing.T) {
	r := contest(plainNames, 1, 2)
	r.Rows[0].Games[1][0].Switches = 100 // good is now too erratic to be clearly behind
	source := styled(t, r, Style{columns: []string{"vs-first-interval"}})["standings.tex"]
	if !strings.Contains(source, "{$-$") || strings.Contains(source, "$--$") {
		t.Error(source)
	}
}
