package quant

import (
	"math"
	"slices"
	"testing"

	"github.com/gaussfill/gaussfill/engine"
	"github.com/gaussfill/gaussfill/purego"
)

func logNormals(t *testing.T, n int, mu, sigma float64) []float64 {
	x := make([]float64, n)
	must(t, LogNormal(engine.New(1), x, mu, sigma))
	return x
}

func TestLogNormalIsTheExpOfFillNormal(t *testing.T) {
	for _, c := range [][2]float64{{0, 1}, {0.1, 1.7}, {0.1, 0}, {-730, 10}, {705, 3}, {1e308, 1e308}} {
		want := make([]float64, 2500)
		must(t, engine.New(1).FillNormal(want, c[0], c[1]))
		for i, x := range want {
			want[i] = purego.Exp(x)
		}
		sameBits(t, "LogNormal", logNormals(t, len(want), c[0], c[1]), want)
	}
}

func TestLogNormalOverflowsAndUnderflowsGradually(t *testing.T) {
	x := logNormals(t, 4096, 0, 700)
	subnormal := func(x float64) bool { return 0 < x && x < 0x1p-1022 }
	if slices.Min(x) != 0 || slices.Max(x) != inf || !slices.ContainsFunc(x, subnormal) {
		t.Errorf("values run from %v to %v; want 0, subnormals and +Inf", slices.Min(x), slices.Max(x))
	}
}

func TestLogNormalMoments(t *testing.T) {
	const mu, sigma = 0.1, 0.25
	x := logNormals(t, sampleSize(), mu, sigma)
	for _, k := range []float64{-1, 1, 2, 3} {
		checkMean(t, "a moment", len(x), func(i int) float64 { return math.Pow(x[i], k) }, math.Exp(k*mu+k*k*sigma*sigma/2))
	}
}
