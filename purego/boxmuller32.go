package purego

import (
	"math"

	"github.com/gaussfill/gaussfill/purego/table"
)

// BoxMullerWords32 is the number of words in a float32 block: each pair takes one.
const BoxMullerWords32 = BlockLen / 2

// A pair has 32 bits for its radius and 32 for its angle. The radius needs more,
// to resolve the tail, and the angle fewer, so the angle's low byte is shared out.
const (
	SignBitAt32 = 7
	SwapBitAt32 = 6
	FineMask32  = 1<<6 - 1 // further bits of the radius

	ExponentMask32 = 0xff << 23
	LogCarry32     = 1<<24 - 0xb504f3 // as LogCarry
)

// BoxMuller32 is BoxMuller64 in float32, without fused operations. A word is two
// 32-bit halves, the low one first. Each 16 words give the radii of 32 pairs, and
// the next 16 their angles.
func BoxMuller32(dst *[BlockLen]float32, words *[BoxMullerWords32]uint64) {
	for at := 0; at < BoxMullerWords32; at += GroupLen {
		dst, words := (*[2 * GroupLen]float32)(dst[2*at:]), (*[GroupLen]uint64)(words[at:])
		var radii [GroupLen]float32
		var angles [GroupLen]uint32
		for i, word := range words[LaneCount:] {
			angles[2*i], angles[2*i+1] = uint32(word), uint32(word>>32)
		}
		for i, angle := range &angles {
			radius := radius32(uint32(words[i/2]>>(i%2*32)), angle)
			radii[i] = math.Float32frombits(math.Float32bits(radius) ^ angle>>SignBitAt32<<31)
		}
		for i, angle := range &angles {
			cos, sin := quarterCosSin32(angle32(angle))
			first := (uint32(i) + angle>>SwapBitAt32*GroupLen) % (2 * GroupLen)
			dst[first], dst[first^GroupLen] = radii[i]*cos, radii[i]*sin
		}
	}
}

// radius32 rounds its square root twice, which always gives the bits of rounding once.
func radius32(radius, angle uint32) float32 {
	return float32(math.Sqrt(float64(squaredRadius32(wrapped32(radius, angle)))))
}

// wrapped32 returns the radius's uniform U in units of 2⁻³², or U − 1 if U > ½.
// So a float32 resolves both its ends: the far tail, and radii near 0.
func wrapped32(radius, angle uint32) float32 {
	fine := float32(float32(int32(angle&FineMask32<<1|1)) / (2 * (FineMask32 + 1)))
	return float32(int32(radius)) + fine
}

// squaredRadius32 is squaredRadius of a wrapped uniform. Its g is exact, even where u is not.
func squaredRadius32(wrapped float32) float32 {
	wrap := math.Float32frombits(uint32(int32(math.Float32bits(wrapped))>>31) & math.Float32bits(0x1p32))
	bits := (math.Float32bits(wrap+wrapped) + LogCarry32) & ExponentMask32
	power, twoOverPower := math.Float32frombits(bits), math.Float32frombits(ExponentMask32-bits)
	n, g := float32(127+32-int32(bits>>23)), float32((power-wrap-wrapped)*twoOverPower)
	s := g / (4 - g)
	square := s * s

	c := &table.Atanh32
	tail := float32(c[3]*square) + c[2]
	tail = float32(tail*square) + c[1]
	return float32(s*(float32(square*tail)+g)) + (float32(n*(2*math.Ln2)) + g)
}

// angle32 turns the top 24 bits, as a signed k, into (k + ½)/2²⁴, exactly.
func angle32(angle uint32) float32 { return float32(int32(angle&^0xff|0x80)) * 0x1p-32 }

// quarterCosSin32 returns cos(πx/2) and sin(πx/2), where |x| ≤ ½.
func quarterCosSin32(x float32) (cos, sin float32) {
	square, c, s := x*x, &table.Cos32, &table.Sin32
	cos = float32(c[4]*square) + c[3]
	cos, sin = float32(cos*square)+c[2], float32(s[3]*square)+s[2]
	cos, sin = float32(cos*square)+c[1], float32(sin*square)+s[1]
	cos, sin = float32(cos*square)+c[0], float32(sin*square)+s[0]
	return cos, float32(x*sin) + x/2 + x // exact terms carry most of π/2
}
