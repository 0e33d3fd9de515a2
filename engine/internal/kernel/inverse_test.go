package kernel

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/gaussfill/gaussfill/purego"
)

// awkwardProbabilities returns the ends of every range that Quantile tells apart, and what lies outside them all.
func awkwardProbabilities() []float64 {
	var p []float64
	ends := []float64{0, 0x1p-1022, 1, math.MaxFloat64}
	for binade := range purego.QuantileBinades + 1 {
		r := math.Ldexp(0.25, -binade)
		upper := 0.5 + math.Sqrt(0.25-r)
		ends = append(ends, r/upper, upper)
	}
	for _, x := range ends {
		for step := range uint64(128) {
			near := math.Float64frombits(math.Float64bits(x) + step - 64) // NaNs too, below 0 and above the largest
			p = append(p, near, -near)
		}
	}
	for exponent := range 1075 {
		p = append(p, math.Ldexp(1, -exponent), 1-math.Ldexp(1, -exponent))
	}
	return p
}

func TestQuantileMatchesPureGo(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	p := awkwardProbabilities()
	for _, awkward := range awkwardProbabilities() { // each among common values, in any lane
		for range r.IntN(40) {
			p = append(p, r.Float64())
		}
		p = append(p, awkward, math.Float64frombits(r.Uint64()>>2))
	}
	want := make([]float64, len(p))
	purego.Quantiles(want, p)

	onEachSet(t, func(t *testing.T, s Set) {
		got := slices.Clone(p)
		s.Quantile(got, got)
		checkSameBits(t, "in place", got, want)
		for n := range 100 {
			const untouched = 7
			padded, wantPadded := slices.Repeat([]float64{untouched}, n+64), slices.Repeat([]float64{untouched}, n+64)
			from := len(p) - 100*n
			s.Quantile(padded[n%16+1:][:n], p[from:from+n])
			copy(wantPadded[n%16+1:], want[from:from+n])
			checkSameBits(t, fmt.Sprint("length ", n), padded, wantPadded)
		}
	})
}

// inverseWords returns blocks of words: constant ones, each single bit and its
// complement, every depth of either tail alone and among common values, and random ones.
func inverseWords() [][BlockLen]uint64 {
	r := rand.New(rand.NewPCG(3, 4))
	deep64 := func(int) uint64 { return r.Uint64()>>(12+r.IntN(53)) ^ -r.Uint64N(2) }
	deep32 := func() uint64 { return uint64(r.Uint32()>>r.IntN(33) ^ r.Uint32()<<31) }
	rarely := func(word uint64) uint64 {
		if r.IntN(24) == 0 {
			return word
		}
		return r.Uint64()
	}
	var blocks [][BlockLen]uint64
	for _, word := range []func(i int) uint64{
		func(int) uint64 { return 0 },
		func(int) uint64 { return math.MaxUint64 },
		func(i int) uint64 { return 1 << (i % 65) },
		func(i int) uint64 { return ^(1 << (i % 65)) },
		func(i int) uint64 { return rarely(1<<23 - 4 + uint64(i%8)) }, // where the eighth binade ends
		deep64,
		func(i int) uint64 { return rarely(deep64(i)) },
		func(int) uint64 { return deep32()<<32 | deep32() },
		func(i int) uint64 { return rarely(deep32()<<(i%2*32) | 1<<30<<(32-i%2*32)) },
		func(int) uint64 { return r.Uint64() },
	} {
		var block [BlockLen]uint64
		for i := range block {
			block[i] = word(i)
		}
		blocks = append(blocks, block)
	}
	return blocks
}

func TestInverseMatchesPureGo(t *testing.T) {
	onEachSet(t, func(t *testing.T, s Set) {
		for i, words := range inverseWords() {
			checkInverse(t, i, s, func(s Set, dst *[BlockLen]float64) { s.inverse64(dst, &words) })
			checkInverse(t, i, s, func(s Set, dst *[BlockLen]float32) { s.inverse32(dst, (*[purego.InverseWords32]uint64)(words[:])) })
		}
	})
}

func checkInverse[F purego.Float](t *testing.T, block int, s Set, run func(Set, *[BlockLen]F)) {
	t.Helper()
	const margin = 64
	got, want := make([]F, BlockLen+2*margin), make([]F, BlockLen+2*margin)
	run(s, (*[BlockLen]F)(got[margin:]))
	run(PureGo, (*[BlockLen]F)(want[margin:]))
	checkSameBits(t, fmt.Sprintf("%T block %d", got[0], block), got, want)
	if i := slices.IndexFunc(got, func(z F) bool { return !(z > -9 && z < 9) }); i >= 0 {
		t.Fatalf("block %d: value %d is %v", block, i-margin, got[i])
	}
}
