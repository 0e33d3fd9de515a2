package derive

import "github.com/gaussfill/gaussfill/gen/derive/precise"

func hazard(f *File) {
	writeFraction(f, "InverseExcess", "1/(h − x), where h is the normal density at x ≥ 0 over the mass beyond x", levelling{
		above: 11, below: 10,
		unit: func(y precise.Real) precise.Real { return y },
		point: func(t precise.Real) (x, y precise.Real) {
			one := precise.Of(1)
			x = t.Ldexp(2).Div(one.Sub(t).Add(precise.Of(0x1p-32))) // from 0 to 2^34
			return x, one.Div(one.Div(precise.MillsRatio(x)).Sub(x))
		},
	}.fit())
}
