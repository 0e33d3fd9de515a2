package classic

import (
	"math"
	"testing"

	"github.com/gaussfill/gaussfill/engine"
)

// The ends of engine.Uniform lie within these.
const (
	smallestUniform = 0x1p-54
	largestUniform  = 1 - 0x1p-53
)

// figures were found by quadrature in SciPy. The tolerance is half the last place given.
type figures map[string]struct{ value, tolerance float64 }

var inversions = []struct {
	name     string
	create   constructor
	quantile func(float64) float64
	want     figures
}{
	{"hastings", NewHastings, hastings, figures{
		"mean": {0, 1e-9}, "s.d.": {1.000045, 5e-7}, "kurtosis": {3.0013, 5e-5}, "CDF error": {1.7e-4, 5e-6},
	}},
	{"rao", NewRao, rao, figures{
		"mean": {0, 1e-9}, "s.d.": {1.065687, 5e-7}, "kurtosis": {4.2, 5e-5}, "CDF error": {9.5e-3, 5e-5},
	}},
	{"kundu", NewKundu, kundu, figures{
		"mean": {-0.00072, 5e-6}, "s.d.": {1.003025, 5e-7}, "skewness": {-0.0181, 5e-5},
		"kurtosis": {3.0309, 5e-5}, "CDF error": {8.5e-4, 5e-6},
	}},
	{"boiroju", NewBoiroju, boiroju, figures{
		"s.d.": {0.996583, 5e-7}, "kurtosis": {2.9064, 5e-5}, "CDF error": {5.0e-3, 5e-5},
	}},
}

func TestInversionsMatchTheirFigures(t *testing.T) {
	for _, c := range inversions {
		t.Run(c.name, func(t *testing.T) {
			// Integrate over u = Φ(z), which spreads the nodes into the tails.
			const step, nodes = 1.0 / 512, 8 * 512
			var moments [5]float64
			cdfError := 0.0
			for i := -nodes; i < nodes; i++ {
				z := (float64(i) + 0.5) * step
				u := normalCDF(z)
				x := c.quantile(u)
				cdfError = max(cdfError, math.Abs(normalCDF(x)-u))
				term := step * density(z)
				for order := range moments {
					moments[order] += term
					term *= x
				}
			}
			m := moments[1]
			variance := moments[2] - m*m
			got := map[string]float64{
				"mean":      m,
				"s.d.":      math.Sqrt(variance),
				"skewness":  (moments[3] - 3*m*moments[2] + 2*m*m*m) / math.Pow(variance, 1.5),
				"kurtosis":  (moments[4] - 4*m*moments[3] + 6*m*m*moments[2] - 3*m*m*m*m) / (variance * variance),
				"CDF error": cdfError,
			}
			for what, want := range c.want {
				near(t, what, got[what], want.value, want.tolerance)
			}
		})
	}
}

func TestInversionsTransformOneUniformEach(t *testing.T) {
	u := draw(engine.NewUniform(3, 4), batch+10)
	for _, c := range inversions {
		for i, z := range draw(c.create(3, 4), len(u)) {
			if want := c.quantile(u[i]); z != want {
				t.Fatalf("%s: value %d is %v, want %v", c.name, i, z, want)
			}
		}
	}
}

func TestInversionsAtTheEnds(t *testing.T) {
	for _, c := range inversions {
		low, high := c.quantile(smallestUniform), c.quantile(largestUniform)
		if !(-25 < low && low < -2.8 && 2.8 < high && high < 25) {
			t.Errorf("%s: the ends are %v and %v", c.name, low, high)
		}
	}
	near(t, "lowest Boiroju value", boiroju(smallestUniform), -2.935, 0.005)
	near(t, "highest Boiroju value", boiroju(largestUniform), 2.895, 0.005)
}

// The plain rule gives +Inf at the largest uniforms, and loses digits long before.
func TestKunduNearOne(t *testing.T) {
	for gap := 0x1p-53; gap < 1; gap *= 2 {
		u := 1 - gap
		want := (math.Log(-math.Log(-math.Expm1(math.Log1p(-gap)/12.9))) - 1.0821) / 0.3807
		near(t, "kundu", kundu(u), want, 1e-12)
	}
}
