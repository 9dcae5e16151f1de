package atomicfile

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestFailedWriteKeepsTheOldFile(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "f")
	put := func(text string, failure error) error {
		return Write(path, func(w io.Writer) error {
			_, err := io.WriteString(w, text)
			return errors.Join(err, failure)
		})
	}
	if err := errors.Join(put("first", nil), put("second", nil)); err != nil {
		t.Fatal(err)
	}
	if err := put(strings.Repeat("x", 1<<16), io.ErrShortWrite); !errors.Is(err, io.ErrShortWrite) || !strings.Contains(err.Error(), path) {
		t.Errorf("got %v", err)
	}
	content, _ := os.ReadFile(path)
	if left, _ := os.ReadDir(dir); string(content) != "second" || len(left) != 1 {
		t.Errorf("the file holds %q, among %v", content, left)
	}
}
