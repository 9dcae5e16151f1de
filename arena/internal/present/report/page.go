package report

import (
	_ "embed" // for the page's template and style
	"fmt"
	"html/template"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/rbm-arena/rbm/arena/internal/present/chart"
	"github.com/rbm-arena/rbm/arena/internal/results/score"
	"github.com/rbm-arena/rbm/arena/internal/results/standings"
	"github.com/rbm-arena/rbm/arena/internal/text/safetext"
)

var (
	//go:embed page.html
	pageTemplate string
	//go:embed sheet.html
	sheetTemplate string
	//go:embed page.css
	pageStyle string
)

// pageNumber sets the dash of a range and the micro sign, in rbm's own cells only.
var pageNumber = strings.NewReplacer("-", "–", " us", " µs")

type page struct {
	*standings.Standings
	Warning         string
	Summary, Legend []string
	Boards          []table
	Measures        table
	Charts          chart.Set
}

func writePage(w io.Writer, s *standings.Standings, charts chart.Set) error {
	return render(w, "page", page{
		Standings: s, Warning: warning(s), Summary: summary(s), Legend: legend(s), Boards: pageBoards(s), Measures: measures(s), Charts: charts,
	})
}

func render(w io.Writer, name string, data any) error {
	// Parsed here, not at start-up, which every plugin process would pay for.
	t := template.Must(template.New("page").Funcs(template.FuncMap{
		"text":    safetext.Terminal,
		"command": func(words []string) string { return safetext.Command(words...) },
		"svg":     func(p chart.Panel) template.HTML { return template.HTML(p.Inline()) }, // chart escapes its text
		"style":   func() template.CSS { return template.CSS(pageStyle) },
		"number":  pageNumber.Replace,
		"worst":   describeWorst,
		"explain": explainCommand,
	}).Parse(pageTemplate))
	return template.Must(t.New("sheet").Parse(sheetTemplate)).ExecuteTemplate(w, name, data)
}

// explainCommand is the replay, without a reference that may be too weak for it. A forfeit has no moves to review.
func explainCommand(w standings.Worst) []string {
	if w.Exhibit == nil || w.Forfeit || len(w.Exhibit.Replay) < 4 {
		return nil
	}
	words := slices.Concat([]string{"rbm", "explain"}, w.Exhibit.Replay[2:])
	if last := len(words) - 2; words[last] == "--reference" {
		return words[:last]
	}
	return words
}

// pageBoards adds to the leaderboards what only the page has room for.
func pageBoards(s *standings.Standings) []table {
	boards := leaderboards(s)
	for i := range boards {
		worst := number("worst ratio", func(e standings.Entry) string { return bracket(&e.Worst.Ratio) })
		extra := []column{worst}
		if s.Divisions[i].Name == score.Strict {
			extra = []column{number("95% interval", vsFirstInterval), worst}
		}
		wins := slices.IndexFunc(boards[i].Columns, func(c column) bool { return c.Heading == "wins" })
		boards[i].Columns = slices.Insert(boards[i].Columns, wins, extra...)
	}
	return boards
}

func vsFirstInterval(e standings.Entry) string {
	if r := e.VsFirstInterval; r != nil && r.Lower != r.Upper {
		return strings.ReplaceAll(percentMore(r.Lower)+" to "+percentMore(r.Upper), "-", "−")
	}
	return absent
}

// measures holds the figures of the chart of switches against excess run.
func measures(s *standings.Standings) table {
	return table{Title: s.Word("Switch", "Cost") + " ratio and excess run", Entries: s.Entries(), Columns: []column{
		strategyColumn,
		number("division", func(e standings.Entry) string { return e.Division }),
		switchRatioColumn(s), excessRunColumn,
	}}
}

func describeWorst(e standings.Entry) string {
	w := e.Worst
	switches := safetext.Count(math.Round(10*w.Cost)/10, "switch")
	if w.Priced() {
		switches = fmt.Sprintf("%.*f in cost", w.Decimals+min(1, w.Trials-1), w.Cost)
	}
	if w.Trials > 1 {
		switches += fmt.Sprintf(" (mean of %d trials)", w.Trials)
	}
	if w.Forfeit {
		switches = "Charged " + switches + " after a forfeit"
	}
	optimum := fmt.Sprintf("between %v and %v", w.Amount(w.OptLower), w.Amount(w.BestKnown))
	if w.OptLower == w.BestKnown {
		optimum = w.Amount(w.OptLower).String()
	}
	return fmt.Sprintf("%s. The optimum is %s (%s); the Lemma 1 ratio is %s.",
		switches, optimum, w.Method, decimal(w.Lemma1Ratio))
}
