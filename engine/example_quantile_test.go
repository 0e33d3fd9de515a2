package engine_test

import (
	"fmt"
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat/distmv"
	"gonum.org/v1/gonum/stat/samplemv"

	"github.com/gaussfill/gaussfill/engine"
)

func ExampleQuantile() {
	z := []float64{0, 1e-300, 0.025, 0.5, 0.975, 1}
	engine.Quantile(z, z)
	fmt.Printf("%.6f\n", z)
	// Output: [-Inf -37.047096 -1.959964 0.000000 1.959964 +Inf]
}

// Quasi-Monte Carlo points fill the unit cube more evenly than random ones, and
// inversion keeps that evenness. Here they estimate the mean of the largest of
// three normal values. As many random points would have a standard error of 0.003.
func ExampleQuantile_halton() {
	const points, dimensions = 1 << 16, 3
	batch := mat.NewDense(points, dimensions, nil)
	samplemv.Halton{
		Kind: samplemv.Owen,
		Q:    distmv.NewUnitUniform(dimensions, nil),
		Src:  rand.NewPCG(1, 2),
	}.Sample(batch)

	z := batch.RawMatrix().Data
	engine.Quantile(z, z)

	sum := 0.0
	for i := 0; i < len(z); i += dimensions {
		sum += max(z[i], z[i+1], z[i+2])
	}
	fmt.Printf("estimate %.3f\n", sum/points)
	fmt.Printf("exact    %.3f\n", 1.5/math.Sqrt(math.Pi))
	// Output:
	// estimate 0.846
	// exact    0.846
}
