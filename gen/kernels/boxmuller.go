package kernels

import (
	"fmt"
	"math"

	"github.com/gaussfill/gaussfill/gen/vec"
	"github.com/gaussfill/gaussfill/purego"
	"github.com/gaussfill/gaussfill/purego/table"
)

const groupBytes = 2 * rowBytes

// pairSteps is a method that turns the bits of a radius and an angle into two values.
type pairSteps struct {
	reduce func(radius, angle vec.Vec) reduced
	square func(reduced) vec.Vec
	rotate func(r, radius, angle vec.Vec) (first, second vec.Vec)
}

var (
	boxMuller64 = boxMuller(vec.Size64, pairSteps{
		func(radius, _ vec.Vec) reduced { return reduce(unit(radius)) }, squaredRadius, rotate64,
	})
	boxMuller32 = boxMuller(vec.Size32, pairSteps{reduce32, squaredRadius32, rotate32})
)

// boxMuller runs the source itself, while the divider is busy. A group's words
// wait in dst, where its values will go.
func boxMuller(size vec.Size, steps pairSteps) vec.Description {
	return vec.Description{
		Name:      fmt.Sprintf("BoxMuller%d", 8*size),
		Signature: fmt.Sprintf("func(dst *[2048]float%d, lanes %s)", 8*size, lanesType),
		Body: func(k *vec.Kernel) {
			lanes := vec.PerISA[int]{AVX2: 4, AVX512: 16, NEON: 4}.For(k)
			sweep(k, lanes, func(firstLane int, source xoshiro) {
				dst := k.Arg("dst")
				at := func(group, row int) vec.Addr { return dst.At(group*groupBytes + row*rowBytes + 8*firstLane) }
				bits := func(group, row int) vec.Vec { return k.InMemory(size, at(group, row)) }
				parts, square, r := newReduced(k, size), k.Float(size, 0).Var(), k.Float(size, 0).Var()
				pipeline(k, purego.BlockLen*int(size)/groupBytes, 1, func(groups int) { dst.Advance(groups * groupBytes) },
					stage{4, func(group int) {
						first, second := steps.rotate(r, bits(group, 0), bits(group, 1))
						first.Store(at(group, 0))
						second.Store(at(group, 1))
					}},
					stage{3, func(int) { r.Set(square.Sqrt()) }},
					stage{2, func(int) { square.Set(steps.square(parts)) }},
					stage{1, func(group int) { parts.set(steps.reduce(bits(group, 0), bits(group, 1))) }},
					stage{0, func(group int) {
						source.next().Store(at(group, 0))
						source.next().Store(at(group, 1))
					}})
			})
		},
	}
}

// reduced is purego.squaredRadius as far as its division. Lead is 2n ln 2 + g.
type reduced struct{ s, g, lead vec.Vec }

func newReduced(k *vec.Kernel, size vec.Size) reduced {
	zero := k.Float(size, 0)
	return reduced{zero.Var(), zero.Var(), zero.Var()}
}

func (r reduced) set(to reduced) {
	r.s.Set(to.s)
	r.g.Set(to.g)
	r.lead.Set(to.lead)
}

func reduce(u vec.Vec) reduced {
	k := u.Kernel()
	carried := u.AddInt(k.Uint64(purego.LogCarry))
	m := carried.And(k.Uint64(purego.FractionMask)).AddInt(k.Uint64(purego.RootTwoBits))
	n := k.Float64(0x1p52 + 1023).Sub(carried.Shr(52).Or(k.Float64(0x1p52)))
	g := k.Float64(2).Sub(m)
	return reduced{g.Div(m.Add(k.Float64(2))), g, vec.FMA(n, k.Float64(2*math.Ln2), g)}
}

func squaredRadius(r reduced) vec.Vec {
	square := r.s.Mul(r.s)
	return vec.FMA(r.s, vec.FMA(square, horner(square, table.Atanh[1:]), r.g), r.lead)
}

func rotate64(r, radius, angle vec.Vec) (first, second vec.Vec) {
	x := unit(angle).Sub(r.Kernel().Float64(0.5))
	square := x.Mul(x)
	sin := vec.FMA(x, horner(square, table.Sin[:]), x)
	return swapIf(angle.Negative(), r.FlipSign(radius), horner(square, table.Cos[:]), sin)
}

// swapIf returns r × cos and r × sin, in the other order where swap holds.
func swapIf(swap vec.Mask, r, cos, sin vec.Vec) (first, second vec.Vec) {
	cos, sin = r.Mul(cos), r.Mul(sin)
	return swap.Select(sin, cos), swap.Select(cos, sin)
}

// horner evaluates a polynomial, given lowest power first, by fused steps.
func horner(x vec.Vec, coefficients []float64) vec.Vec {
	k, last := x.Kernel(), len(coefficients)-1
	sum := k.Float64(coefficients[last])
	for i := last - 1; i >= 0; i-- {
		sum = vec.FMA(sum, x, k.Float64(coefficients[i]))
	}
	return sum
}
