package purego

import (
	"math"

	"github.com/gaussfill/gaussfill/purego/table"
)

// Inverse64 makes a block by inversion: each value is the quantile of one uniform.
func Inverse64(dst *[BlockLen]float64, words *[BlockLen]uint64) {
	for i, word := range words {
		dst[i] = Quantile(Unit(word))
	}
}

// InverseWords32 is the number of words in a float32 block: each value takes 32 bits.
const InverseWords32 = BlockLen / 2

// Inverse32 is Inverse64 in float32. The low half of a word comes first.
func Inverse32(dst *[BlockLen]float32, words *[InverseWords32]uint64) {
	for i, word := range words {
		dst[2*i], dst[2*i+1] = deviate32(uint32(word)), deviate32(uint32(word>>32))
	}
}

const (
	// InverseHalf is the float32 just above ½. With ½ itself, the farthest value
	// would need a 33rd binade of its own.
	InverseHalf = 0.5 + 0x1p-24
	// InverseMedianBits is 2³¹ as a float32: a probability of ½, in units of 2⁻³².
	InverseMedianBits = (127 + 31) << 23
	FractionMask32    = 1<<23 - 1

	oneBits32 = 127 << 23
	signBit32 = 1 << 31
)

// deviate32 takes a sign from the top bit, and from the other 31 bits k the
// value that is exceeded with probability (k + ½)/2³².
//
// A uniform near 1 would not fit in a float32, but a small tail probability does.
// And its exponent does the work of a logarithm: each binade has a polynomial of its own.
func deviate32(bits uint32) float32 {
	tail := float32(int32(bits&^signBit32)) + InverseHalf
	depth := InverseMedianBits - math.Float32bits(tail)
	binade := depth >> 23 % uint32(len(table.Inverse32[0]))
	x := math.Float32frombits(depth&FractionMask32|oneBits32) - 1 // 0 at the top of the binade, 1 at its bottom

	c := &table.Inverse32
	z := fma32(c[6][binade], x, c[5][binade])
	z = fma32(z, x, c[4][binade])
	z = fma32(z, x, c[3][binade])
	z = fma32(z, x, c[2][binade])
	z = fma32(z, x, c[1][binade])
	z = fma32(z, x, c[0][binade])
	return math.Float32frombits(math.Float32bits(z) ^ bits&signBit32)
}
