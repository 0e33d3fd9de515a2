package purego

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/gaussfill/gaussfill/purego/internal/exact"
)

// expError returns the error of Exp(x) in ulps, which stop shrinking among the subnormal numbers.
func expError(x float64) float64 {
	// Halving x and scaling keeps the reference clear of overflow and underflow.
	n := int(x / math.Ln2 / 2)
	root := exact.Of(x / 2).Exp().Ldexp(-n)
	want := root.Mul(root)
	_, exponent := math.Frexp(want.High)
	ulp := math.Ldexp(1, max(exponent-53, -1074-2*n))
	return math.Abs(exact.Of(math.Ldexp(Exp(x), -2*n)).Sub(want).High) / ulp
}

func TestExpIsWithinOneUlp(t *testing.T) {
	count := 100_000
	if testing.Short() {
		count = 500
	}
	r := rand.New(rand.NewPCG(1, 2))
	for name, argument := range map[string]func() float64{
		"everywhere":    func() float64 { return 709.78 - 1460*r.Float64() },
		"near 0":        func() float64 { return math.Ldexp(r.NormFloat64(), -r.IntN(60)) },
		"subnormal":     func() float64 { return -707 - 40*r.Float64() },
		"near overflow": func() float64 { return 709.78 - 3*r.Float64() },
		"far from 2ⁿ":   func() float64 { return (float64(r.IntN(2000)-1000) + 0.49 + 0.02*r.Float64()) * math.Ln2 },
	} {
		worst := 0.0
		for range count {
			x := argument()
			if worst = max(worst, expError(x)); !(worst <= 1) {
				t.Fatalf("Exp(%v) = %v is off by %.2f ulp", x, Exp(x), worst)
			}
		}
		t.Logf("%s: at most %.3f ulp", name, worst)
	}
}

func TestExpAtTheEndsOfItsRange(t *testing.T) {
	const lastFinite, lastNotZero = 709.782712893384, -745.1332191019411
	inf := math.Inf(1)
	for _, c := range [][2]float64{
		{0, 1}, {5e-324, 1}, {-1e-17, 1},
		{lastFinite, 1.7976931348622732e308}, {math.Nextafter(lastFinite, inf), inf}, {746, inf}, {2000, inf}, {1e300, inf}, {inf, inf},
		{lastNotZero, 5e-324}, {math.Nextafter(lastNotZero, -inf), 0}, {-746, 0}, {-2000, 0}, {-1e300, 0}, {-inf, 0},
		{-math.NaN(), math.NaN()},
	} {
		if got := Exp(c[0]); math.Float64bits(got) != math.Float64bits(c[1]) {
			t.Errorf("Exp(%v) = %v, want %v", c[0], got, c[1])
		}
	}
}
