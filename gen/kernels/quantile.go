package kernels

import (
	"math"

	"github.com/gaussfill/gaussfill/gen/vec"
	"github.com/gaussfill/gaussfill/purego"
	"github.com/gaussfill/gaussfill/purego/table"
)

var quantiles = vec.Description{
	Name: "Quantiles", Signature: "func(dst, p []float64)", Step: 32,
	Body: func(k *vec.Kernel) {
		quantileLoop(k, k.Arg("p"), k.Len("dst"), func(p vec.Vec) vec.Vec { return p })
	},
}

var quantileChains = vec.Chains{AVX2: 4, AVX512: 4, NEON: 4}

// quantileLoop fills the argument "dst" with the quantiles of the probabilities
// of count elements. It reads them more than once to spare registers, but never
// after it has written their results.
func quantileLoop(k *vec.Kernel, from, count vec.Int, probability func(vec.Vec) vec.Vec) {
	load := func(at vec.Int) vec.Vec { return probability(k.Load(vec.Size64, at.At(0))) }
	dst := k.Arg("dst")
	k.Interleave(quantileChains)
	k.ForEach(count, vec.Size64, func() {
		r := spread(load(from))
		ratio := rational(r, table.QuantileCentralNumerator[:], table.QuantileCentralDenominator[:])
		z := load(from).Sub(k.Float64(0.5)).Mul(ratio)
		k.UnlessAll(isCentral(r), func() {
			mendRegisters(z, from, func(from, parked vec.Int) {
				p := load(from)
				central := isCentral(spread(p))
				k.UnlessAll(central, func() {
					central.Select(k.InMemory(vec.Size64, parked.At(0)), tailQuantile(p)).Store(parked.At(0))
				})
			})
		})
		z.Store(dst.At(0))
		from.Advance(z.Bytes())
		dst.Advance(z.Bytes())
	})
}

// mendRegisters parks z, lets mend change one register of it at a time, and loads
// it back. mend is also given the matching address in the input that starts at from.
func mendRegisters(z vec.Vec, from vec.Int, mend func(from, parked vec.Int)) {
	k, size := z.Kernel(), z.Size()
	lanes, registerBytes := k.Lanes(size), k.RegisterLanes(size)*int(size)
	parked := k.Local(z.Bytes())
	z.Store(parked.At(0))
	from, at := from.Var(), parked.Var()
	k.SetLanes(size, k.RegisterLanes(size))
	k.Loop(k.Int(z.Bytes()), registerBytes, func() {
		mend(from, at)
		from.Advance(registerBytes)
		at.Advance(registerBytes)
	})
	k.SetLanes(size, lanes)
	z.Set(k.InMemory(size, parked.At(0)))
}

// spread returns p(1 − p).
func spread(p vec.Vec) vec.Vec { return vec.FNMA(p, p, p) }

func isCentral(r vec.Vec) vec.Mask { return r.Kernel().Float64(table.QuantileCentralFrom).LessEq(r) }

func tailQuantile(p vec.Vec) vec.Vec {
	k := p.Kernel()
	zero := k.Float64(0)
	tail := p.Min(k.Float64(1).Sub(p))
	tiny := tail.Less(k.Float64(purego.QuantileTiny))
	factor, lifted := tiny.Select(k.Float64(1<<purego.QuantileLift), k.Float64(1)), tiny.Select(k.Float64(purego.QuantileLift*math.Ln2), zero)
	t := lifted.Sub(tailLog(tail.Mul(factor))).Sqrt()
	z := rational(t.Sub(k.Float64(table.QuantileTailOrigin)), table.QuantileTailNumerator[:], table.QuantileTailDenominator[:])
	z = tail.Equal(zero).Select(k.Float64(math.Inf(1)), z).FlipSign(p.Sub(k.Float64(0.5)))
	return zero.LessEq(tail).Select(z, k.Float64(math.NaN()))
}

func tailLog(x vec.Vec) vec.Vec {
	k := x.Kernel()
	exponent := x.Shr(52).Or(k.Float64(0x1p52)).Sub(k.Float64(0x1p52 + 1023))
	fraction := x.AndOr(k.Uint64(purego.FractionMask), k.Float64(1)).Sub(k.Float64(1))
	return vec.FMA(exponent, k.Float64(math.Ln2), rational(fraction, table.QuantileLogNumerator[:], table.QuantileLogDenominator[:]))
}

func rational(x vec.Vec, numerator, denominator []float64) vec.Vec {
	k, last := x.Kernel(), len(numerator)-1
	above, below := k.Float64(numerator[last]), k.Float64(denominator[last])
	for i := last - 1; i >= 0; i-- {
		above, below = vec.FMA(above, x, k.Float64(numerator[i])), vec.FMA(below, x, k.Float64(denominator[i]))
	}
	return above.Div(below)
}
