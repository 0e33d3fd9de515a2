package derive

import (
	"math"

	"github.com/gaussfill/gaussfill/gen/derive/precise"
)

func log(f *File) {
	const exponentBits = 11
	high := math.Float64frombits(math.Float64bits(precise.Ln2().Float64()) >> exponentBits << exponentBits)
	Const(f, "LogLn2High", "LogLn2High is ln 2, cut short so that its product with any exponent is exact.", high)
	Const(f, "LogLn2Low", "LogLn2Low is what LogLn2High lacks.", precise.Ln2().Sub(precise.Of(high)).Float64())

	root2, one := precise.Of(2).Sqrt(), precise.Of(1)
	limit := root2.Sub(one).Div(root2.Add(one))
	term := func(n int) precise.Real { return precise.Of(4).Div(precise.Of(2*n + 1)) }
	const meaning = " is 4 atanh(s)/s as a polynomial in s², lowest power first,\nwhere |s| ≤ (√2 − 1)/(√2 + 1)."
	Array(f, "Atanh", "Atanh"+meaning, 4, rounded(economize(term, limit, 7), precise.Real.Float64))
	Array(f, "Atanh32", "Atanh32"+meaning, 4, rounded(economize(term, limit, 3), precise.Real.Float32))
}

// economize returns the polynomial in x² that has the least relative error
// against the series Σ term(n) x²ⁿ for |x| ≤ limit, of those that are exact at 0 and at limit.
func economize(term func(n int) precise.Real, limit precise.Real, degree int) []precise.Real {
	series := fraction{below: []precise.Real{precise.Of(1)}}
	for n := range 40 { // enough for 200 bits in every use
		series.above = append(series.above, term(n))
	}
	return levelling{
		above: degree, pinned: true, unit: func(y precise.Real) precise.Real { return y },
		point: func(t precise.Real) (square, y precise.Real) {
			square = limit.Mul(limit).Mul(t)
			return square, series.at(square)
		},
	}.fit().above
}

func rounded[F float32 | float64](values []precise.Real, round func(precise.Real) F) []F {
	results := make([]F, len(values))
	for i, x := range values {
		results[i] = round(x)
	}
	return results
}
