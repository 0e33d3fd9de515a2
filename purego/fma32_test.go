package purego

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"
)

func TestFMA32RoundsOnce(t *testing.T) {
	if got := fma32(4097, 4097, 0x1p-30); got != 16785410 {
		t.Errorf("4097² + 2⁻³⁰ is %.0f, want 16785410", got)
	}
	// Products of 13-bit numbers often fall on a tie, which the addend breaks or leaves.
	r := rand.New(rand.NewPCG(1, 2))
	small := func() float32 { return float32(r.IntN(1<<14) - 1<<13) }
	for range 5000 {
		a, b, c := small(), small(), float32(math.Ldexp(float64(r.IntN(7)-3), -r.IntN(60)))
		want, _ := new(big.Float).SetPrec(200).Add(big.NewFloat(float64(a)*float64(b)), big.NewFloat(float64(c))).Float32()
		if got := fma32(a, b, c); got != want {
			t.Fatalf("%v × %v + %v is %v, want %v", a, b, c, got, want)
		}
	}
}
