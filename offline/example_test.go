package offline_test

import (
	"bytes"
	"context"
	"fmt"
	"log"
	"os"

	"github.com/rbm-arena/rbm/offline"
)

func ExampleSolve() {
	input := []int{1, 2, 2, 1, 3, 3, 3, 2, 3, 2, 2}
	result, err := offline.Solve(context.Background(), input, 5, offline.Options{})
	if err != nil {
		log.Fatal(err)
	}
	output, err := offline.Output(input, 5, result.Schedule)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Upper, "switches, proven:", result.Exact())
	fmt.Println(output)
	// Output:
	// 2 switches, proven: true
	// [1 1 3 3 3 3 2 2 2 2 2]
}

// The buffer of Lemma 1 need not be enough to reach its bound.
func ExampleSmallestSortingBuffer() {
	input := []int{1, 2, 3, 1, 2, 3, 1, 2, 3}
	bound, buffer := offline.Lemma1(input)
	fmt.Printf("Lemma 1: at least %d switches, buffer %d\n", bound, buffer)
	fmt.Println("reached from buffer", offline.SmallestSortingBuffer(input))
	// Output:
	// Lemma 1: at least 2 switches, buffer 4
	// reached from buffer 5
}

func ExampleVerify() {
	input, labels := []int{0, 1, 2, 0, 1, 2, 0, 1, 2}, []string{"red", "green", "blue"}
	result, err := offline.Solve(context.Background(), input, 2, offline.Options{Effort: offline.Proven})
	if err != nil {
		log.Fatal(err)
	}
	var file bytes.Buffer
	if err := offline.WriteCertificate(&file, input, labels, 2, result); err != nil {
		log.Fatal(err)
	}
	verdicts, err := offline.Verify(&file)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%+v\n", verdicts[0])
	// Output:
	// {Items:9 Colors:3 Buffer:2 Certified:5 Lower:5 Upper:5 Costs: Decimals:0 States:0 Ruled:false}
}

func ExampleWriteLP() {
	if err := offline.WriteLP(os.Stdout, []int{7, 8}, 1); err != nil {
		log.Fatal(err)
	}
	// Output:
	// \ Reordering buffer: n = 2, colors = 2, k = 1
	// Minimize
	//  switches:
	//   + 0 x_0_0
	//   + x_0_1 + x_1_1
	// Subject To
	//  slot_0:
	//   + x_0_0 = 1
	//  slot_1:
	//   + x_0_1 + x_1_1
	//   - x_0_0 = 0
	//  item_0:
	//   + x_0_0 + x_0_1 = 1
	//  item_1:
	//   + x_1_1 = 1
	// Binaries
	//   x_0_0 x_0_1 x_1_1
	// End
}

// Cleaning from a dark paint to a light one takes longest. The costs are in tenths of a minute.
func ExampleCosts() {
	const white, red, black = 0, 1, 2
	costs := &offline.Costs{Decimals: 1, Table: [][]int64{
		white: {0, 10, 10},
		red:   {25, 0, 10},
		black: {60, 30, 0},
	}}
	input := []int{black, white, red, black, red, white, black, white}
	result, err := offline.Solve(context.Background(), input, 3, offline.Options{Costs: costs})
	if err != nil {
		log.Fatal(err)
	}
	shortcut, err := costs.Shortcut(input)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("cost", result.Upper, "proven:", result.Exact())
	fmt.Println("a detour is cheaper:", shortcut)
	// Output:
	// cost 65 proven: true
	// a detour is cheaper: [2 1 0]
}

// The guns are purged after three cars of one color, and no car may leave more than two places late.
func ExampleRules() {
	const white, red = 0, 1
	input := []int{white, red, white, white, red, white, white, red, white, white}
	rules := offline.Rules{BatchLimit: 3, MaxDelay: new(2)}
	result, err := offline.Solve(context.Background(), input, 3, offline.Options{Rules: rules})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("switches and purges:", result.Upper, "proven:", result.Exact())
	fmt.Println("output:", result.Blocks.Output(), "purges:", result.Blocks.Purges())
	// Output:
	// switches and purges: 3 proven: true
	// output: [0 0 0 1 1 1 0 0 0 0] purges: 1
}
