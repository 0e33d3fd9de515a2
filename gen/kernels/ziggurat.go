package kernels

import (
	"fmt"

	"github.com/gaussfill/gaussfill/gen/vec"
	"github.com/gaussfill/gaussfill/purego"
	"github.com/gaussfill/gaussfill/purego/table"
)

// The ziggurat is so little arithmetic that its kernels run the source
// themselves, and scale as they go. What takes the time is finding the widths,
// and there are two ways. AVX-512 can look up 32 coefficients in one instruction,
// so it computes widths from the spline that defines them. The others fetch them
// with scalar loads, on units that the source leaves idle, into a scratch array.
var computesWidths = vec.PerISA[bool]{AVX512: true}

// Where widths are fetched: the lanes in a sweep, and the lags of the pipeline.
const (
	sweepLanes = 8
	fetchLag   = 2
	finishLag  = 8
)

// A finisher stores values, scaled if the kernel is one that scales.
type finisher func(z vec.Vec, at vec.Addr)

func ziggurat(size vec.Size, scaled bool, computed, fetched func(*vec.Kernel, finisher)) vec.Description {
	float := fmt.Sprintf("float%d", 8*size)
	name := fmt.Sprintf("Ziggurat%d", 8*size)
	parameters := "dst *[2048]" + float + ", misses *[32]uint64, lanes " + lanesType + ", widths *[4096]float32, scratch *[1024]float32"
	if scaled {
		name, parameters = "Scaled"+name, parameters+", mu, sigma "+float
	}
	return vec.Description{Name: name, Signature: "func(" + parameters + ")", Body: func(k *vec.Kernel) {
		finish := vec.Vec.Store
		if scaled {
			mu, sigma := k.SplatArg("mu"), k.SplatArg("sigma")
			finish = func(z vec.Vec, at vec.Addr) { z.Mul(sigma).Add(mu).Store(at) }
		}
		if computesWidths.For(k) {
			computed(k, finish)
		} else {
			fetched(k, finish)
		}
	}}
}

func ziggurat64(scaled bool) vec.Description {
	return ziggurat(vec.Size64, scaled, computedZiggurat64, fetchedZiggurat64)
}

func ziggurat32(scaled bool) vec.Description {
	return ziggurat(vec.Size32, scaled, computedZiggurat32, fetchedZiggurat32)
}

func layerPoint64(word, width vec.Vec) vec.Vec {
	k := word.Kernel()
	return vec.FNMA(word.AndOr(k.Uint64(purego.FractionMask), k.Float64(1)), width, width)
}

func layerPoint32(bits, width vec.Vec) vec.Vec {
	k := bits.Kernel()
	return bits.Or(k.Uint32(1)).FromInt().Mul(k.Float32(0x1p-31)).Mul(width)
}

func missBits(width vec.Vec) vec.Int { return width.Equal(width.Kernel().Float32(0)).Bits() }

const (
	layerBits     = 11
	topLayerBits  = (1<<layerBits - 1) << (32 - layerBits)
	droppedBits   = 3 // of a spline's value, which leaves what fits the high half of a float64
	exponentDelta = (1023 - 127) << 20
)

// spline takes the layer in the top bits of each lane, and zeros below. See gen/derive.
func spline(layer vec.Vec) vec.Vec {
	t := layer.FromInt()
	segment := t.AbsInt().Shr(23)
	coefficient := func(n int) vec.Vec { return vec.Constant(t.Kernel(), table.ZigguratSpline[n][:]).Lookup(segment) }
	return vec.FMA(vec.FMA(coefficient(2), t, coefficient(1)), t, coefficient(0))
}

func computedZiggurat64(k *vec.Kernel, finish finisher) {
	sweep(k, purego.LaneCount, func(_ int, source xoshiro) {
		dst, misses := k.Arg("dst"), k.Arg("misses")
		k.Loop(k.Int(purego.BlockLen), purego.LaneCount, func() {
			word := source.next()
			top := word.MixHighHalves()
			width := spline(top.AddInt(top).And(k.Uint32(topLayerBits)))
			unmixBits(missBits(width)).Store(2, misses.At(0))
			// Widening by hand costs half of what the conversion instructions do.
			signAndExponent := top.AndOr(k.SignBit(vec.Size32), k.Uint32(exponentDelta))
			finish(layerPoint64(word, width.Shr(droppedBits).AddInt(signAndExponent).Unmix()), dst.At(0))
			dst.Advance(rowBytes)
			misses.Advance(2)
		})
	})
}

// unmixBits puts the 16 bits of a mask of MixHighHalves in order.
func unmixBits(bits vec.Int) vec.Int {
	swap := func(x vec.Int, distance, lower int) vec.Int {
		differ := x.Shr(distance).Xor(x).AndConst(lower)
		return x.Xor(differ).Xor(differ.Shl(distance))
	}
	return swap(swap(bits, 2, 0x0c0c), 4, 0x00f0)
}

func computedZiggurat32(k *vec.Kernel, finish finisher) {
	sweep(k, purego.LaneCount, func(_ int, source xoshiro) {
		dst, misses := k.Arg("dst"), k.Arg("misses")
		k.Loop(k.Int(purego.BlockLen), purego.ZigguratGroup32, func() {
			choices := source.next().As(vec.Size32)
			for half, layer := range []vec.Vec{choices.Shl(32 - layerBits), choices.And(k.Uint32(topLayerBits))} {
				width := spline(layer).AndNot(k.Uint32(1<<droppedBits - 1))
				missBits(width).Store(4, misses.At(4*half))
				finish(layerPoint32(source.next().As(vec.Size32), width), dst.At(half*rowBytes))
			}
			dst.Advance(2 * rowBytes)
			misses.Advance(8)
		})
	})
}

// fetchedZiggurat64 parks each word in dst, where its value will go.
func fetchedZiggurat64(k *vec.Kernel, finish finisher) {
	widths, signAndLayer := k.Arg("widths"), k.TopBitsLoader(1+layerBits)
	sweep(k, sweepLanes, func(firstLane int, source xoshiro) {
		dst, misses, scratch := k.Arg("dst"), k.Arg("misses"), k.Arg("scratch")
		wordsOf := func(row int) vec.Addr { return dst.At(row*rowBytes + 8*firstLane) }
		widthsOf := func(row int) vec.Addr { return scratch.At(row * 4 * sweepLanes) }
		advance := func(rows int) {
			dst.Advance(rows * rowBytes)
			misses.Advance(rows * purego.LaneCount / 8)
			scratch.Advance(rows * 4 * sweepLanes)
		}
		pipeline(k, purego.BlockLen/purego.LaneCount, 2, advance,
			stage{finishLag, func(row int) {
				k.SetLanes(vec.Size32, sweepLanes)
				missBits(k.InMemory(vec.Size32, widthsOf(row))).Store(1, misses.At((row*purego.LaneCount+firstLane)/8))
				k.SetLanes(vec.Size64, sweepLanes)
				finish(layerPoint64(k.InMemory(vec.Size64, wordsOf(row)), k.LoadFloat32(widthsOf(row))), wordsOf(row))
			}},
			stage{0, func(row int) { source.next().Store(wordsOf(row)) }},
			stage{fetchLag, func(row int) {
				for i := range sweepLanes {
					choice := signAndLayer(wordsOf(row).Plus(8*i + 4))
					k.LoadInt(4, widths.Indexed(choice, 4)).Store(4, widthsOf(row).Plus(4*i))
				}
			}},
		)
	})
}

// fetchedZiggurat32 parks the uniform bits in dst, and each layer's number in
// scratch, where its width will go.
func fetchedZiggurat32(k *vec.Kernel, finish finisher) {
	const run = 2 * sweepLanes // values that a sweep has in each half of a group
	widths := k.Arg("widths")
	sweep(k, sweepLanes, func(firstLane int, source xoshiro) {
		dst, misses, scratch := k.Arg("dst"), k.Arg("misses"), k.Arg("scratch")
		index := func(group, half int) int { return (2*group+half)*purego.ZigguratGroup32/2 + 2*firstLane }
		widthsOf := func(group, half int) vec.Addr { return scratch.At((2*group + half) * 4 * run) }
		advance := func(groups int) {
			dst.Advance(groups * 4 * purego.ZigguratGroup32)
			misses.Advance(groups * purego.ZigguratGroup32 / 8)
			scratch.Advance(groups * 2 * 4 * run)
		}
		k.SetLanes(vec.Size32, run)
		pipeline(k, purego.BlockLen/purego.ZigguratGroup32, 1, advance,
			stage{3, func(group int) {
				for half := range 2 {
					at, width := dst.At(4*index(group, half)), k.Load(vec.Size32, widthsOf(group, half))
					missBits(width).Store(run/8, misses.At(index(group, half)/8))
					finish(layerPoint32(k.InMemory(vec.Size32, at), width), at)
				}
			}},
			stage{0, func(group int) {
				choices := source.next().As(vec.Size32)
				choices.And(k.Uint32(1<<layerBits - 1)).Store(widthsOf(group, 0))
				choices.Shr(32 - layerBits).Store(widthsOf(group, 1))
				for half := range 2 {
					source.next().Store(dst.At(4 * index(group, half)))
				}
			}},
			stage{1, func(group int) {
				for i := range 2 * run {
					at := widthsOf(group, 0).Plus(4 * i)
					k.LoadInt(4, widths.Indexed(k.LoadInt(4, at), 4)).Store(4, at)
				}
			}},
		)
	})
}
