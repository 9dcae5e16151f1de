package report

import (
	"fmt"
	"io"
	"strings"

	"github.com/rbm-arena/rbm/arena/internal/results/standings"
	"github.com/rbm-arena/rbm/arena/internal/text/safetext"
)

func writeMarkdown(w io.Writer, s *standings.Standings, columns []string) error {
	var out strings.Builder
	paragraph := func(sentences []string) {
		if len(sentences) > 0 {
			fmt.Fprintf(&out, "\n%s\n", safetext.Markdown(strings.Join(sentences, " ")))
		}
	}
	out.WriteString("# Standings\n")
	if text := warning(s); text != "" {
		fmt.Fprintf(&out, "\n**%s**\n", safetext.Markdown(text))
	}
	all := paperTables(s, columns)
	if len(all) == 0 {
		paragraph(scope(s))
	}
	for _, t := range all {
		fmt.Fprintf(&out, "\n## %s\n\n", t.Title)
		row := func(cell func(column) string) {
			fmt.Fprintf(&out, "| %s |\n", strings.Join(t.each(cell), " | "))
		}
		row(func(c column) string { return c.Heading })
		row(func(c column) string { return c.aligned(":--", "--:") })
		for _, e := range t.Entries {
			row(func(c column) string { return safetext.Markdown(c.Cell(e)) })
		}
		paragraph(t.Notes)
	}
	_, err := io.WriteString(w, out.String())
	return err
}
