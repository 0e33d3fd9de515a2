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

// ZigguratWords32 is the number of words in a float32 block: each value takes
// 32 bits for its uniform and 16 for its layer and sign.
const ZigguratWords32 = BlockLen/2 + BlockLen/4

// Misses has bit i%64 of element i/64 set if value i of a block is a miss.
type Misses = [BlockLen / 64]uint64

// Ziggurat64 makes a block but for its misses. From the top, a word is a sign
// bit, 11 bits of layer and 52 of uniform.
func Ziggurat64(dst *[BlockLen]float64, misses *Misses, words *[BlockLen]uint64) {
	clear(misses[:])
	for i, word := range words {
		width := table.ZigguratWidths[word>>52]
		if width == 0 {
			misses[i/64] |= 1 << (i % 64)
		}
		dst[i] = Unit(word) * float64(width)
	}
}

// Ziggurat32 is Ziggurat64 in float32. Value i takes its uniform from the i-th
// 32 bits of the words, and its sign and layer from the top of the i-th 16 bits
// after those.
func Ziggurat32(dst *[BlockLen]float32, misses *Misses, words *[ZigguratWords32]uint64) {
	clear(misses[:])
	for i := range uint(BlockLen) {
		uniform := uint32(words[i/2] >> (i % 2 * 32))
		choice := uint16(words[BlockLen/2+i/4] >> (i % 4 * 16))
		width := table.ZigguratWidths[choice>>4]
		if width == 0 {
			misses[i/64] |= 1 << (i % 64)
		}
		dst[i] = float32(float32(int32(uniform|1))*0x1p-31) * width
	}
}

// flipSign negates x if the top bit of word is set.
func flipSign(x float64, word uint64) float64 {
	return math.Float64frombits(math.Float64bits(x) ^ word&(1<<63))
}
