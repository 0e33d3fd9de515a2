package kernels

import (
	"math"

	"github.com/gaussfill/gaussfill/gen/vec"
	"github.com/gaussfill/gaussfill/purego"
	"github.com/gaussfill/gaussfill/purego/table"
)

func wrapped32(radius, angle vec.Vec) vec.Vec {
	k := radius.Kernel()
	const steps = purego.FineMask32 + 1
	const base = 1 << 23 / steps // where a float32 counts in such steps
	fine := angle.AndOr(k.Uint32(purego.FineMask32), k.Float32(base)).Sub(k.Float32(base - 0.5/steps))
	return radius.FromInt().Add(fine)
}

func reduce32(radius, angle vec.Vec) reduced {
	k := radius.Kernel()
	wrapped := wrapped32(radius, angle)
	wrap := wrapped.Sar(31).And(k.Float32(0x1p32))
	power := wrap.Add(wrapped).AddInt(k.Uint32(purego.LogCarry32)).And(k.Uint32(purego.ExponentMask32))
	g := power.Sub(wrap).Sub(wrapped).Mul(k.Uint32(purego.ExponentMask32).SubInt(power))
	shiftedN := k.Float32(0x1p32).SubInt(power).FromInt() // n × 2²³
	return reduced{g.Div(k.Float32(4).Sub(g)), g, shiftedN.Mul(k.Float32(2 * math.Ln2 * 0x1p-23)).Add(g)}
}

func squaredRadius32(r reduced) vec.Vec {
	square := r.s.Mul(r.s)
	return r.s.Mul(square.Mul(horner32(square, table.Atanh32[1:])).Add(r.g)).Add(r.lead)
}

func rotate32(r, _, angle vec.Vec) (first, second vec.Vec) {
	k := r.Kernel()
	x := angle.AndOr(k.Uint32(^uint32(0xff)), k.Uint32(0x80)).FromInt().Mul(k.Float32(0x1p-32))
	square := x.Mul(x)
	sin := x.Mul(horner32(square, table.Sin32[:])).Add(x.Mul(k.Float32(0.5))).Add(x)
	cos := horner32(square, table.Cos32[:])
	r = r.FlipSign(angle.Shl(31 - purego.SignBitAt32))
	return swapIf(angle.Shl(31-purego.SwapBitAt32), r, cos, sin)
}

// horner32 is horner with every product rounded.
func horner32(x vec.Vec, coefficients []float32) vec.Vec {
	k, last := x.Kernel(), len(coefficients)-1
	sum := k.Float32(coefficients[last])
	for i := last - 1; i >= 0; i-- {
		sum = sum.Mul(x).Add(k.Float32(coefficients[i]))
	}
	return sum
}
