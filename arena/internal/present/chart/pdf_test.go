package chart

import (
	"bytes"
	"os/exec"
	"strings"
	"testing"
)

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
