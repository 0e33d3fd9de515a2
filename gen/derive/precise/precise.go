// Package precise is real arithmetic at 256 bits, with values that read like formulas.
package precise

import (
	"math"
	"math/big"
	"sync"
)

const precision = 256

// A Real is an immutable number. The zero Real is not one: use Of(0).
type Real struct{ value *big.Float }

func blank() *big.Float { return new(big.Float).SetPrec(precision) }

// Of returns x exactly, if it has at most 53 significant bits.
func Of[T int | float32 | float64](x T) Real { return Real{blank().SetFloat64(float64(x))} }

func (x Real) Add(y Real) Real { return Real{blank().Add(x.value, y.value)} }
func (x Real) Sub(y Real) Real { return Real{blank().Sub(x.value, y.value)} }
func (x Real) Mul(y Real) Real { return Real{blank().Mul(x.value, y.value)} }
func (x Real) Div(y Real) Real { return Real{blank().Quo(x.value, y.value)} }
func (x Real) Neg() Real       { return Real{blank().Neg(x.value)} }
func (x Real) Abs() Real       { return Real{blank().Abs(x.value)} }
func (x Real) Sqrt() Real      { return Real{blank().Sqrt(x.value)} }

// Ldexp returns x × 2^n.
func (x Real) Ldexp(n int) Real { return Real{blank().SetMantExp(x.value, n)} }

func (x Real) Sign() int        { return x.value.Sign() }
func (x Real) Less(y Real) bool { return x.value.Cmp(y.value) < 0 }

// Negligible reports whether adding x to sum no longer changes it.
func (x Real) Negligible(sum Real) bool {
	return x.Sign() == 0 || x.value.MantExp(nil) < sum.value.MantExp(nil)-precision
}

// Float64 returns the nearest float64.
func (x Real) Float64() float64 {
	f, _ := x.value.Float64()
	return f
}

// Float32 returns the nearest float32.
func (x Real) Float32() float32 {
	f, _ := x.value.Float32()
	return f
}

// Float32Above returns the least float32 that is not below x.
func (x Real) Float32Above() float32 {
	f, accuracy := x.value.Float32()
	if accuracy == big.Below {
		return math.Nextafter32(f, math.MaxFloat32)
	}
	return f
}

// Uint64 returns the integer part of x.
func (x Real) Uint64() uint64 {
	n, _ := x.value.Uint64()
	return n
}

// Pi returns π, by Machin's formula.
var Pi = sync.OnceValue(func() Real {
	atanOfInverse := func(n int) Real { return oddSeries(Of(1).Div(Of(n)), -1) }
	return atanOfInverse(5).Ldexp(4).Sub(atanOfInverse(239).Ldexp(2))
})

// Ln2 returns the natural logarithm of 2.
var Ln2 = sync.OnceValue(func() Real { return oddSeries(Of(1).Div(Of(3)), +1).Ldexp(1) })

// oddSeries returns x + sign·x³/3 + x⁵/5 + …: atanh x for sign +1, and atan x for −1.
func oddSeries(x Real, sign int) Real {
	sum, power, ratio := x, x, x.Mul(x).Mul(Of(sign))
	for n := 3; !power.Negligible(sum); n += 2 {
		power = power.Mul(ratio)
		sum = sum.Add(power.Div(Of(n)))
	}
	return sum
}

// Log returns the natural logarithm of a positive x.
func (x Real) Log() Real {
	exponent := x.Mul(Of(math.Sqrt2)).value.MantExp(nil) - 1
	m := x.Ldexp(-exponent) // within a factor of √2 of 1
	return oddSeries(m.Sub(Of(1)).Div(m.Add(Of(1))), +1).Ldexp(1).Add(Ln2().Mul(Of(exponent)))
}

// Exp returns e^x.
func (x Real) Exp() Real {
	exponent := int(math.Round(x.Div(Ln2()).Float64()))
	r := x.Sub(Ln2().Mul(Of(exponent)))
	sum, term := Of(1), Of(1)
	for n := 1; !term.Negligible(sum); n++ {
		term = term.Mul(r).Div(Of(n))
		sum = sum.Add(term)
	}
	return sum.Ldexp(exponent)
}
