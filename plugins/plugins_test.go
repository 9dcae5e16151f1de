package plugins

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/rbm-arena/rbm/sdk"
	"github.com/rbm-arena/rbm/sdk/sdktest"
)

func TestEveryBuiltinConforms(t *testing.T) {
	names := map[string]bool{}
	for _, d := range All() {
		if names[d.Name] || d.Description == "" {
			t.Errorf("%s needs a name of its own and a description", d.Name)
		}
		names[d.Name] = true
		sdktest.Check(t, d)
	}
}

func mustPlay(t rapid.TB, d sdk.Definition, input []int, k int) sdk.Outcome {
	t.Helper()
	outcome, err := sdk.Play(d, input, k, sdk.PlayOptions{})
	if err != nil {
		t.Fatal(err)
	}
	return outcome
}

func digits(text string) []int {
	items := make([]int, len(text))
	for i := range text {
		items[i] = int(text[i] - '0')
	}
	return items
}

// The inputs and outputs are those of the figures in Filiz and Külekci's paper, and mcf on the last.
func TestWorkedExamples(t *testing.T) {
	for _, example := range []struct {
		strategy      sdk.Definition
		k             int
		input, output string
	}{
		{mostCommonFirst, 5, "12213332322", "11333322222"},
		{mostCommonFirst, 10, "1122131122333122331", "1111112222223333331"},
		{picky, 9, "12312333322112211234432", "33333222222221111114433"},
		{mostCommonFirst, 9, "12312333322112211234432", "33333222222211111133442"},
	} {
		if got := mustPlay(t, example.strategy, digits(example.input), example.k).Output; !slices.Equal(got, digits(example.output)) {
			t.Errorf("%s on %s: got %v, want %s", example.strategy.Name, example.input, got, example.output)
		}
	}
}

func TestHardFamilies(t *testing.T) {
	const x, y = 100, 101
	rare := func(n int) []int {
		colors := make([]int, n)
		for i := range colors {
			colors[i] = i
		}
		return colors
	}
	againstAge := slices.Repeat(slices.Concat(rare(12), slices.Repeat([]int{x}, 145), rare(12), slices.Repeat([]int{y}, 145)), 6)
	againstCount := slices.Concat(rare(30), slices.Repeat([]int{x, x, y, y}, 1024))
	for _, game := range []struct {
		strategy    sdk.Definition
		input       []int
		k, switches int
	}{
		{firstInFirstOut, againstAge, 145, 155},
		{leastRecentlyUsed, againstAge, 145, 155},
		{boundedWaste, againstAge, 145, 27},
		{mostCommonFirst, againstCount, 32, 2077},
		{firstInFirstOut, againstCount, 32, 97},
	} {
		if got := mustPlay(t, game.strategy, game.input, game.k).Switches; got != game.switches {
			t.Errorf("%s at k = %d: %d switches, want %d", game.strategy.Name, game.k, got, game.switches)
		}
	}
}

func drawGame(t *rapid.T) (input []int, k int) {
	colors := rapid.IntRange(1, 9).Draw(t, "colors")
	return rapid.SliceOfN(rapid.IntRange(0, colors-1), 30, 150).Draw(t, "input"), rapid.IntRange(1, 16).Draw(t, "k")
}

// A k-buffer can make an output exactly when no item leaves more than k-1 places early.
func TestStrictOutputsFitTheBuffer(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		input, k := drawGame(t)
		for _, d := range All() {
			output, unused := mustPlay(t, d, input, k).Output, slices.Clone(input)
			for place, color := range output {
				source := slices.Index(unused, color)
				if source < 0 || d.Division == sdk.Strict && source >= place+k {
					t.Fatalf("%s: item %d of the output %v cannot be there", d.Name, place, output)
				}
				unused[source] = -1
			}
			if len(output) != len(input) {
				t.Fatalf("%s: %d items in, %d out", d.Name, len(input), len(output))
			}
		}
	})
}
