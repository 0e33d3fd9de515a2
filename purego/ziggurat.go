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

// Ziggurat64 makes a block but for its misses, and returns a bit for each
// element of misses that is not zero. Value i comes from word i: from the top,
// a sign bit, 11 bits of layer and 52 of uniform.
func Ziggurat64(dst *[BlockLen]float64, misses *Misses, lanes *Lanes) (groups uint32) {
	clear(misses[:])
	for lane := range uint(LaneCount) {
		source := xoshiroOf(lanes, lane)
		for i := lane; i < BlockLen; i += LaneCount {
			var word uint64
			word, source = source.next()
			width := table.ZigguratWidths[word>>52]
			if math.Float32bits(width) == 0 {
				misses[i/64] |= 1 << (i % 64)
				groups |= 1 << (i / 64)
			}
			dst[i] = layerPoint64(oneToTwo(word), float64(width))
		}
		source.store(lanes, lane)
	}
	return groups
}

// layerPoint64 is width − f×width, rounded once. The kernels fuse that; here
// 1 − f is exact, and adding 0 gives a zero the sign that theirs has.
func layerPoint64(f, width float64) float64 { return float64((1-f)*width) + 0 }

// ZigguratGroup32 is the number of float32 values that three rows of words make:
// a value needs more than 32 bits. The first row chooses layers, and the others are uniforms.
const ZigguratGroup32 = 4 * LaneCount

// Ziggurat32 is Ziggurat64 in float32. The i-th 32 bits of a group's first row
// choose two layers: their lowest 11 for value i, and their highest for value 32+i.
func Ziggurat32(dst *[BlockLen]float32, misses *Misses, lanes *Lanes) (groups uint32) {
	clear(misses[:])
	set := func(i uint, layer, bits uint32) {
		width := table.ZigguratWidths[layer%zigguratChoices]
		if math.Float32bits(width) == 0 {
			misses[i/64] |= 1 << (i % 64)
			groups |= 1 << (i / 64)
		}
		dst[i] = layerPoint32(bits, width)
	}
	for lane := range uint(LaneCount) {
		source := xoshiroOf(lanes, lane)
		for i := 2 * lane; i < BlockLen; i += ZigguratGroup32 {
			var choices, uniforms uint64
			choices, source = source.next()
			uniforms, source = source.next()
			set(i, uint32(choices), uint32(uniforms))
			set(i+1, uint32(choices>>32), uint32(uniforms>>32))
			uniforms, source = source.next()
			set(i+32, uint32(choices>>21), uint32(uniforms))
			set(i+33, uint32(choices>>53), uint32(uniforms>>32))
		}
		source.store(lanes, lane)
	}
	return groups
}

// layerPoint32 reads bits as an odd signed integer, which gives the sign too.
func layerPoint32(bits uint32, width float32) float32 {
	return float32(int32(bits|1)) * 0x1p-31 * width
}
