package study

import (
	"math"
	"slices"
	"testing"

	"github.com/gaussfill/gaussfill/engine"
)

// The expected values in this file are from SciPy 1.10 and NumPy.
var sample = []float64{0.3, -1.2, 2.5, 0.7, -0.4, 1.9, -2.2, 0.1, 0.05, 4.1, -0.8, 1.3}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s = %.15g, want %.15g ± %.2g", what, got, want, tolerance)
	}
}

func TestShape(t *testing.T) {
	s := shapeOf(sample)
	near(t, "mean", s.mean, 0.5291666666666667, 1e-13)
	near(t, "variance", s.variance, 2.9702083333333325, 1e-13)
	near(t, "skewness", s.skewness, 0.507793667499537, 1e-13)
	near(t, "kurtosis", s.kurtosis, 2.809578215788538, 1e-13)
	near(t, "Jarque-Bera", s.jarqueBera(), 0.533839045456399, 1e-13)
	near(t, "AIC", s.aic(), 50.073973428132334, 1e-12)
	near(t, "standard error", average(sample).SE, 0.49751116682051577, 1e-13)
}

func TestQuantileIsType7(t *testing.T) {
	sorted := slices.Sorted(slices.Values(sample))
	for p, want := range map[float64]float64{0: -2.2, 0.01: -2.09, 0.25: -0.5, 0.34: -0.067, 0.5: 0.2, 0.975: 3.66, 1: 4.1} {
		near(t, "quantile", quantile(sorted, p), want, 1e-13)
	}
}

func TestMedianOfEvenlySpacedValues(t *testing.T) {
	x := make([]float64, 100)
	for i := range x {
		x[i] = float64(99-i) / 99
	}
	m := median(x)
	near(t, "median", m.Value, 0.5, 1e-13)
	near(t, "standard error", m.SE, 0.05, 1e-13) // 1/(2√n) for a uniform
}

func TestLjungBox(t *testing.T) {
	r := autocorrelations(sample, 4)
	for i, want := range []float64{-0.4270762262450556, 0.08472286872371043, -0.18362431214012892, 0.03144654088050317} {
		near(t, "autocorrelation", r[i], want, 1e-13)
	}
	near(t, "Q", ljungBox(r, 12), 3.5564123547463145, 1e-13)
}

func TestChiSquareZ(t *testing.T) {
	near(t, "upper tail", chiSquareZ(60, 10), 5.785061005939901, 1e-8)
	near(t, "lower tail", chiSquareZ(50, 100), -4.345330525229939, 1e-8)
	near(t, "past underflow", chiSquareZ(1e6, 100), 37.05, 0.01)
}

func TestThreshold(t *testing.T) { near(t, "threshold", threshold(1000), 4.891638475698591, 1e-9) }

func TestSDLaw(t *testing.T) {
	near(t, "mean", sdLaw(25).mean, 0.9896403755857054, 1e-12)
	near(t, "variance", sdLaw(100).variance, 0.005037687252860023, 1e-12)
}

func TestLawsAgreeWithSimulation(t *testing.T) {
	const n = 10
	shapes := make([]shape, 200_000)
	if testing.Short() {
		shapes = shapes[:5000]
	}
	g, z := engine.New(1), make([]float64, n)
	for i := range shapes {
		g.Fill(z)
		shapes[i] = shapeOf(z)
	}
	for name, c := range map[string]struct {
		law law
		of  func(shape) float64
	}{
		"mean":     {meanLaw(n), func(s shape) float64 { return s.mean }},
		"variance": {varianceLaw(n), func(s shape) float64 { return s.variance }},
		"skewness": {skewnessLaw(n), func(s shape) float64 { return s.skewness }},
		"kurtosis": {kurtosisLaw(n), func(s shape) float64 { return s.kurtosis }},
	} {
		near(t, "Z of the average "+name, c.law.checkAverage(column(shapes, c.of)).Z, 0, 5.5)
		spread := average(column(shapes, func(s shape) float64 { return math.Pow(c.of(s)-c.law.mean, 2) }))
		near(t, "variance of the "+name, spread.Value, c.law.variance, 7*spread.SE)
	}
}

func TestQuantileError(t *testing.T) {
	found := column(sample, func(x float64) float64 { return -1.6 + x/100 })
	q := quantileError(0.05, found, 20_000)
	near(t, "RMSE", q.RMSE.Value, 0.05279033594581143, 1e-13)
	near(t, "expected RMSE", q.RMSE.Expected, 0.014942492189249632, 1e-13)
	near(t, "mean absolute error", q.MAE.Value, 0.050145293618139374, 1e-13)
	near(t, "median absolute percentage error", q.MdAPE.Value, 2.8484982604993188, 1e-11)
}

func TestPosteriorMean(t *testing.T) {
	near(t, "exact value", posteriorLaw().mean, 4.563156763116664, 1e-9)
	near(t, "estimate", posteriorMean(sample).Value, 4.618257859175849, 1e-13)
}

func TestLongRun(t *testing.T) {
	var sums powerSums
	sums.add(sample[:5])
	sums.add(sample[5:])
	sums.add([]float64{-4.05})
	run := sums.longRun()
	for i, want := range []Estimate{
		{4.033461538461538, 1.5788111712244912},
		{48.67319326923075, 27.053745903913512},
		{736.6022746562497, 455.4654747786717},
		{11883.846919659614, 7608.004017275171},
	} {
		near(t, "moment", run.Moments[i].Value, want.Value, 1e-12*want.Value)
		near(t, "standard error", run.Moments[i].SE, want.SE, 1e-12*want.SE)
		near(t, "normal moment", run.Moments[i].Expected, []float64{1, 3, 15, 105}[i], 0)
	}
	near(t, "count in the tail", run.Tail.Value, 2, 0)
	near(t, "largest", run.Largest, 4.1, 0)
}

func TestBootstrapIntervals(t *testing.T) {
	const resamples, n = 10_000, 1e6
	mean, sd := bootstrap(shape{n: n, mean: 2, variance: 9}, resamples, engine.NewUniform(1, 0))
	// The 2.5% point of B standard normal values has a standard error of 2.67/√B.
	tolerance := 5.5 * 2.67 / math.Sqrt(resamples) * 3 / math.Sqrt(n)
	for i, side := range []float64{-1, 1} {
		near(t, "end of the mean's interval", mean[i], 2+side*1.959964*3/math.Sqrt(n), tolerance)
		near(t, "end of the s.d.'s interval", sd[i], 3*[]float64{0.99861408, 1.00138589}[i], tolerance/math.Sqrt2)
	}
}

func TestHistogramBins(t *testing.T) {
	h := Histogram{Low: -1, Width: 1, Counts: make([]int, 3)}
	h.add(sample)
	if want := []int{2, 4, 2}; !slices.Equal(h.Counts, want) || h.Total != len(sample) {
		t.Errorf("counts %v of %d, want %v of %d", h.Counts, h.Total, want, len(sample))
	}
}
