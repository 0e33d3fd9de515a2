// Package exact is the yardstick of the accuracy tests: arithmetic on pairs of
// float64, good to about 100 bits and far quicker than math/big. It shares no
// table and no formula for a function with the code that it measures.
package exact

import "math"

// A Real is the sum of a float64 and a correction of at most half its ulp.
type Real struct{ High, Low float64 }

// Pi and Ln2 are split by the compiler, whose constants have 256 bits or more.
var (
	Pi  = Real{math.Pi, math.Pi - 0x1.921fb54442d18p1}
	Ln2 = Real{math.Ln2, math.Ln2 - 0x1.62e42fefa39efp-1}
)

// Of returns x.
func Of(x float64) Real { return Real{High: x} }

// sum returns a + b without error.
func sum(a, b float64) Real {
	high := a + b
	fromB := high - a
	return Real{high, (a - (high - fromB)) + (b - fromB)}
}

func (x Real) Add(y Real) Real {
	highs, lows := sum(x.High, y.High), sum(x.Low, y.Low)
	highs = sum(highs.High, highs.Low+lows.High)
	return sum(highs.High, highs.Low+lows.Low)
}

func (x Real) Neg() Real       { return Real{-x.High, -x.Low} }
func (x Real) Sub(y Real) Real { return x.Add(y.Neg()) }

func (x Real) Mul(y Real) Real {
	high := float64(x.High * y.High)
	return sum(high, math.FMA(x.High, y.High, -high)+(x.High*y.Low+x.Low*y.High))
}

func (x Real) Div(y Real) Real {
	first := x.High / y.High
	return sum(first, x.Sub(y.Mul(Of(first))).High/y.High)
}

// Sqrt returns the root of a positive x.
func (x Real) Sqrt() Real {
	first := math.Sqrt(x.High)
	return sum(first, x.Sub(Of(first).Mul(Of(first))).High/(2*first))
}

// Ldexp returns x × 2^n.
func (x Real) Ldexp(n int) Real { return Real{math.Ldexp(x.High, n), math.Ldexp(x.Low, n)} }

// taylor returns term + term·ratio/(n+1)…(n+step) + …, each term made from the last in that way.
func taylor(term, ratio Real, n, step int) Real {
	total := term
	for math.Abs(term.High) > 0x1p-106*math.Abs(total.High) {
		divisor := 1
		for range step {
			n++
			divisor *= n
		}
		term = term.Mul(ratio).Div(Of(float64(divisor)))
		total = total.Add(term)
	}
	return total
}

// Exp returns e^x. Below 2^-969 the correction underflows.
func (x Real) Exp() Real {
	n := math.Round(x.High / math.Ln2)
	return taylor(Of(1), x.Sub(Ln2.Mul(Of(n))), 0, 1).Ldexp(int(n))
}

// Log returns the logarithm of a positive x, by a step of Newton's method from math.Log.
func (x Real) Log() Real {
	fraction, n := math.Frexp(x.High)
	if fraction < 0.75 {
		n--
	}
	x = x.Ldexp(-n)
	first := Of(math.Log(x.High))
	excess := x.Sub(Of(1)).Sub(taylor(first, first, 1, 1)) // x − e^first, accurate near 1 too
	return first.Add(Of(excess.High / x.High)).Add(Ln2.Mul(Of(float64(n))))
}

// Sin and Cos are for |x| ≤ 1.

func (x Real) Sin() Real { return taylor(x, x.Mul(x).Neg(), 1, 2) }
func (x Real) Cos() Real { return taylor(Of(1), x.Mul(x).Neg(), 0, 2) }

// Ulps returns the distance of got from want, in units of the spacing of F at want.
// It is +Inf if got is a NaN.
func Ulps[F float32 | float64](got F, want Real) float64 {
	digits, least := 53, -1074
	if _, narrow := any(got).(float32); narrow {
		digits, least = 24, -149
	}
	fraction, exponent := math.Frexp(want.High)
	if math.Abs(fraction) == 0.5 && fraction*want.Low < 0 {
		exponent-- // just below a power of two
	}
	if want.High != 0 {
		least = max(least, exponent-digits)
	}
	distance := math.Abs(math.Ldexp(float64(got)-want.High-want.Low, -least))
	if math.IsNaN(distance) {
		return math.Inf(1)
	}
	return distance
}
