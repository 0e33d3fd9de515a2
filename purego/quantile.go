package purego

import (
	"math"

	"github.com/gaussfill/gaussfill/purego/table"
)

const (
	// Below QuantileTiny a probability is multiplied by 2^QuantileLift before
	// its logarithm is taken, because Log does not take subnormal numbers.
	QuantileTiny = 0x1p-1022
	QuantileLift = 64
)

// Quantile returns Φ⁻¹(p), the z below which a standard normal value falls with
// probability p, with a relative error under 2e-15. It is −Inf at 0, +Inf at 1,
// and NaN outside [0, 1].
//
// Φ⁻¹(p)/(p − ½) is symmetric about ½, and so a function of r = p(1 − p). One
// rational function of r covers all but 0.2% of (0, 1), with no logarithm or root.
// Its degree is high but its coefficients are all positive, so nothing cancels.
func Quantile(p float64) float64 {
	r := math.FMA(-p, p, p)
	if r >= table.QuantileCentralFrom {
		return float64((p - 0.5) * rational(r, table.QuantileCentralNumerator[:], table.QuantileCentralDenominator[:]))
	}
	return tailQuantile(p)
}

// tailQuantile uses t = √(−ln tail), in which the quantile is almost a straight line.
func tailQuantile(p float64) float64 {
	tail, lifted := min(p, 1-p), 0.0
	switch {
	case tail == 0:
		return math.Copysign(math.Inf(1), p-0.5)
	case !(tail > 0):
		return math.NaN()
	case tail < QuantileTiny:
		tail, lifted = tail*(1<<QuantileLift), QuantileLift*math.Ln2
	}
	t := math.Sqrt(lifted - tailLog(tail))
	z := rational(t-table.QuantileTailOrigin, table.QuantileTailNumerator[:], table.QuantileTailDenominator[:])
	return math.Copysign(z, p-0.5)
}

// tailLog returns ln x. Its error is small only beside a logarithm that is far from 0.
func tailLog(x float64) float64 {
	bits := math.Float64bits(x)
	exponent := float64(int(bits>>52) - 1023)
	fraction := math.Float64frombits(bits&FractionMask|oneBits) - 1
	return math.FMA(exponent, math.Ln2, rational(fraction, table.QuantileLogNumerator[:], table.QuantileLogDenominator[:]))
}

// rational divides two polynomials of equal degree, given lowest power first.
func rational(x float64, numerator, denominator []float64) float64 {
	last := len(numerator) - 1
	above, below := numerator[last], denominator[last]
	for i := last - 1; i >= 0; i-- {
		above, below = math.FMA(above, x, numerator[i]), math.FMA(below, x, denominator[i])
	}
	return above / below
}

// Quantiles sets dst[i] to Quantile(p[i]). dst may be p.
func Quantiles(dst, p []float64) {
	for i, x := range p[:len(dst)] {
		dst[i] = Quantile(x)
	}
}
