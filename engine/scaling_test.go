package engine_test

import (
	"math"
	"slices"
	"testing"

	"github.com/gaussfill/gaussfill/engine"
)

func TestFillNormalRoundsTwice(t *testing.T) {
	forEachConfig(t, testFillNormal[float64], testFillNormal[float32])
}

func testFillNormal[F engine.Float](t *testing.T, c engine.Config) {
	// Many blocks, so that the ziggurat's rare values are among them.
	lengths := []int{1, 15, 16, 17, 100, effort(64, 4) * blockLen, 33}
	g := generatorAt[F](t, c, 0)
	for _, n := range lengths {
		start := g.Position()
		got := make([]F, n)
		noError(t, g.FillNormal(got, testMu, testSigma))
		want := valuesAt[F](t, c, start, n+1)
		checkValues(t, got, scaled(want[:n]), "from %d", start)
		checkValues(t, nextValues(g, 1), want[n:], "Fill after FillNormal")
	}
}

func TestSigmaZeroGivesMu(t *testing.T) {
	forEachConfig(t, testSigmaZero[float64], testSigmaZero[float32])
}

func testSigmaZero[F engine.Float](t *testing.T, c engine.Config) {
	const n = 2*blockLen + 7
	for _, mu := range []F{0, -2.5, math.SmallestNonzeroFloat32, math.MaxFloat32} {
		g, got := generatorAt[F](t, c, 3), make([]F, 2*n)
		noError(t, g.FillNormal(got[:n], mu, 0))
		noError(t, g.FillParallel(got[n:], mu, F(math.Copysign(0, -1)), 2))
		checkValues(t, got, slices.Repeat([]F{mu}, 2*n), "mu %v", mu)
		checkPosition(t, g, 3+2*n)
	}
}

func TestBadParametersChangeNothing(t *testing.T) {
	forEachStream(t, testBadParameters[float64], testBadParameters[float32])
}

func testBadParameters[F engine.Float](t *testing.T, c engine.Config) {
	nan, inf := F(math.NaN()), F(math.Inf(1))
	g := generatorAt[F](t, c, 0)
	g.NormFloat64()
	untouched := slices.Repeat([]F{7}, 2*longBlockLen)
	for _, dst := range [][]F{nil, slices.Clone(untouched[:10]), slices.Clone(untouched)} {
		for _, bad := range []struct {
			mu, sigma F
			cause     string
		}{
			{0, -1, "sigma"}, {0, -math.SmallestNonzeroFloat32, "sigma"}, {0, nan, "sigma"}, {0, inf, "sigma"}, {0, -inf, "sigma"},
			{nan, 1, "mu"}, {inf, 1, "mu"}, {-inf, 0, "mu"},
		} {
			checkError(t, g.FillNormal(dst, bad.mu, bad.sigma), bad.cause)
			checkError(t, g.FillParallel(dst, bad.mu, bad.sigma, 2), bad.cause)
		}
		checkError(t, g.FillParallel(dst, 0, 1, -1), "workers")
		checkError(t, g.FillParallel(dst, 0, 1, math.MinInt), "workers")
		checkValues(t, dst, untouched[:len(dst)], "dst after the errors")
	}
	checkPosition(t, g, 1)
	checkValues(t, nextValues(g, 10), valuesAt[F](t, c, 1, 10), "the stream after the errors")
}
