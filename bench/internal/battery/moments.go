package battery

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"
)

const highestMoment = 8

// clipLimits are tried in turn. In a small sample, a high moment is at the mercy of
// the one largest value; clipping z there leaves that to the tail tests.
var clipLimits = []float64{gridEnd, 6, 5, 4.5, 4, 3.5, 3, 2.5, 2}

// momentTests tests the means of the Hermite polynomials z, z²-1, z³-3z, z⁴-6z²+3, ...
// These carry the same facts as the moments, but are uncorrelated.
func momentTests(g *grid, n uint64) []test {
	var tests []test
	for order := 1; order <= highestMoment; order++ {
		for _, limit := range clipLimits {
			scores, term := g.hermiteScores(order, limit)
			// The gamma law can match the fourth cumulant of a heavy tail by accident.
			if null := term.sumOf(float64(n)); !null.reliable() || null.excessKurtosis() > 0.02 {
				continue
			}
			tests = append(tests, meanTest("moments", momentName(order, limit), term, float64(n), func(t *tally) float64 {
				return floats.Dot(scores, t.fine[:])
			})...)
			break
		}
	}
	return tests
}

func momentName(order int, limit float64) string {
	name := fmt.Sprint("order ", order)
	if meanings := []string{"mean", "variance - 1", "skewness", "excess kurtosis"}; order <= len(meanings) {
		name += " (" + meanings[order-1] + ")"
	}
	if limit < gridEnd {
		name += fmt.Sprint(", clipped at ", limit)
	}
	return name
}

// hermiteScores returns the polynomial at each bin's centre, clipped to ±limit, less
// its expectation; and the law of that score for one value.
func (g *grid) hermiteScores(order int, limit float64) ([]float64, law) {
	scores := make([]float64, len(g.prob))
	for bin := range scores {
		scores[bin] = hermite(order, math.Max(-limit, math.Min(limit, g.centre(bin))))
	}
	floats.AddConst(-floats.Dot(scores, g.prob), scores)
	var second, third, fourth float64
	for bin, s := range scores {
		weighted := g.prob[bin] * s * s
		second += weighted
		third += weighted * s
		fourth += weighted * s * s
	}
	return scores, lawOfMoments([]float64{1, 0, second, third, fourth})
}

func hermite(order int, z float64) float64 {
	previous, h := 0.0, 1.0
	for k := range order {
		previous, h = h, z*h-float64(k)*previous
	}
	return h
}
