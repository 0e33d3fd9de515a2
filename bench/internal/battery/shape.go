package battery

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"
)

// leastExpected values fall in each cell, so that Pearson's statistic is chi-square far into its tails.
const leastExpected = 64

// shapeTests has chi-square tests from coarse cells to the finest that n allows, and Anderson-Darling.
func shapeTests(g *grid, n uint64) []test {
	var tests []test
	finest := leastExpected / float64(n)
	for _, least := range []float64{1.0 / 17, 1.0 / 256, 1.0 / 4096, 0} {
		edges := g.cells(max(least, finest))
		cells := float64(len(edges) - 1)
		tests = append(tests, func(t *tally) Finding {
			x := g.pearson(t.fine[:], edges)
			return Finding{Family: "shape", Name: fmt.Sprintf("chi-square, %.0f cells", cells),
				Observed: x, Expected: cells - 1, P: chiSquareLaw(cells - 1).p(x)}
		})
		if least <= finest {
			break
		}
	}
	return append(tests, func(t *tally) Finding { return g.andersonDarling("shape", "Anderson-Darling", t.fine[:]) })
}

// pearson returns the chi-square statistic of counts, merged into the cells between edges.
func (g *grid) pearson(counts []float64, edges []int) float64 {
	n, sum := floats.Sum(counts), 0.0
	for i, hi := range edges[1:] {
		expected := n * g.mass(edges[i], hi)
		surplus := floats.Sum(counts[edges[i]:hi]) - expected
		sum += surplus * surplus / expected
	}
	return sum
}

// andersonDarling tests A² = n ∫ (Fₙ-Φ)² / (Φ(1-Φ)) dΦ, by the trapezoid rule on the edges of the bins.
func (g *grid) andersonDarling(family, name string, counts []float64) Finding {
	n := floats.Sum(counts)
	var seen, sum float64
	for edge := 1; edge < len(counts); edge++ {
		seen += counts[edge-1]
		surplus := seen - n*g.below[edge]
		if edge > len(counts)/2 {
			surplus = n*g.above[edge] - (n - seen)
		}
		weight := (g.prob[edge-1] + g.prob[edge]) / 2
		sum += weight * surplus * surplus / (n * g.below[edge] * g.above[edge])
	}
	above := andersonDarlingSurvival(sum)
	return Finding{Family: family, Name: name, Observed: sum, Expected: 1, P: twoSided(1-above, above)}
}

// andersonDarlingSurvival returns P(A² > x) for large n, where A² is Σ χ²/(j(j+1)) over j ≥ 1.
//
// Smirnov's formula gives this as an alternating sum of integrals of
// exp(-xu/2) / (πu √|D(u)|), with D(u) = ∏ (1 - u/(j(j+1))), between zeros j and j+1
// of D, for odd j. With u = s(s+1), |D| is |sin πs| / (πu).
func andersonDarlingSurvival(x float64) float64 {
	if x < 0.02 {
		return 1 // to rounding
	}
	const nodes = 128 // of Gauss-Chebyshev quadrature, which suits the poles at both ends
	sum, sign := 0.0, 1.0
	for j := 1.0; x*(j*(j+1)-2)/2 < 45; j += 2 {
		for node := range nodes {
			sin, cos := math.Sincos(math.Pi * (float64(node) + 0.5) / nodes)
			fraction := (1 - cos) / 2
			s := j + fraction
			u := s * (s + 1)
			du := (2*s + 1) * sin / 2
			sum += sign * math.Exp(-x*u/2) * du / math.Sqrt(u*math.Sin(math.Pi*fraction)/math.Pi)
		}
		sign = -sign
	}
	return min(1, sum/nodes)
}
