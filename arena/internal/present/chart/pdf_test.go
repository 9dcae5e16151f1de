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

func TestWhatThePDFCannotShowGetsANotice(t *testing.T) {
	var c canvas
	c.heading("Crème ÷ Жук † ≈ − …")
	c.group("", "提示", func() {}) // a PDF has no tooltips
	if notice := PDFNotice(Chart{Panels: []Panel{c.panel("", panelWidth, 40)}}); notice != "" {
		t.Errorf("got %q", notice)
	}
	c.group("", "", func() { c.heading("the 漢 one") })
	notice := PDFNotice(Chart{Panels: []Panel{c.panel("", panelWidth, 40)}, Notes: []string{"😀 forfeited"}})
	if !strings.Contains(notice, `of "漢", "😀".`) || !strings.Contains(notice, "[6F22]") {
		t.Errorf("got %q", notice)
	}
}
