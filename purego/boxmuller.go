package purego

import (
	"math"

	"github.com/gaussfill/gaussfill/purego/table"
)

const (
	// GroupLen is what two turns of the lanes make in the methods that give pairs:
	// the first values of 16 pairs, and then their second values.
	GroupLen = 2 * LaneCount

	RootTwoBits = 1024<<52 - LogCarry
)

// BoxMuller64 makes a block by the method of Box and Muller (1958): a point at
// distance √(−2 ln U) from the origin, in a uniform direction, has independent
// normal coordinates.
//
// The direction is drawn in the quarter circle about the x axis, where sine and
// cosine are short polynomials. A random sign and a random swap of the two
// coordinates then reach the other three quarters.
func BoxMuller64(dst *[BlockLen]float64, words *[BlockLen]uint64) {
	for at := 0; at < BlockLen; at += GroupLen {
		dst, words := (*[GroupLen]float64)(dst[at:]), (*[GroupLen]uint64)(words[at:])
		var radii [LaneCount]float64 // in a loop of their own, so that many roots are in flight
		for i, word := range words[:LaneCount] {
			radii[i] = flipSign(math.Sqrt(squaredRadius(Unit(word))), word)
		}
		for i, word := range words[LaneCount:] {
			x := Unit(word) - 0.5
			square := x * x
			first := (uint(i) + uint(word>>63)*LaneCount) % GroupLen
			dst[first] = radii[i] * quarterCos(square)
			dst[first^LaneCount] = radii[i] * quarterSin(x, square)
		}
	}
}

// squaredRadius returns −2 ln u for a normal u in (0, 1). It is quicker than Log,
// and the square root that follows halves its somewhat larger error.
//
// Write u as 2⁻ⁿ m/2, with m within a factor of √2 of 2. With g = 2 − m and
// s = g/(2 + m), the result is 2n ln 2 + 4 atanh s. But s is rounded, so the
// leading term 4s is rewritten as g + sg, where that matters little.
func squaredRadius(u float64) float64 {
	carried := math.Float64bits(u) + LogCarry
	m := math.Float64frombits(carried&FractionMask + RootTwoBits)
	n, g := float64(1023-int32(carried>>52)), 2-m
	s := g / (2 + m)
	square := s * s
	return math.FMA(s, math.FMA(square, atanhTail(square), g), math.FMA(n, 2*math.Ln2, g))
}

// quarterCos returns cos(πx/2), given x² ≤ ¼.
func quarterCos(square float64) float64 {
	c := &table.Cos
	sum := math.FMA(c[7], square, c[6])
	sum = math.FMA(sum, square, c[5])
	sum = math.FMA(sum, square, c[4])
	sum = math.FMA(sum, square, c[3])
	sum = math.FMA(sum, square, c[2])
	sum = math.FMA(sum, square, c[1])
	return math.FMA(sum, square, c[0])
}

// quarterSin returns sin(πx/2), given x and x² ≤ ¼.
func quarterSin(x, square float64) float64 {
	c := &table.Sin
	sum := math.FMA(c[6], square, c[5])
	sum = math.FMA(sum, square, c[4])
	sum = math.FMA(sum, square, c[3])
	sum = math.FMA(sum, square, c[2])
	sum = math.FMA(sum, square, c[1])
	return math.FMA(x, math.FMA(sum, square, c[0]), x)
}
