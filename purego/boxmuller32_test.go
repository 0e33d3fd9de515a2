package purego

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/gaussfill/gaussfill/purego/internal/exact"
)

// exactUniform32 is the uniform of 38 bits, before it is rounded to a float32.
func exactUniform32(radius, angle uint32) exact.Real {
	return exact.Of((float64(uint64(radius)<<6|uint64(angle%64)) + 0.5) / (1 << 38))
}

func exactAngle32(angle uint32) exact.Real {
	return exact.Of((float64(int32(angle)>>8) + 0.5) / (1 << 24))
}

var boxMullerMeter32 = pairMeter[float32, uint32]{
	block: func(inputs [][2]uint32) func(int) (float32, float32) {
		var words [BoxMullerWords32]uint64
		var z [BlockLen]float32
		for i, input := range inputs {
			for j, half := range input {
				at := inGroups(i, 32) + 32*j
				words[at/2] |= uint64(half) << (at % 2 * 32)
			}
		}
		BoxMuller32(&z, &words)
		return func(i int) (float32, float32) { return z[inGroups(i, 32)], z[inGroups(i, 32)+32] }
	},
	want: func(radius, angle uint32) (exact.Real, exact.Real) {
		r := exactRadius(exactUniform32(radius, angle))
		first, second := exactDirection(exactAngle32(angle), angle&0x80 != 0, angle&0x40 != 0)
		return r.Mul(first), r.Mul(second)
	},
}

func TestBoxMuller32IsAccurate(t *testing.T) {
	r, meter := rand.New(rand.NewPCG(3, 4)), boxMullerMeter32
	var forced []uint32
	for bit := range 32 {
		seam := uint32(math.Ldexp(math.Sqrt2, bit))
		forced = append(forced, 1<<bit, ^(1 << bit), 1<<bit-1, -(1 << bit), seam-seam>>22, seam+seam>>22)
	}
	meter.check(t, "forced", crossed(forced, forced))
	stretched := func() uint32 { return r.Uint32()>>(r.IntN(2)*r.IntN(33)) ^ -r.Uint32N(2) }
	meter.check(t, "random", sampled(func() [2]uint32 { return [2]uint32{stretched(), stretched() ^ r.Uint32N(256)} }))

	radii := worstOf(r.Uint32, func(radius uint32) (float64, exact.Real) {
		return float64(radius32(radius, 0)), exactRadius(exactUniform32(radius, 0))
	})
	angles := worstOf(func() uint32 { return r.Uint32() &^ FineMask32 }, func(angle uint32) (float64, exact.Real) {
		cos, sin := quarterCosSin32(angle32(angle))
		wantCos, wantSin := exactDirection(exactAngle32(angle), false, false)
		if angle>>SwapBitAt32%2 == 1 {
			return float64(cos), wantCos
		}
		return float64(sin), wantSin
	})
	meter.check(t, "worst with worst", crossed(radii, angles))

	// Found by crossing every radius with every angle whose errors could add up to as much.
	meter.check(t, "worst of all", [][2]uint32{{0xfeff6959, 0x1ce49f3f}})
}
