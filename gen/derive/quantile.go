package derive

import (
	"fmt"

	"github.com/gaussfill/gaussfill/gen/derive/precise"
)

const (
	centralBinades = 16
	centralDegree  = 5 // of the denominator
	tailOrigin     = 3.5

	inverseBinades = 32
	inverseDegree  = 6 // the least that keeps within 1e-6
)

func relative(y precise.Real) precise.Real { return y }

// centralPiece returns the column of QuantileCentral for a binade.
func centralPiece(binade int) (pairs [centralDegree + 1][2]float64) {
	q := levelling{
		above: centralDegree + 1, below: centralDegree, unit: relative, rounds: 3,
		point: func(t precise.Real) (x, slope precise.Real) {
			m := geometric(1, 2-0x1p-52, t) // at r = ¼ the slope is 0/0
			offset := precise.Of(0.25).Sub(m.Ldexp(-binade - 3)).Sqrt()
			return m.Sub(precise.Of(1)), precise.NormalDeviate(precise.Of(0.5).Sub(offset)).Div(offset)
		},
	}.fit()
	start := q.above[0]
	for n := range pairs {
		above := q.above[n+1]
		if n < centralDegree {
			above = above.Sub(start.Mul(q.below[n+1]))
		}
		pairs[n] = [2]float64{above.Float64(), q.below[n].Float64()}
	}
	pairs[0][1] = start.Float64()
	return pairs
}

func quantile(f *File) {
	one := precise.Of(1)

	var pieces [centralBinades][centralDegree + 1][2]float64
	for binade := range pieces {
		pieces[binade] = centralPiece(binade)
	}
	f.Doc("QuantileCentral gives Φ⁻¹(p)/(p − ½) as s + x·A(x)/B(x), where p(1 − p) is\n(1 + x)/2^(b+3) and x is from 0 to 1. It holds at [n][b] the coefficients of xⁿ\nin A and in B, except that B starts with 1 and s takes that place.")
	fmt.Fprintf(f, "var QuantileCentral = [%d][%d][2]float64{\n", centralDegree+1, centralBinades)
	for n := range centralDegree + 1 {
		f.WriteString("{\n")
		for _, pairs := range pieces {
			fmt.Fprintf(f, "{%v, %v},\n", pairs[n][0], pairs[n][1])
		}
		f.WriteString("},\n")
	}
	f.WriteString("}\n")

	Const(f, "QuantileTailOrigin", "QuantileTailOrigin is taken from t = √(−ln p), which makes every coefficient positive.", tailOrigin)
	writeFraction(f, "QuantileTail", "−Φ⁻¹(p) as a function of t − QuantileTailOrigin", levelling{
		above: 9, below: 8, unit: relative, rounds: 12,
		point: func(s precise.Real) (x, z precise.Real) {
			t := geometric(3.53, 27.3, s) // from the central range to the least subnormal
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
		values := make([]float64, max(len(q.above), len(q.below)))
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
		above: inverseDegree, pinned: true, rounds: 5,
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
