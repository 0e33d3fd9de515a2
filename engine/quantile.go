package engine

import "fmt"

// Quantile sets dst[i] to Φ⁻¹(p[i]), the value below which a standard normal
// falls with probability p[i]. This is how quasi-Monte Carlo points become
// normal. It runs on the fastest back end, and gives the same bits on all.
//
// The relative error is under 2e-15 for every p in (0, 1). The result is −Inf
// for 0, +Inf for 1, and NaN for a NaN or anything outside [0, 1].
//
// dst may be p itself, but must not otherwise overlap it. Quantile panics,
// before it writes anything, if their lengths differ.
func Quantile(dst, p []float64) {
	if len(dst) != len(p) {
		panic(fmt.Sprintf("gaussfill: Quantile: dst has %d values and p has %d; the lengths must be equal", len(dst), len(p)))
	}
	Auto.set().Quantile(dst, p)
}
