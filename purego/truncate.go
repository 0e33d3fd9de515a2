package purego

import (
	"math"

	"github.com/gaussfill/gaussfill/purego/table"
)

// These kernels invert the distribution function of a truncated normal. Each
// starts from uniforms in dst. Below, φ is the normal density and Q(x) the mass beyond x.

// Fold sets dst[i] to the mass of the nearer tail at the point that cuts an
// interval in the ratio u[i]. below, mass and above are the masses to the left of
// the interval, in it and to its right, and split is the u of the median.
func Fold(dst, u []float64, below, mass, above, split float64) {
	for i, x := range u[:len(dst)] {
		if x < split {
			dst[i] = math.FMA(x, mass, below)
		} else {
			dst[i] = math.FMA(1-x, mass, above)
		}
	}
}

// Unfold replaces the uniforms that Fold read by z, the quantiles of what it wrote, each on its own side.
func Unfold(dst, z []float64, split float64) {
	for i, x := range z[:len(dst)] {
		if dst[i] < split {
			dst[i] = x
		} else {
			dst[i] = -x
		}
	}
}

// NarrowOffsets replaces each u by ½ + v × series(v), where v = start + u×span.
// series is a polynomial, lowest power first, and is not empty.
func NarrowOffsets(dst, series []float64, start, span float64) {
	for i, u := range dst {
		v, sum := math.FMA(u, span, start), 0.0
		for n := len(series) - 1; n >= 0; n-- {
			sum = math.FMA(sum, v, series[n])
		}
		dst[i] = math.FMA(sum, v, 0.5)
	}
}

// Hazard returns φ(x)/Q(x) for x from 0 to 2³⁴, and by how much that exceeds x.
// The derivative of the hazard is the product of the two.
func Hazard(x float64) (hazard, excess float64) {
	excess = rational(x, table.InverseExcessDenominator[:], table.InverseExcessNumerator[:])
	return x + excess, excess
}

// Decay returns −ln(Q(a+t)/Q(a)), the integral of the hazard from a to a+t,
// given the hazards at both. It needs no Q, which underflows, and nothing in it cancels.
func Decay(a, t, hazardAtA, hazard float64) float64 {
	return math.FMA(t, math.FMA(t, 0.5, a), tailLog(hazard/hazardAtA))
}

// TailRefinements is enough for full precision: each cubes the error.
const TailRefinements = 2

// TailOffsets replaces each u by the t at which Q(a+t)/Q(a) = beyond + |far − u|(1 − beyond).
// So far, which is 0 or 1, is the u of the far end of the interval.
// a is at least 1, and hazardAtA and excessAtA are Hazard(a).
func TailOffsets(dst []float64, a, hazardAtA, excessAtA, beyond, far float64) {
	for i, u := range dst {
		target := -tailLog(math.FMA(math.Abs(far-u), 1-beyond, beyond))
		t := tailStep(target, hazardAtA, excessAtA)
		for range TailRefinements {
			hazard, excess := Hazard(a + t)
			t += tailStep(target-Decay(a, t, hazardAtA, hazard), hazard, excess)
		}
		dst[i] = t
	}
}

// tailStep returns the distance over which a hazard that grew in a straight line would add up to lack.
func tailStep(lack, hazard, excess float64) float64 {
	twice := lack + lack
	return twice / (hazard + math.Sqrt(hazard*math.FMA(twice, excess, hazard)))
}

// Place replaces each t by origin + scale×t, kept within [lo, hi].
func Place(dst []float64, origin, scale, lo, hi float64) {
	for i, t := range dst {
		x := math.FMA(t, scale, origin)
		if x < lo {
			x = lo
		}
		if hi < x {
			x = hi
		}
		dst[i] = x
	}
}
