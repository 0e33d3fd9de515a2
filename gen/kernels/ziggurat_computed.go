package kernels

import (
	"github.com/gaussfill/gaussfill/gen/vec"
	"github.com/gaussfill/gaussfill/purego"
	"github.com/gaussfill/gaussfill/purego/table"
)

const (
	topLayerBits  = (1<<layerBits - 1) << (32 - layerBits)
	droppedBits   = 3                  // of a spline's value, which leaves what fits the high half of a float64
	exponentDelta = (1023 - 127) << 20 // between the biases of the two widths, in that high half

	prefetchBytes = 6144 // far enough ahead to keep main memory busy
)

// spline is explained in gen/derive. Its argument is the layer in the top bits of an integer, as a float.
func spline(t vec.Vec) vec.Vec {
	segment := t.AbsInt().Shr(23)
	coefficient := func(n int) vec.Vec { return vec.Constant(t.Kernel(), table.ZigguratSpline[n][:]).Lookup(segment) }
	return vec.FMA(vec.FMA(coefficient(2), t, coefficient(1)), t, coefficient(0))
}

func computedZiggurat64(k *vec.Kernel, finish finisher) {
	withVectorLanes(k, 0, purego.LaneCount, func(source xoshiro) {
		dst, misses := k.Arg("dst"), k.Arg("misses")
		ahead := prefetchDistance(k, vec.Size64, prefetchBytes)
		advance := func(rows int) {
			dst.Advance(rows * rowBytes)
			misses.Advance(rows * purego.LaneCount / 8)
		}
		// What one stage hands to the next.
		f, laterF, z := k.Uint64(0).Var(), k.Uint64(0).Var(), k.Uint64(0).Var()
		k.SetLanes(vec.Size32, purego.LaneCount)
		top, t, widthTop := k.Uint32(0).Var(), k.Uint32(0).Var(), k.Uint32(0).Var()

		pipeline(k, purego.BlockLen/purego.LaneCount, 1, advance,
			[]stage{
				{3, func(row int) {
					finish(z, dst.At(row*rowBytes))
					prefetchRow(k, dst.Indexed(ahead, 1).Plus(row*rowBytes))
				}},
				{2, func(int) { z.Set(layerPoint64(laterF, widthTop.Unmix())) }},
			},
			[]stage{{1, func(row int) {
				width := spline(t)
				unmixBits(missBits(width)).Store(2, misses.At(row*purego.LaneCount/8))
				// Widening by hand costs half of what the conversion instructions do.
				signAndExponent := top.AndOr(k.SignBit(vec.Size32), k.Uint32(exponentDelta))
				widthTop.Set(width.Shr(droppedBits).AddInt(signAndExponent))
				laterF.Set(f)
			}}},
			[]stage{{0, func(int) {
				word := source.next()
				top.Set(word.MixHighHalves())
				f.Set(oneToTwo(word))
				t.Set(top.AddInt(top).And(k.Uint32(topLayerBits)).FromInt())
			}}},
		)
	})
}

func prefetchRow(k *vec.Kernel, row vec.Addr) {
	for line := 0; line < rowBytes; line += lineBytes {
		k.PrefetchForWrite(row.Plus(line))
	}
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
	withVectorLanes(k, 0, purego.LaneCount, func(source xoshiro) {
		dst, misses := k.Arg("dst"), k.Arg("misses")
		ahead := prefetchDistance(k, vec.Size32, prefetchBytes)
		k.Loop(k.Int(purego.BlockLen), purego.ZigguratGroup32, func() {
			choices := source.next().As(vec.Size32)
			for half, layer := range []vec.Vec{choices.Shl(32 - layerBits), choices.And(k.Uint32(topLayerBits))} {
				width := spline(layer.FromInt()).AndNot(k.Uint32(1<<droppedBits - 1))
				missBits(width).Store(4, misses.At(4*half))
				finish(layerPoint32(source.next().As(vec.Size32), width), dst.At(half*rowBytes))
				prefetchRow(k, dst.Indexed(ahead, 1).Plus(half*rowBytes))
			}
			dst.Advance(2 * rowBytes)
			misses.Advance(purego.ZigguratGroup32 / 8)
		})
	})
}
