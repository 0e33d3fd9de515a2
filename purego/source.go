package purego

import "math/bits"

// A stream is cut into blocks that share no state. For each block, the
// counter-based generator Philox4x32-10 (Salmon, Moraes, Dror and Shaw 2011)
// seeds 16 lanes of xoshiro256++ (Blackman and Vigna 2021), which take turns
// to give 64-bit words. So any block can be reached at once, and the words
// come at xoshiro's speed.
const (
	BlockLen  = 2048 // values in a block
	LaneCount = 16   // a property of the stream, whatever the vector width
)

// A Purpose keeps apart the streams that share a seed and a stream number.
type Purpose uint8

const (
	ForUniform Purpose = iota
	ForZiggurat64
	ForZiggurat32
	ForBoxMuller64
	ForBoxMuller32
	ForPolar64
	ForPolar32
	ForWallace64
	ForWallace32
	ForInverse64
	ForInverse32
)

// Counter returns the low half of a block's first Philox counter. Its lowest
// five bits are left to count the 32 calls that seed the lanes.
func Counter(purpose Purpose, block uint64) uint64 {
	return block<<11 | uint64(purpose)<<5
}

// Lanes holds word i of the state of lane j at [i][j].
type Lanes = [4][LaneCount]uint64

// Seed sets the lanes for the block that has the given Counter. Each lane takes
// the low halves of its state from one call of Philox and the high halves from the
// next. Philox is a bijection, so the two cannot both give the forbidden zero state.
func Seed(lanes *Lanes, seed, stream, counter uint64) {
	for lane := range uint64(LaneCount) {
		low := philox(counter+2*lane, stream, seed)
		high := philox(counter+2*lane+1, stream, seed)
		for i := range lanes {
			lanes[i][lane] = uint64(high[i])<<32 | uint64(low[i])
		}
	}
}

// The parameters of Philox4x32-10.
const (
	PhiloxRounds      = 10
	PhiloxMultiplier0 = 0xd2511f53
	PhiloxMultiplier1 = 0xcd9e8d57
	PhiloxWeyl0       = 0x9e3779b9
	PhiloxWeyl1       = 0xbb67ae85
)

// philox takes its counter and key as 64-bit words, the low 32 bits of each first.
func philox(counterLow, counterHigh, key uint64) [4]uint32 {
	x0, x1, x2, x3 := uint32(counterLow), uint32(counterLow>>32), uint32(counterHigh), uint32(counterHigh>>32)
	key0, key1 := uint32(key), uint32(key>>32)
	for range PhiloxRounds {
		high0, low0 := bits.Mul32(x0, PhiloxMultiplier0)
		high1, low1 := bits.Mul32(x2, PhiloxMultiplier1)
		x0, x1, x2, x3 = x1^key0^high1, low1, x3^key1^high0, low0
		key0 += PhiloxWeyl0
		key1 += PhiloxWeyl1
	}
	return [4]uint32{x0, x1, x2, x3}
}

// Words fills dst, whose length is a multiple of LaneCount, with the lanes'
// next words: dst[i] comes from lane i mod LaneCount.
func Words(dst []uint64, lanes *Lanes) {
	for lane := range uint(LaneCount) {
		s := xoshiroOf(lanes, lane)
		for i := lane; i < uint(len(dst)); i += LaneCount {
			dst[i], s = s.next()
		}
		lanes[0][lane], lanes[1][lane], lanes[2][lane], lanes[3][lane] = s.s0, s.s1, s.s2, s.s3
	}
}

// xoshiro is the state of one lane. It goes by value so that it stays in registers.
type xoshiro struct{ s0, s1, s2, s3 uint64 }

func xoshiroOf(lanes *Lanes, lane uint) xoshiro {
	return xoshiro{lanes[0][lane], lanes[1][lane], lanes[2][lane], lanes[3][lane]}
}

func (s xoshiro) next() (uint64, xoshiro) {
	word := bits.RotateLeft64(s.s0+s.s3, 23) + s.s0
	s2, s3 := s.s2^s.s0, s.s3^s.s1
	return word, xoshiro{s.s0 ^ s3, s.s1 ^ s2, s2 ^ s.s1<<17, bits.RotateLeft64(s3, 45)}
}
