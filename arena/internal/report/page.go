package report

import (
	_ "embed" // for the page's template and style
	"fmt"
	"html/template"
	"io"
	"strconv"
	"strings"

	"github.com/rbm-arena/rbm/arena/internal/report/chart"
	"github.com/rbm-arena/rbm/arena/internal/safetext"
	"github.com/rbm-arena/rbm/arena/internal/standings"
)

var (
	//go:embed page.html
	pageTemplate string
	//go:embed page.css
	pageStyle string
)

type page struct {
	*standings.Standings
	Style           template.CSS
	Warning         string
	Summary, Legend []string
	Boards          []table
	Charts          chart.Set
}

func writePage(w io.Writer, s *standings.Standings, charts chart.Set) error {
	// Parsed here, not at start-up, which every plugin process would pay for.
	t, err := template.New("page").Funcs(template.FuncMap{
		"text":    safetext.Terminal,
		"command": func(words []string) string { return safetext.Command(words...) },
		"svg":     func(p chart.Panel) template.HTML { return template.HTML(p.Inline()) }, // chart escapes its text
		"worst":   describeWorst,
	}).Parse(pageTemplate)
	if err != nil {
		return err
	}
	return t.Execute(w, page{
		Standings: s, Style: template.CSS(pageStyle), Warning: warning(s), Summary: summary(s), Legend: legend(s),
		Boards: leaderboards(s), Charts: charts,
	})
}

func describeWorst(e standings.Entry) string {
	w := e.Worst
	switches := strings.TrimSuffix(strconv.FormatFloat(w.Switches, 'f', 1, 64), ".0") + " switches"
	if w.Trials > 1 {
		switches += fmt.Sprintf(" (mean of %d trials)", w.Trials)
	}
	if w.Forfeit {
		switches = "charged " + switches + " after a forfeit"
	}
	optimum := fmt.Sprintf("between %d and %d", w.OptLower, w.OptUpper)
	if w.Exact() {
		optimum = strconv.Itoa(w.OptLower)
	}
	return fmt.Sprintf("Sequence %d of %s at k = %d: %s. The optimum is %s (%s); the Lemma 1 ratio is %s.",
		w.Sequence, w.Workload, w.Buffer, switches, optimum, w.Method, decimal(w.Lemma1Ratio))
}
