package battery

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats/scalar"
)

// The wanted values in this file come from SciPy 1.10.

func TestGammaLawMatchesSciPy(t *testing.T) {
	// stats.pearson3, on both sides of the change of formula at skewness 0.02.
	for _, c := range []struct{ x, skew, want float64 }{
		{5, 0, 5.73303e-7}, {-5, 1e-7, 5.73303e-7}, {5, 0.001, 5.85298e-7},
		{-5, 0.019, 3.80915e-7}, {5, 0.019, 8.38822e-7}, {-5, 0.021, 3.64221e-7}, {5, 0.021, 8.71785e-7},
		{-3, 0.5, 9.78522e-6}, {8, 0.5, 5.17907e-8}, {-8, -0.5, 5.17907e-8}, {-4.1, 0.5, 0},
		{math.NaN(), 0.1, 0}, {math.Inf(1), 0.1, 0}, {1e300, 0.1, 0},
	} {
		if got := (law{variance: 1, third: c.skew}).p(c.x); !scalar.EqualWithinRel(got, c.want, 1e-3) {
			t.Errorf("skewness %g: p(%g) = %g, want %g", c.skew, c.x, got, c.want)
		}
	}
}

func TestChiSquareMatchesSciPy(t *testing.T) {
	for _, c := range []struct{ x, freedom, want float64 }{
		{1, 15, 5.07129e-7}, {60, 15, 5.04417e-7}, {7000, 7131, 0.272146}, {7750, 7131, 4.51247e-7},
		{97800, 1e5, 7.25533e-7}, {1<<29 + 150000, 1 << 29, 4.71172e-6},
	} {
		if got := chiSquareLaw(c.freedom).p(c.x); !scalar.EqualWithinRel(got, c.want, 1e-3) {
			t.Errorf("%g degrees of freedom: p(%g) = %g, want %g", c.freedom, c.x, got, c.want)
		}
	}
}

func TestPoissonMatchesSciPy(t *testing.T) {
	for _, c := range []struct{ count, mean, want float64 }{
		{0, 16.9, 9.15068e-8}, {1, 1.38, 1}, {12, 1.38, 5.60053e-8}, {4600, 4924.6, 3.03969e-6},
		{540400, 544108, 4.86189e-7},
		{23215000, 23191000, 6.2681e-07}, // by summing poisson.pmf: poisson.sf is 10% short here
	} {
		if got := poissonP(c.count, c.mean); !scalar.EqualWithinRel(got, c.want, 1e-3) {
			t.Errorf("poissonP(%g, %g) = %g, want %g", c.count, c.mean, got, c.want)
		}
	}
}

func TestAndersonDarlingSurvivalMatchesImhof(t *testing.T) {
	// Imhof's inversion of the characteristic function, with integrate.quad.
	for _, c := range []struct{ x, want float64 }{
		{0.08, 0.9999985667}, {0.3, 0.9381576361}, {1, 0.3572666732},
		{2.492, 0.05002218636}, {6, 9.674519415e-4}, {14, 2.14633e-7},
	} {
		got := andersonDarlingSurvival(c.x)
		if math.Abs(got-c.want) > 1e-4*min(c.want, 1-c.want) {
			t.Errorf("P(A² > %g) = %.10g, want %.10g", c.x, got, c.want)
		}
	}
}

func TestWindowLawMatchesQuadrature(t *testing.T) {
	// stats.chi2(32).expect, of the powers of ((x-32)/8)².
	want := []float64{1, 2.375, 15.46875, 189.48046875}
	_, square := powers[1].standardSum(32)
	for i, got := range []float64{square.mean, square.variance, square.third, square.fourth} {
		if !scalar.EqualWithinRel(got, want[i], 1e-12) {
			t.Errorf("cumulant %d = %v, want %v", i+1, got, want[i])
		}
	}
}
