package classic_test

import (
	"fmt"
	"log"
	"math"
	"slices"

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

func ExampleTable_Points() {
	table, err := classic.NewTable(4, classic.Means)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.3f\n", table.Points())
	// Output: [-1.271 -0.325 0.325 1.271]
}

// Matching moments 2 and 4 leaves the higher ones short of 15 and 105.
func ExampleTable_Moment() {
	table, err := classic.NewTable(1000, classic.MeansMatchTwo)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.2f %.2f %.2f %.2f\n", table.Moment(2), table.Moment(4), table.Moment(6), table.Moment(8))
	// Output: 1.00 3.00 14.95 102.53
}

// Hastings's values are near those of exact inversion on the same uniforms.
func ExampleNewHastings() {
	fmt.Printf("%.4f\n", largestInversionError(classic.NewHastings))
	// Output: 0.0004
}

// Kundu's values are near the exact ones in the middle, and drift off in the tails.
func ExampleNewKundu() {
	fmt.Println(largestInversionError(classic.NewKundu) > 0.05)
	// Output: true
}

// Rao's tails are far too long: only one normal in 50 million exceeds 5.5.
func ExampleNewRao() {
	values := sample(classic.NewRao(1, 0), 100_000)
	fmt.Println(slices.Max(values) > 5.5)
	// Output: true
}

// Boiroju's network has no tails.
func ExampleNewBoiroju() {
	values := sample(classic.NewBoiroju(1, 0), 20_000)
	fmt.Printf("from %.1f to %.1f\n", slices.Min(values), slices.Max(values))
	// Output: from -2.9 to 2.9
}

// Bol'shev's values are bounded, as the sum behind them is.
func ExampleNewBolshev() {
	values := sample(classic.NewBolshev(1, 0), 100_000)
	fmt.Println(slices.Min(values) > -4.34, slices.Max(values) < 4.34)
	// Output: true true
}

// The mean size of a normal is √(2/π) = 0.798.
func ExampleNewSigman() {
	values, sum := sample(classic.NewSigman(1, 0), 20_000), 0.0
	for _, z := range values {
		sum += math.Abs(z)
	}
	fmt.Printf("%.1f\n", sum/float64(len(values)))
	// Output: 0.8
}

// The two forms make the same test, so they keep the same proposals.
func ExampleNewSigmanUniform() {
	fmt.Println(slices.Equal(sample(classic.NewSigmanUniform(1, 0), 1000), sample(classic.NewSigman(1, 0), 1000)))
	// Output: true
}

// Resampling repeats values.
func ExampleNewSIR() {
	const n = 20_000
	g, err := classic.NewSIR(1, 0, n)
	if err != nil {
		log.Fatal(err)
	}
	values := sample(g, n)
	slices.Sort(values)
	fmt.Printf("a share of %.1f are copies\n", 1-float64(len(slices.Compact(values)))/n)
	// Output: a share of 0.4 are copies
}

func sample(g classic.Filler, n int) []float64 {
	values := make([]float64, n)
	g.Fill(values)
	return values
}

func largestInversionError(create func(seed, stream uint64) classic.Filler) (largest float64) {
	exact := sample(engine.NewUniform(1, 0), 10_000)
	engine.Quantile(exact, exact)
	for i, z := range sample(create(1, 0), len(exact)) {
		largest = max(largest, math.Abs(z-exact[i]))
	}
	return largest
}
