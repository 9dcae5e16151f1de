package report

import (
	"context"
	"encoding/json"
	"fmt"
	"html"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/rbm-arena/rbm/arena/internal/present/chart"
	"github.com/rbm-arena/rbm/arena/internal/present/terminal"
	"github.com/rbm-arena/rbm/arena/internal/results/standings"
	"github.com/rbm-arena/rbm/arena/internal/text/safetext"
)

// inspector shows a page in two frames, as a headless window cannot be as narrow as a phone.
const inspector = `<!DOCTYPE html><meta charset="utf-8"><pre id="findings"></pre>
<iframe width="1280" srcdoc="%[1]s"></iframe><iframe width="360" srcdoc="%[1]s"></iframe>
<script>
function outsideItsChart(text) {
  const box = text.getBoundingClientRect(), chart = text.closest('svg').getBoundingClientRect();
  return box.left < chart.left - 2 || box.right > chart.right + 2 || box.top < chart.top - 2 || box.bottom > chart.bottom + 2;
}
function inspect({contentDocument: page, width}) {
  const all = selector => [...page.querySelectorAll(selector)], texts = nodes => nodes.map(node => node.textContent);
  const style = node => page.defaultView.getComputedStyle(node), shown = nodes => nodes.filter(node => style(node).display != 'none');
  const click = (section, name) => all(section + ' label').filter(label => label.textContent == name).forEach(label => label.click());
  const look = () => ({
    Lines: texts(shown(all('#by-k > .panels > svg:first-child g:has(> title)')).map(g => g.firstChild)).sort(),
    Rows: all('#by-workload svg:first-child g').filter(g => style(g).opacity == 1).length,
    Games: shown(all('article')).length,
    Losses: texts(shown(all('#losses > [id]')).map(list => list.querySelector('p'))),
  });
  const height = page.documentElement.scrollHeight;
  all('details').forEach(details => details.open = true);
  const views = [look()];
  click('#charts', 'last'), click('#charts', '=1+1'), click('#losses', 'a_b%%');
  views.push(look());
  click('#charts', 'all');
  views.push(look());
  return {
    Width: width,
    Height: height,
    Views: views,
    Overflow: page.documentElement.scrollWidth - page.documentElement.clientWidth,
    Foreign: all('script, img, link, iframe, [src], [href]:not([href^="#"])').map(node => node.outerHTML),
    DeadLinks: texts(all('a').filter(link => !page.querySelector(link.getAttribute('href')))),
    Names: texts(all('#leaderboard tbody th b')),
    Commands: texts(all('article code')),
    Charted: all(':is(#chart, #charts > details):has(svg text)').map(section => section.id),
    CutOff: texts(all('svg text').filter(outsideItsChart)),
  };
}
onload = () => { findings.textContent = JSON.stringify([...document.querySelectorAll('iframe')].map(inspect)); };
</script>`

type findings struct {
	Width                                                string
	Overflow, Height                                     int
	Foreign, DeadLinks, Names, Commands, Charted, CutOff []string
	// Views are the page as it opens, after other strategies are chosen, and with all of them.
	Views []struct {
		Lines, Losses []string
		Rows, Games   int
	}
}

func inspect(t *testing.T, page string) []findings {
	t.Helper()
	chromium, err := exec.LookPath("chromium")
	if err != nil {
		t.Skip("chromium is not on PATH")
	}
	dir := t.TempDir()
	path := filepath.Join(dir, "inspector.html")
	if err := os.WriteFile(path, fmt.Appendf(nil, inspector, html.EscapeString(page)), 0o600); err != nil {
		t.Fatal(err)
	}
	args := []string{
		"--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
		"--disable-component-update", "--disable-sync", "--hide-scrollbars", "--user-data-dir=" + filepath.Join(dir, "profile"),
	}
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox") // Chromium does not start as root otherwise
	}
	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
	defer cancel()
	dom, err := exec.CommandContext(ctx, chromium, append(args, "--dump-dom", "file://"+path)...).Output()
	match := regexp.MustCompile(`<pre id="findings">(.+?)</pre>`).FindSubmatch(dom)
	if err != nil || match == nil {
		t.Fatalf("Chromium reported nothing: %v", err)
	}
	var all []findings
	if err := json.Unmarshal([]byte(html.UnescapeString(string(match[1]))), &all); err != nil || len(all) != 2 {
		t.Fatalf("%v in %s", err, match[1])
	}
	return all
}

func TestPageInChromium(t *testing.T) {
	if os.Getenv("RBM_SLOW_TESTS") == "" {
		t.Skip("it starts a browser; set RBM_SLOW_TESTS=1")
	}
	var names, commands []string
	for _, name := range hostileNames {
		names = append(names, safetext.Terminal(name))
		commands = append(commands, safetext.Command("rbm", "run", "--strategy", name), safetext.Command("rbm", "explain", "--strategy", name))
	}
	r, plugin := contest(hostileNames, 16, 4), 5
	r.Entrants[plugin].Flags = []string{"--plugin", "mine"}
	for _, f := range inspect(t, written(t, r)["report.html"]) {
		if f.Width == "1280" && f.Height > 3000 {
			t.Errorf("the page opens %d px long", f.Height)
		}
		for i, want := range []struct {
			charted  []string
			examined string
		}{
			{[]string{names[0], names[1], names[2], names[plugin]}, names[plugin]},
			{[]string{names[1], names[2], names[plugin], "last"}, "a_b%"},
			{names, "a_b%"},
		} {
			view := f.Views[i]
			if slices.Sort(view.Lines); !slices.Equal(view.Lines, slices.Sorted(slices.Values(want.charted))) ||
				view.Rows != len(want.charted) || view.Games != len(want.charted) ||
				len(view.Losses) != 1 || !strings.HasPrefix(view.Losses[0], want.examined+" is behind") {
				t.Errorf("view %d at %s px is %+v, want %q", i, f.Width, view, want)
			}
		}
		if f.Overflow > 0 || len(f.CutOff) > 0 {
			t.Errorf("at %s px, the page is %d px too wide and cuts off %q", f.Width, f.Overflow, f.CutOff)
		}
		if len(f.Foreign) > 0 || len(f.DeadLinks) > 0 {
			t.Errorf("foreign elements %q, dead links %q", f.Foreign, f.DeadLinks)
		}
		if !slices.Equal(f.Names, names) || !slices.Equal(f.Commands, commands) {
			t.Errorf("names %q, commands %q", f.Names, f.Commands)
		}
		if want := []string{"by-k", "by-workload", "head-to-head", "excess-run", "worst-games"}; !slices.Equal(f.Charted, want) {
			t.Errorf("charts in %q, want %q", f.Charted, want)
		}
	}
}

func TestSheetInChromium(t *testing.T) {
	if os.Getenv("RBM_SLOW_TESTS") == "" {
		t.Skip("it starts a browser; set RBM_SLOW_TESTS=1")
	}
	summaries, path := standings.SummarizeEachBuffer(contest(hostileNames, 1, 4)), filepath.Join(t.TempDir(), "sheet.html")
	if _, err := WriteSheet(path, "", terminal.CostByBuffer(summaries), chart.CostByBuffer(summaries)); err != nil {
		t.Fatal(err)
	}
	page, _ := os.ReadFile(path)
	for _, f := range inspect(t, string(page)) {
		if f.Overflow > 0 || len(f.CutOff)+len(f.Foreign) > 0 || len(f.Charted) != 1 {
			t.Errorf("%+v", f)
		}
	}
}
