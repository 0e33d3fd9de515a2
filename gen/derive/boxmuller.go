package derive

import "github.com/gaussfill/gaussfill/gen/derive/precise"

func boxMuller(f *File) {
	// term gives the series of 2 cos(πx/2) for parity 0, and of 2 sin(πx/2)/x for parity 1.
	term := func(parity int) func(int) precise.Real {
		return func(n int) precise.Real {
			c := precise.Of(2 - 4*(n%2))
			for i := range 2*n + parity {
				c = c.Mul(precise.Pi()).Div(precise.Of(2 * (i + 1)))
			}
			return c
		}
	}
	const form = " as a polynomial in x², lowest power first, where |x| ≤ ½."
	const cos, sin = " is 2 cos(πx/2)" + form, " is 2 sin(πx/2)/x" + form
	half := precise.Of(0.5)
	Array(f, "TwiceCos", "TwiceCos"+cos, 4, economize(term(0), half, 7, precise.Real.Float64))
	Array(f, "TwiceSin", "TwiceSin"+sin, 4, economize(term(1), half, 6, precise.Real.Float64))
	Array(f, "TwiceCos32", "TwiceCos32"+cos, 5, economize(term(0), half, 4, precise.Real.Float32))
	Array(f, "TwiceSin32", "TwiceSin32"+sin, 4, economize(term(1), half, 3, precise.Real.Float32))
}
