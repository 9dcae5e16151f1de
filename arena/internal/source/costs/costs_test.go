package costs

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rbm-arena/rbm/arena/internal/game"
	"github.com/rbm-arena/rbm/arena/internal/source/input"
)

// bind returns the costs that a file gives to some labels, as text, with all that was said.
func bind(t testing.TB, content string, labels ...string) (costs, said string) {
	return bindAs(t, content, "", labels...)
}

func bindAs(t testing.TB, content, layout string, labels ...string) (costs, said string) {
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "c.csv"), []byte(content), 0o644); err != nil {
		t.Fatal(err)
	}
	costs, said = bindFile(WithLayout("c.csv", layout), dir, labels...)
	return costs, strings.ReplaceAll(said, dir+string(filepath.Separator), "")
}

func bindFile(argument, folder string, labels ...string) (costs, said string) {
	m, err := Load(argument, folder, input.Options{})
	if err != nil {
		return "", err.Error()
	}
	in := input.FromLabels(labels)
	_, notices, err := m.Check(maps.All(map[int]game.Instance{1: in}), nil, 1)
	if err == nil {
		in, err = m.Bind(in, 1, 1)
	}
	if err != nil {
		return "", err.Error()
	}
	var cells []string
	for from := range in.Labels {
		for to := range in.Labels {
			cells = append(cells, in.Amount(in.Cost(from, to)).String())
		}
	}
	return strings.Join(cells, " "), strings.Join(slices.Concat([]string{m.Summary}, m.Notices, notices), "\n")
}

func TestEveryWayToSaveWeights(t *testing.T) {
	for _, content := range []string{
		"a,1.5\nb,20\n", "color,cost\nb,20\na,1.50\nc,7\n", "Weight;Paint\r\n1,5;A\r\n20;B\r\n", "\ufeffa\t1,5\nb\t2e1", "a 1.5\nb   20\n",
		"sep=;\na;1,5\nb;20\n", "\"a\",\"1,5\"\n\"b\",\"20\"\n", "# cost,color\n1.5,a\n20,b\n", "Prices\n\nname,eur\na,1.5\nb,20\n",
		",color,cost\n0,a,1.5\n1,b,20\n", ",0\na,1.5\nb,20\n", "a,b,c\n1.5,20,3\n", "a,1.5,,\n,,,\nb,20,,\n", "color,cost\na,1.5\ncolor,cost\nb,20\n",
		"\xff\xfea\x00,\x001\x00.\x005\x00\n\x00b\x00,\x002\x000\x00",
	} {
		if got, said := bind(t, content, "a", "b"); got != "0 20 1.5 0" {
			t.Errorf("%q: got %q; %s", content, got, said)
		}
	}
}

func TestEveryWayToSaveATable(t *testing.T) {
	for _, content := range []string{
		",a,b\na,0,2\nb,0.25,0\n", "from\\to;b;a\nb;-;0,25\na;2;-\n", ",b,a\na,2,\nb,,0.25\n", "a b\na 0 2\nb 0.25 0\n", "to\\from,a,b\na,,0.25\nb,2,\n",
		",a,b,c\nc,1,1,\nb,.25,x,\na,—,2,9\n", "a,b,2\nb,a,0.25\n", "from,to,cost\nb,a,0.25\na,a,0\na,b,2\nc,a,5\n", "cost;to;from\n2;b;a\n0,25;a;b\n",
		"color,a,b\na,0,2\nb,0.25,0\n", "b,a,from\n2,inf,a\ninf,0.25,b\n", ",,a,b,note\n,a,0,2,new\n,b,0.25,0,\n",
	} {
		if got, said := bind(t, content, "a", "b"); got != "0 2 0.25 0" {
			t.Errorf("%q: got %q; %s", content, got, said)
		}
	}
	for _, content := range []string{",1,2\n1,0,2\n2,3,0\n", "0,1,2\n1,0,2\n2,3,0\n", "1,2,2\n2,1,3\n", "1,2\n1,0,2\n2,3,0\n"} {
		if got, said := bind(t, content, "1", "2"); got != "0 2 3 0" {
			t.Errorf("%q: got %q; %s", content, got, said)
		}
	}
}

func TestMistakesAndDoubtsHaveTheirPlace(t *testing.T) {
	for content, want := range map[string]string{
		"":                              "c.csv holds no costs",
		"color,cost\n":                  "line 1: no costs follow",
		"a,1\n":                         `"b" has no cost in c.csv`,
		"a,1\nb,-2\n":                   `line 2: the cost of "b" is -2`,
		"a,1\nb,2\nA,1\n":               `line 3: a second cost for "A"; line 1 has the first`,
		"a,1\nb,\n":                     `line 2: the cost of "b" is empty`,
		"a,1\nb,two\n":                  `line 2: the cost of "b", "two", is no number`,
		"a,1\nb,2,5\n":                  "line 2: the row has 3 cells",
		"a,1e-12\nb,2e-11\n":            "too small to be rounded",
		"a,1\nb,1e30\n":                 "more than 18 digits",
		"a,1\nb,9e17\n":                 "pass the limit",
		"a\t1,500\nb\t2\n":              "line 1: 1,500 may have a decimal mark or a thousands separator",
		"a;1.500\nb;2,5\n":              "line 1: 1.500 may have",
		"a,b,1\n":                       `no cost for "b" to "a"`,
		"a,b,1\nb,a,1\na,b,2\n":         `line 3: a second cost for "a" to "b"`,
		",a,b\na,0,\nb,1,0\n":           `c.csv, line 2, has no cost for "a" to "b"`,
		",a,b,c\na,1,1\nb,1,1\nc,1,1\n": "line 2: the row has 2 costs for 3 colors",
		",a,b,a\na,0,1,0\nb,1,0,1\n":    `line 1: "a" heads two columns`,
		",a,b\na,5,1\nb,1,0\n":          "is ignored, as staying with a color is free",
		"0,1,2,3\n4,5,6,7\n8,9,10,11\n": "line 1: the columns",
	} {
		if _, said := bind(t, content, "a", "b"); !strings.Contains(said, want) {
			t.Errorf("%q: got %q, want %q", content, said, want)
		}
	}
	if _, said := bind(t, ",a,b,c\na,,1,9\nb,1,,1\nc,1,1,\n", "a", "b", "c"); !strings.Contains(said, `"a" to "c" costs 9, but only 2 by way of "b"`) {
		t.Error(said)
	}
}

func TestALineIsExact(t *testing.T) {
	m, _ := Load("line", "", input.Options{})
	in, err := m.Bind(input.FromLabels([]string{"0.1", "-0,2", "9007199254740993"}), 1, 1)
	if err != nil || in.Amount(in.Total(in.Items)).String() != "9007199254740993.5" {
		t.Errorf("%+v, %v", in.Costs, err)
	}
}

func TestComputedPlacesAreRounded(t *testing.T) {
	if got, said := bindFile("line", "", "0.1", "0.30000000000000004"); got != "0 0.2 0.2 0" || !strings.Contains(said, "rounded") {
		t.Errorf("got %q; %s", got, said)
	}
	if _, said := bindFile("line", "", "1e-11", "3e-11"); !strings.Contains(said, "too small") {
		t.Error(said)
	}
}

func TestTheDigestGoesByTheCostsThatAreUsed(t *testing.T) {
	digest := func(content string) string {
		path := filepath.Join(t.TempDir(), "c")
		_ = os.WriteFile(path, []byte(content), 0o644)
		m, err := Load(path, "", input.Options{})
		if err != nil {
			t.Fatal(err)
		}
		sum, _, _ := m.Check(maps.All(map[int]game.Instance{1: input.FromLabels([]string{"a", "b"})}), nil, 1)
		return sum
	}
	if plain := digest("a,1\nb,2\n"); plain != digest("b;2,0\nc;0,5\na;1\n") || plain == digest("a,2\nb,1\n") || plain == digest("a,0.1\nb,0.2\n") {
		t.Error("the digest must change with the costs of a and b, and with nothing else")
	}
}

// Stored results depend on these draws.
func TestSeededCostsArePinned(t *testing.T) {
	for name, want := range map[string]string{
		"random-weights": "{[5 9 9] [] [] 0}", "random-weights:max=1000": "{[535 699 519] [] [] 0}",
		"random-steep": "{[1 100 100] [] [] 0}", "random-table": "{[] [] [[0 12 17] [22 0 28] [18 18 0]] 0}",
	} {
		m, _ := Load(name, "", input.Options{})
		if in, err := m.Bind(game.FromInts([]int{0, 1, 7}), 1, 2); err != nil || fmt.Sprint(*in.Costs) != want {
			t.Errorf("%s: got %v (%v)", name, *in.Costs, err)
		}
	}
}

func FuzzCostFile(f *testing.F) {
	for _, content := range []string{"a,1\nb,2", ",a,b\na,-,1\nb,2,-", "from;to;cost\na;b;1,5\nb;a;0", "# w color\n1 a\n2 b", "a,b,c\n1,2,3",
		",,To\n,,a,b\nFrom,a,,$1\n,b,$2,", "0,1,2\n1,0,3\n2,4,0", "DIMENSION: 2\nEDGE_WEIGHT_FORMAT: UPPER_ROW\nEDGE_WEIGHT_SECTION\n1"} {
		f.Add(content, "")
		f.Add(content, "symmetric,labels=top")
		f.Add(content, "cost=2,header=yes,lines=2-")
	}
	namesItsCause := func(said string) bool {
		return strings.Contains(said, "c.csv") || strings.Contains(said, "limit") || strings.Contains(said, "--costs-layout")
	}
	f.Fuzz(func(t *testing.T, content, layout string) {
		if costs, said := bindAs(t, content, layout, "a", "b"); strings.Contains(costs, "-") || !namesItsCause(said) {
			t.Errorf("costs %q; %s", costs, said)
		}
	})
}
