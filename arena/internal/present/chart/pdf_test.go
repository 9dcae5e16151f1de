package chart

import (
	"bytes"
	"fmt"
	"os/exec"
	"strings"
	"testing"
)

func TestPathOutlines(t *testing.T) {
	for path, want := range map[string]string{
		"M10 20m-3-3h6v6h-6z":            "[[{7 17} {13 17} {13 23} {7 23} {7 23}]]",
		"M0 0m0-4l4 7-8 .5z":             "[[{0 -4} {4 3} {-4 3.5} {-4 3.5}]]",
		"M1 22v-5H3V22zM3 22v-1.5H4V22z": "[[{1 22} {1 17} {3 17} {3 22} {3 22}] [{3 22} {3 20.5} {4 20.5} {4 22} {4 22}]]",
		"M1.0,2.0 3.0,4.5":               "[[{1 2} {3 4.5}]]",
	} {
		if got := fmt.Sprint(pathOutlines(path)); got != want {
			t.Errorf("%s: got %s", path, got)
		}
	}
}

func TestAPDFIsRepeatableAndKeepsItsText(t *testing.T) {
	var c canvas
	c.heading(`a (b) \ Crème ÷ Жук 漢 😀`, "<detail>")
	var first, second bytes.Buffer
	figure := Chart{Panels: []Panel{c.panel("title", panelWidth, 40)}}
	if err := figure.WritePDF(&first); err != nil || figure.WritePDF(&second) != nil || !bytes.Equal(first.Bytes(), second.Bytes()) {
		t.Fatalf("two writes differ (%v)", err)
	}
	if _, err := exec.LookPath("pdftotext"); err != nil {
		t.Skip("pdftotext is not on PATH")
	}
	reader := exec.Command("pdftotext", "-", "-")
	reader.Stdin = &first
	text, err := reader.CombinedOutput()
	if want := "a (b) \\ Crème ÷ Жук [6F22] [1F600]\n<detail>"; err != nil || strings.TrimSpace(string(text)) != want {
		t.Errorf("got %q (%v), want %q", text, err, want)
	}
}
