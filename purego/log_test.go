package purego

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/gaussfill/gaussfill/purego/internal/exact"
)

// accuracySamples returns how many random points an accuracy test takes.
func accuracySamples() int {
	switch {
	case *exhaustive:
		return 100 << 16
	case testing.Short():
		return 1 << 11
	}
	return 1 << 16
}

func TestLogIsWithinOneUlp(t *testing.T) {
	worst := 0.0
	check := func(x float64) {
		off := exact.Ulps(Log(x), exact.Of(x).Log())
		if worst = max(worst, off); off >= 1 {
			t.Fatalf("Log(%v) is %v, off by %.2f ulp", x, Log(x), off)
		}
	}
	for _, x := range []float64{0x40p-1074, 0x1p-1022, math.Sqrt2 / 2, 1, math.Sqrt2, 2} {
		for step := range uint64(127) {
			check(math.Float64frombits(math.Float64bits(x) + step - 63))
		}
	}
	check(math.MaxFloat64)
	r := rand.New(rand.NewPCG(1, 2))
	for range accuracySamples() {
		check(math.Float64frombits(1 + r.Uint64N(math.Float64bits(math.MaxFloat64))))
		check(3 * Unit(r.Uint64()))
		check(1 + math.Ldexp(Unit(r.Uint64())-0.5, -r.IntN(50)))
	}
	t.Logf("largest error %.3f ulp", worst)
}

func TestLogSpecialValues(t *testing.T) {
	for _, x := range []float64{0, math.Copysign(0, -1), 1, -1, -5e-324, math.Inf(1), math.Inf(-1), math.NaN()} {
		if got, want := Log(x), math.Log(x); math.Float64bits(got) != math.Float64bits(want) && !(math.IsNaN(got) && math.IsNaN(want)) {
			t.Errorf("Log(%v) is %v, want %v", x, got, want)
		}
	}
}
