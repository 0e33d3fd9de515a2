package derive

import "github.com/gaussfill/gaussfill/gen/derive/precise"

func exp(f *File) {
	high := precise.Ln2().Float64()
	Const(f, "ExpLn2High", "ExpLn2High + ExpLn2Low is ln 2 to twice the precision of a float64.", high)
	Const(f, "ExpLn2Low", "ExpLn2Low is what ExpLn2High lacks.", precise.Ln2().Sub(precise.Of(high)).Float64())

	coefficients, term := make([]float64, 12), precise.Of(1)
	for i := range coefficients {
		term = term.Div(precise.Of(i + 2))
		coefficients[i] = term.Float64()
	}
	Array(f, "Exp", "Exp is the polynomial for (e^r − 1 − r)/r² where |r| ≤ ½ ln 2, lowest power first.", 4, coefficients)
}
