package suite

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding/japanese"
)

func TestWrongEncodingIsNamedAsTheCause(t *testing.T) {
	inFolder(t, map[string]string{"表.csv": "1,2,1", "赤.csv": "1,2,1", "table.csv": "id,赤\n1,a\n2,b"})
	for _, lines := range []string{
		`file = "表.csv"`, `file = '表.csv'`, `file = "赤.csv"`, `file = "赤*.csv"`, `name = "東京の表"`, "column = '赤'\nfile = 'table.csv'",
	} {
		saved, _ := japanese.ShiftJIS.NewEncoder().String("# 表\nbuffers = 2\n[[workload]]\n" + lines)
		_, err := read(strings.NewReader(saved), "s.toml")
		if err == nil || !strings.HasPrefix(err.Error(), "s.toml, line 4: this line's encoding is not UTF-8") || strings.Contains(err.Error(), "path") {
			t.Errorf("%s: got %v", lines, err)
		}
	}
	for text, want := range map[string]string{"name = \x93x\x94": "use straight quotes", "file = \"C:\\donn\xe9es\"": "write paths with /"} {
		if _, err := read(strings.NewReader(text), "s.toml"); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q in Windows-1252: got %v, want %s", text, err, want)
		}
	}
}
