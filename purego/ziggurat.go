package purego

import (
	"math"

	"github.com/gaussfill/gaussfill/purego/table"
)

// The ziggurat, after McFarland (2016), stacks rectangles of equal area wholly
// under the right half of the normal curve. A value is a uniform point of a
// uniformly chosen layer, with a random sign: one lookup and one product, and no
// test of the point. The choice is among 2,048 but the stack has only 2,043
// layers, because the rest of the area lies between it and the curve. The other
// five choices are misses, and MendZiggurat replaces each with a point of that edge.

// Misses has bit i%64 of element i/64 set if value i of a block is a miss.
type Misses = [BlockLen / 64]uint64

const zigguratChoices = 2048

// Ziggurat64 makes a block but for its misses. From the top, a word is a sign
// bit, 11 bits of layer and 52 of uniform.
func Ziggurat64(dst *[BlockLen]float64, misses *Misses, words *[BlockLen]uint64) {
	clear(misses[:])
	for i, word := range words {
		width := table.ZigguratWidths[word>>52]
		if math.Float32bits(width) == 0 {
			misses[i/64] |= 1 << (i % 64)
		}
		dst[i] = layerPoint64(word, float64(width))
	}
}

// layerPoint64 is width − f×width for an f in [1, 2), rounded once. The kernels
// fuse that; here 1 − f is exact, and adding 0 gives a zero the sign that theirs has.
func layerPoint64(word uint64, width float64) float64 {
	f := math.Float64frombits(word&FractionMask | oneBits)
	return float64((1-f)*width) + 0
}

// A float32 value needs more than 32 bits, so three rows of words make a group
// of 64 values: a row that chooses layers, and then two of uniforms.
const (
	ZigguratGroup32 = 4 * LaneCount
	ZigguratWords32 = BlockLen / ZigguratGroup32 * 3 * LaneCount
)

// Ziggurat32 is Ziggurat64 in float32. The i-th 32 bits of a group's first row
// choose two layers: their lowest 11 for value i, and their highest for value 32+i.
func Ziggurat32(dst *[BlockLen]float32, misses *Misses, words *[ZigguratWords32]uint64) {
	for group := range misses {
		rows := (*[3 * LaneCount]uint64)(words[group*3*LaneCount:])
		values := (*[ZigguratGroup32]float32)(dst[group*ZigguratGroup32:])
		misses[group] = 0
		set := func(i uint, layer, bits uint32) {
			width := table.ZigguratWidths[layer%zigguratChoices]
			if math.Float32bits(width) == 0 {
				misses[group] |= 1 << i
			}
			values[i] = layerPoint32(bits, width)
		}
		for lane := range uint(LaneCount) {
			choices, first, second := rows[lane], rows[LaneCount+lane], rows[2*LaneCount+lane]
			set(2*lane, uint32(choices), uint32(first))
			set(2*lane+1, uint32(choices>>32), uint32(first>>32))
			set(2*lane+32, uint32(choices>>21), uint32(second))
			set(2*lane+33, uint32(choices>>53), uint32(second>>32))
		}
	}
}

// layerPoint32 reads bits as an odd signed integer, which gives the sign too.
func layerPoint32(bits uint32, width float32) float32 {
	return float32(int32(bits|1)) * 0x1p-31 * width
}
