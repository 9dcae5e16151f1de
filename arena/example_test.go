package arena_test

import (
	"context"
	"fmt"
	"log"

	"github.com/rbm-arena/rbm/arena"
	"github.com/rbm-arena/rbm/plugins"
	"github.com/rbm-arena/rbm/sdk"
)

func ExampleArena_Hold() {
	newest := sdk.Func(func(v *sdk.View) sdk.Move { return v.Serve(v.Colors()[len(v.Colors())-1]) })
	mine := sdk.Definition{Name: "newest", New: func(sdk.Game) sdk.Strategy { return newest }}
	a := arena.Arena{Builtins: append(plugins.All(), mine)}
	results, err := a.Hold(context.Background(), arena.TournamentOptions{Suite: "hard", Players: arena.Players{Strategies: []string{"newest", "bw"}}})
	if err != nil {
		log.Fatal(err)
	}
	for _, s := range results.Standings() {
		fmt.Printf("%d %s %.2f\n", s.Rank, s.Strategy, s.VsFirst)
	}
	// Output:
	// 1 bw 1.00
	// 2 newest 2.69
}

func ExampleArena_Games() {
	a := arena.Arena{Builtins: plugins.All()}
	results, err := a.Games(context.Background(), arena.RunOptions{
		Sequences: [][]string{{"red", "blue", "red", "green", "blue", "red"}}, K: 3,
		Players: arena.Players{Strategies: []string{"fifo"}}, ShowOutput: true,
	})
	if err != nil {
		log.Fatal(err)
	}
	for _, game := range results.Records() {
		fmt.Println(game.Output, game.Switches, game.Optimum)
	}
	// Output: [red red blue blue green red] 3 {3 3}
}
