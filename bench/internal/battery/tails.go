package battery

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"
)

// tailTests counts the values beyond 3, 3.5, 4, ... on each side, for as long as one is
// expected, and judges the largest. These are rare enough for their counts to be Poisson.
func tailTests(g *grid, n uint64) []test {
	var tests []test
	for z := 3.0; z < gridEnd && float64(n)*g.above[g.edgeAt(z)] >= 1; z += 0.5 {
		tests = append(tests,
			countTest(g, n, fmt.Sprint("count below ", -z), 0, g.edgeAt(-z)),
			countTest(g, n, fmt.Sprint("count above ", z), g.edgeAt(z), fineBins))
	}
	return append(tests, largestTest(g, float64(n)), finiteTest)
}

func countTest(g *grid, n uint64, name string, lo, hi int) test {
	expected := float64(n) * g.mass(lo, hi)
	return func(t *tally) Finding {
		count := floats.Sum(t.fine[lo:hi])
		return Finding{"tails", name, count, expected, poissonP(count, expected), true}
	}
}

func largestTest(g *grid, n float64) test {
	return func(t *tally) Finding {
		bin := fineBins - 1
		for t.fine[bin]+t.fine[fineBins-1-bin] == 0 {
			bin--
		}
		f := largestOf(n, max(g.centre(bin), t.outliers.largest))
		f.Family, f.Name = "tails", "largest |z|"
		return f
	}
}

// largestOf judges the largest magnitude of n normals. It gives the median as the expected value.
func largestOf(n, largest float64) Finding {
	median := -distuv.UnitNormal.Quantile(-math.Expm1(-math.Ln2/n) / 2)
	logBelow := n * math.Log1p(-2*distuv.UnitNormal.CDF(-largest))
	return Finding{Observed: largest, Expected: median, P: twoSided(math.Exp(logBelow), -math.Expm1(logBelow))}
}

func finiteTest(t *tally) Finding {
	f := Finding{Family: "tails", Name: "count of NaN and Inf", Observed: t.outliers.notFinite, Discrete: true}
	for _, sums := range t.neighbours {
		f.Observed += sums.outliers.notFinite
	}
	if f.Observed == 0 {
		f.P = 1
	}
	return f
}
