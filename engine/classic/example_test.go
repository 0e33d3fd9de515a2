package classic_test

import (
	"fmt"
	"log"
	"math"

	"github.com/gaussfill/gaussfill/engine"
	"github.com/gaussfill/gaussfill/engine/classic"
)

// The engine's generators and the historical ones are studied through one interface.
func Example() {
	values := make([]float64, 200_000)
	sd := func(g classic.Filler) float64 {
		g.Fill(values)
		sum := 0.0
		for _, z := range values {
			sum += z * z
		}
		return math.Sqrt(sum / float64(len(values)))
	}
	fmt.Printf("ziggurat %.1f\n", sd(engine.New(1)))
	fmt.Printf("Rao      %.1f\n", sd(classic.NewRao(1, 0)))
	// Output:
	// ziggurat 1.0
	// Rao      1.1
}

// A sum of three uniforms has no tail beyond ±3, where 27 normals in 10,000 lie.
func ExampleNewCLT() {
	g, err := classic.NewCLT(1, 0, 3)
	if err != nil {
		log.Fatal(err)
	}
	values := make([]float64, 10_000)
	g.Fill(values)
	beyond := 0
	for _, z := range values {
		if math.Abs(z) > 3 {
			beyond++
		}
	}
	fmt.Println(beyond)
	// Output: 0
}

func ExampleNewTable() {
	table, err := classic.NewTable(1000, classic.Medians)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("moments %.4f and %.4f, last point %.5f\n", table.Moment(2), table.Moment(4), table.Points()[999])
	// Output: moments 0.9987 and 2.9646, last point 3.29053
}

// A table of two medians is a coin with faces ±0.674.
func ExampleNewSearle() {
	table, err := classic.NewTable(2, classic.Medians)
	if err != nil {
		log.Fatal(err)
	}
	values := make([]float64, 3)
	classic.NewSearle(1, 0, table).Fill(values)
	for _, z := range values {
		fmt.Printf("%.3f\n", math.Abs(z))
	}
	// Output:
	// 0.674
	// 0.674
	// 0.674
}
