package derive

import (
	"fmt"

	"github.com/gaussfill/gaussfill/gen/derive/precise"
)

const (
	centralFrom = 0x1p-10
	tailOrigin  = 2.5

	inverseBinades = 32
	inverseDegree  = 6 // the least that keeps within 1e-6
)

func quantile(f *File) {
	one, half := precise.Of(1), precise.Of(0.5)
	relative := func(y precise.Real) precise.Real { return y }

	Const(f, "QuantileCentralFrom", "QuantileCentralFrom is the least r = p(1 − p) of the central range.", centralFrom)
	writeFraction(f, "QuantileCentral", "Φ⁻¹(p)/(p − ½) as a function of r", levelling{
		above: 15, below: 15, unit: relative,
		point: func(t precise.Real) (r, ratio precise.Real) {
			r = geometric(centralFrom, 0.25, t).Sub(precise.Of(0x1p-80)) // at ¼ the ratio is 0/0
			offset := precise.Of(0.25).Sub(r).Sqrt()
			return r, precise.NormalDeviate(half.Sub(offset)).Div(offset)
		},
	}.fit())

	Const(f, "QuantileTailOrigin", "QuantileTailOrigin is taken from t = √(−ln p), which makes every coefficient positive.", tailOrigin)
	writeFraction(f, "QuantileTail", "−Φ⁻¹(p) as a function of t − QuantileTailOrigin", levelling{
		above: 10, below: 9, unit: relative,
		point: func(s precise.Real) (x, z precise.Real) {
			t := geometric(2.63, 27.3, s) // from the central range to the least subnormal
			return t.Sub(precise.Of(tailOrigin)), precise.NormalDeviate(t.Mul(t).Neg().Exp())
		},
	}.fit())

	writeFraction(f, "QuantileLog", "ln(1 + x) for x from 0 to 1", levelling{
		above: 6, below: 6, unit: func(precise.Real) precise.Real { return one },
		point: func(t precise.Real) (x, y precise.Real) { return geometric(1, 2, t).Sub(one), precise.Ln2().Mul(t) },
	}.fit())
}

// geometric goes from low to high by equal ratios as t goes from 0 to 1.
func geometric(low, high float64, t precise.Real) precise.Real {
	return precise.Of(high).Div(precise.Of(low)).Log().Mul(t).Exp().Mul(precise.Of(low))
}

// writeFraction declares the two polynomials, with a leading zero if that makes them equally long.
func writeFraction(f *File, name, meaning string, q fraction) {
	rounded := func(coefficients []precise.Real) []float64 {
		values := make([]float64, len(q.above))
		for i, c := range coefficients {
			values[i] = c.Float64()
		}
		return values
	}
	Array(f, name+"Numerator", fmt.Sprintf("%sNumerator over %[1]sDenominator is\n%s.", name, meaning), 4, rounded(q.above))
	Array(f, name+"Denominator", name+"Denominator has its lowest power first, as the numerator does.", 4, rounded(q.below))
}

func inverse(f *File) {
	var coefficients [inverseDegree + 1][inverseBinades]float32
	for binade := range inverseBinades {
		for n, c := range binadePolynomial(binade) {
			coefficients[n][binade] = c.Float32()
		}
	}
	// The 64 probabilities that round to ½ get their mean value, so that no value is zero.
	coefficients[0][0] = precise.NormalDeviate(precise.Of(0.5 - 32*0x1p-32)).Float32()

	f.Doc("Inverse32 holds at [n][b] the coefficient of xⁿ in the polynomial for\n−Φ⁻¹((2 − x)/2^(b+2)), where x is from 0 to 1.")
	fmt.Fprintf(f, "var Inverse32 = [%d][%d]float32{\n", len(coefficients), inverseBinades)
	for _, row := range coefficients {
		f.WriteString("{")
		for binade, c := range row {
			if binade%8 == 0 {
				f.WriteString("\n")
			}
			fmt.Fprintf(f, "%v, ", c)
		}
		f.WriteString("\n},\n")
	}
	f.WriteString("}\n")
}

func binadePolynomial(binade int) []precise.Real {
	one := precise.Of(1)
	return levelling{
		above: inverseDegree, pinned: true,
		point: func(x precise.Real) (_, z precise.Real) {
			return x, precise.NormalDeviate(precise.Of(2).Sub(x).Ldexp(-binade - 2))
		},
		unit: func(z precise.Real) precise.Real {
			if z.Less(one) {
				return one
			}
			return z
		},
	}.fit().above
}
