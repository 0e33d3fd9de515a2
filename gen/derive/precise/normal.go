package precise

// MillsRatio returns the normal probability beyond z ≥ 0, divided by the density at z.
func MillsRatio(z Real) Real {
	if z.Less(Of(8)) { // where the series loses at most 50 bits to cancellation
		sum, term, square := z, z, z.Mul(z)
		for n := 3; !term.Negligible(sum); n += 2 {
			term = term.Mul(square).Div(Of(n))
			sum = sum.Add(term)
		}
		return Pi().Ldexp(-1).Sqrt().Mul(square.Ldexp(-1).Exp()).Sub(sum)
	}
	fraction := z // Laplace's continued fraction
	for n := 200; n > 0; n-- {
		fraction = z.Add(Of(n).Div(fraction))
	}
	return Of(1).Div(fraction)
}

// NormalDeviate returns, to 190 bits, the z that a standard normal value
// exceeds with probability p ≤ ½.
func NormalDeviate(p Real) Real {
	// Newton's method on the logarithm of the probability, which is concave:
	// from a start that is too large it falls steadily to the root.
	target := p.Mul(Pi().Ldexp(1).Sqrt()).Log()
	z := p.Ldexp(1).Log().Ldexp(1).Neg().Sqrt()
	for {
		ratio := MillsRatio(z)
		step := ratio.Log().Sub(z.Mul(z).Ldexp(-1)).Sub(target).Mul(ratio)
		z = z.Add(step)
		if step.Abs().Less(Of(0x1p-96)) {
			return z
		}
	}
}
