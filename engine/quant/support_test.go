package quant

import (
	"math"
	"testing"

	"github.com/gaussfill/gaussfill/engine"
)

var inf, nan = math.Inf(1), math.NaN()

// standardErrors bounds a normal estimate with a false-alarm rate of 2e-9, which allows for hundreds of comparisons.
const standardErrors = 6

// sampleSize is for statistical tests, whose bounds follow from it.
func sampleSize() int {
	if testing.Short() {
		return 1 << 12
	}
	return 1 << 19
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func sameBits(t testing.TB, what string, got, want []float64) {
	t.Helper()
	for i, x := range want {
		if math.Float64bits(got[i]) != math.Float64bits(x) {
			t.Fatalf("%s: element %d of %d is %v, want %v", what, i, len(want), got[i], x)
		}
	}
}

// normals returns the first n values of engine.New(seed).
func normals(seed uint64, n int) []float64 {
	z := make([]float64, n)
	engine.New(seed).Fill(z)
	return z
}

// checkMean tests the average of sample(0), …, sample(n−1), which are independent.
func checkMean(t *testing.T, what string, n int, sample func(i int) float64, want float64) {
	t.Helper()
	var sum, squares float64
	for i := range n {
		deviation := sample(i) - want
		sum, squares = sum+deviation, squares+deviation*deviation
	}
	if bound := standardErrors * math.Sqrt(squares); !(math.Abs(sum) <= bound) {
		t.Errorf("%s is %v, want %v ± %.2g", what, want+sum/float64(n), want, bound/float64(n))
	}
}

func normalCDF(x float64) float64 { return math.Erfc(-x/math.Sqrt2) / 2 }
