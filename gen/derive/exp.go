package derive

import "github.com/gaussfill/gaussfill/gen/derive/precise"

func exp(f *File) {
	high := precise.Ln2().Float64()
	Const(f, "ExpLn2High", "ExpLn2High + ExpLn2Low is ln 2 to twice the precision of a float64.", high)
	Const(f, "ExpLn2Low", "ExpLn2Low is what ExpLn2High lacks.", precise.Ln2().Sub(precise.Of(high)).Float64())

	one, reach := precise.Of(1), precise.Of(0.3466) // a little over ½ ln 2
	fit := levelling{
		above: 9,
		unit:  func(precise.Real) precise.Real { return one },
		point: func(t precise.Real) (r, y precise.Real) {
			r = t.Ldexp(1).Sub(one).Mul(reach).Add(precise.Of(0x1p-60)) // at 0 the ratio is 0/0
			return r, r.Exp().Sub(one).Sub(r).Div(r.Mul(r))
		},
	}.fit()
	var coefficients []float64
	for _, c := range fit.above {
		coefficients = append(coefficients, c.Float64())
	}
	Array(f, "Exp", "Exp is the polynomial for (e^r − 1 − r)/r² where |r| ≤ ½ ln 2, lowest power first.", 4, coefficients)
}
