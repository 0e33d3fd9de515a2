package derive

import "github.com/gaussfill/gaussfill/gen/derive/precise"

func boxMuller(f *File) {
	// term gives the series of cos(πx/2) for parity 0, and of sin(πx/2)/x for parity 1.
	term := func(parity int) func(int) precise.Real {
		return func(n int) precise.Real {
			c := precise.Of(1 - 2*(n%2))
			for i := range 2*n + parity {
				c = c.Mul(precise.Pi()).Div(precise.Of(2 * (i + 1)))
			}
			return c
		}
	}
	cos := func(degree int) []precise.Real { return economize(term(0), precise.Of(0.5), degree) }
	sin := func(degree int, less float64) []precise.Real {
		c := economize(term(1), precise.Of(0.5), degree)
		c[0] = c[0].Sub(precise.Of(less))
		return c
	}
	const form = " as a polynomial in x², lowest power first, where |x| ≤ ½."
	Array(f, "Cos", "Cos is cos(πx/2)"+form, 4, rounded(cos(7), precise.Real.Float64))
	Array(f, "Sin", "Sin is sin(πx/2)/x − 1"+form, 4, rounded(sin(6, 1), precise.Real.Float64))
	Array(f, "Cos32", "Cos32 is cos(πx/2)"+form, 5, rounded(cos(4), precise.Real.Float32))
	Array(f, "Sin32", "Sin32 is sin(πx/2)/x − 3/2"+form, 4, rounded(sin(3, 1.5), precise.Real.Float32))
}
