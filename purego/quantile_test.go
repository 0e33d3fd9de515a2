package purego

import (
	"flag"
	"math"
	"math/big"
	"math/rand/v2"
	"sync"
	"testing"
)

var exhaustive = flag.Bool("exhaustive", false, "test the quantile at 50 times as many points, and every float32 deviate")

// rootTwoPi comes from the Gauss-Legendre iteration for π, which doubles its digits each time.
var rootTwoPi = sync.OnceValue(func() *big.Float {
	of := func(x float64) *big.Float { return new(big.Float).SetPrec(2400).SetFloat64(x) }
	a, b, t := of(1), of(0).Sqrt(of(0.5)), of(0.25)
	for i := range 12 {
		mean := of(0).SetMantExp(of(0).Add(a, b), -1)
		b.Sqrt(b.Mul(a, b))
		a.Sub(a, mean)
		t.Sub(t, a.SetMantExp(a.Mul(a, a), i))
		a = mean
	}
	return a.Quo(a, t.Sqrt(t.SetMantExp(t, -1)))
})

// quantileError returns the relative error of z as the quantile of p: the
// distance of Φ(z) from p, over the density and z. Φ comes from its Taylor
// series, with enough bits to outlast the cancellation.
func quantileError(p, z float64) float64 {
	precision := 128 + int(1.5*z*z)
	of := func(x float64) *big.Float { return new(big.Float).SetPrec(uint(precision)).SetFloat64(x) }
	sum, term, ratio, part := of(z), of(z), of(z), of(0)
	ratio.Mul(ratio, of(-z/2))
	for n := 1.0; term.MantExp(nil) > -precision; n++ {
		term.Quo(term.Mul(term, ratio), big.NewFloat(n))
		sum.Add(sum, part.Quo(term, big.NewFloat(2*n+1)))
	}
	target := of(p)
	sum.Sub(sum, target.Mul(target.Sub(target, of(0.5)), rootTwoPi()))
	exponent := sum.MantExp(sum)
	mantissa, _ := sum.Float64()
	return math.Abs(mantissa * math.Exp(float64(exponent)*math.Ln2+z*z/2) / z)
}

func TestQuantileErrorIsMeasuredRightly(t *testing.T) {
	// The quantiles are from mpmath.
	for p, z := range map[float64]float64{0x1p-1074: -38.46740561714434625, 1 - 0x1p-53: 8.209536151601386856} {
		if got := quantileError(p, z); got > 0x1p-53 {
			t.Errorf("the rounded quantile of %g has error %g", p, got)
		}
		if got := quantileError(p, z*(1+1e-12)); math.Abs(got-1e-12) > 1e-15 {
			t.Errorf("an error of 1e-12 at %g is measured as %g", p, got)
		}
	}
}

func TestQuantileAccuracy(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	binades := func(from, to float64) float64 { return math.Exp2(from + (to-from)*r.Float64()) }
	seam := 0.5 - math.Sqrt(0.25-QuantileCentralAbove)
	for _, region := range []struct {
		name   string
		points int
		draw   func() float64
	}{
		{"uniform", 4000, func() float64 { return Unit(r.Uint64()) }},
		{"just below a half", 1000, func() float64 { return 0.5 - binades(-54, -2) }},
		{"just above a half", 1000, func() float64 { return 0.5 + binades(-53, -2) }},
		{"at the seam", 500, func() float64 { return seam + (r.Float64()-0.5)*binades(-70, -24) }},
		{"central binades", 2000, func() float64 { return binades(-18, -1) }},
		{"where binades meet", 1000, func() float64 {
			end := math.Ldexp(1, -3-r.IntN(QuantileBinades))
			return end / (0.5 + math.Sqrt(0.25-end)) * (1 + (r.Float64()-0.5)*binades(-52, -40))
		}},
		{"lower binades", 2000, func() float64 { return binades(-60, -2) }},
		{"upper binades", 1000, func() float64 { return 1 - binades(-53, -2) }},
		{"far tail", 60, func() float64 { return binades(-1022, -60) }},
		{"subnormal", 20, func() float64 { return math.Float64frombits(uint64(binades(0, 52))) }},
	} {
		points := region.points
		if *exhaustive {
			points *= 50
		} else if testing.Short() {
			points /= 20
		}
		worst := 0.0
		for range points {
			p := region.draw()
			err := quantileError(p, Quantile(p))
			if !(err <= 2e-15) {
				t.Fatalf("Quantile(%v) = %v has relative error %.3g", p, Quantile(p), err)
			}
			worst = max(worst, err)
		}
		t.Logf("%s: largest error %.3g in %d points", region.name, worst, points)
	}
}

func TestQuantileIsOdd(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for range 10000 {
		p := Unit(r.Uint64() >> (12 + r.IntN(52)))
		if lower, upper := Quantile(p), Quantile(1-p); lower != -upper {
			t.Fatalf("the quantiles of %v and its complement are %v and %v", p, lower, upper)
		}
	}
}
