package battery

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// A pairing lists streams that users expect to be unrelated, and compares each with the one before.
type pairing struct {
	family string
	member func(seed, i uint64) (memberSeed, stream uint64)
}

var pairings = [...]pairing{
	{"neighbouring seeds", func(seed, i uint64) (uint64, uint64) { return seed + i, 0 }},
	{"neighbouring streams", func(seed, i uint64) (uint64, uint64) { return seed, i }},
	{"seed and stream swapped", func(seed, i uint64) (uint64, uint64) {
		a := seed + i/2
		return a + i%2, a + 1 - i%2 // (a, a+1), then (a+1, a)
	}},
}

// neighbourhood returns how many streams a pairing has, and how many values are taken from each.
// These come on top of the n values of the sample: at most n/16 for each pairing.
func neighbourhood(n uint64) (streams, length int) {
	streams = int(min(1024, n/1024))
	return streams, int(min(1<<14, n/16/uint64(streams)))
}

// pairSums describes the streams of one pairing.
type pairSums struct {
	// A score is x·y/|x| for a stream y and its predecessor x. Whatever x is, that is N(0,1).
	scores, squaredScores, largestScore float64
	excessProducts                      float64   // Σ (x²-1)(y²-1)
	firstValues                         []float64 // of each stream
	outliers                            outliers
}

func (p pairing) compare(open Opener, seed, n uint64) pairSums {
	streams, length := neighbourhood(n)
	var sums pairSums
	x, y := make([]float64, length), make([]float64, length)
	for i := range streams {
		x, y = y, x
		open(p.member(seed, uint64(i))).Fill(y)
		for j, v := range y {
			if fineBin(v) >= fineBins {
				v = sums.outliers.replace(v)
				y[j] = v
			}
			if i > 0 {
				sums.excessProducts += (x[j]*x[j] - 1) * (v*v - 1)
			}
		}
		sums.firstValues = append(sums.firstValues, y[0])
		if i > 0 {
			score := floats.Dot(x, y) / math.Sqrt(floats.Dot(x, x))
			sums.scores += score
			sums.squaredScores += score * score
			sums.largestScore = max(sums.largestScore, math.Abs(score))
		}
	}
	return sums
}

func neighbourTests(g *grid, n uint64) []test {
	streams, length := neighbourhood(n)
	pairs, values := float64(streams-1), float64(length)
	square, _ := powers[1].standardSum(1)
	var tests []test
	for i, p := range pairings {
		tests = slices.Concat(tests,
			meanTest(p.family, "z, correlation", law{variance: 1 / values}, pairs,
				func(t *tally) float64 { return t.neighbours[i].scores / math.Sqrt(values) }),
			// This one finds correlations whose signs cancel.
			meanTest(p.family, "z, variance ratio of correlations", chiSquareLaw(1), pairs,
				func(t *tally) float64 { return t.neighbours[i].squaredScores }),
			meanTest(p.family, "z^2, correlation", square.lagProduct(), pairs*values,
				func(t *tally) float64 { return t.neighbours[i].excessProducts / 2 }))
		if streams > 1 {
			tests = append(tests, func(t *tally) Finding {
				f := largestOf(pairs, t.neighbours[i].largestScore)
				f.Family, f.Name = p.family, "z, largest correlation"
				f.Observed /= math.Sqrt(values)
				f.Expected /= math.Sqrt(values)
				return f
			})
		}
		if uint64(streams) >= MinValues {
			tests = append(tests, func(t *tally) Finding {
				counts := make([]float64, fineBins)
				for _, z := range t.neighbours[i].firstValues {
					counts[fineBin(z)]++
				}
				return g.andersonDarling(p.family, "first values, Anderson-Darling", counts)
			})
		}
	}
	return tests
}
