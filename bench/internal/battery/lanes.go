package battery

import (
	"fmt"

	"gonum.org/v1/gonum/floats"
)

// With fewer values in a lane, the steps of its coarse bins show in the p-value of its mean.
const leastInLane = 512

// laneTests tests the mean, variance and shape of each residue of the position, modulo 16 and 32.
func laneTests(g *grid, n uint64) []test {
	var tests []test
	for _, lanes := range []int{laneCount / 2, laneCount} {
		shortest := float64(n / uint64(lanes))
		if shortest < leastInLane {
			continue
		}
		for order, name := range []string{"mean", "variance - 1"} {
			scores, term := g.hermiteScores(order+1, gridEnd)
			tests = append(tests, worstLane(name, lanes, func(counts []float64) Finding {
				size, sum := floats.Sum(counts), floats.Dot(scores, counts)
				return Finding{Observed: sum / size, P: term.sumOf(size).p(sum)}
			}))
		}
		// With fewer cells, the statistic takes too few values near 0.
		if edges := g.cells(leastExpected / shortest); len(edges) > 16 {
			freedom := float64(len(edges) - 2)
			tests = append(tests, worstLane("chi-square", lanes, func(counts []float64) Finding {
				x := g.pearson(counts, edges)
				return Finding{Observed: x, Expected: freedom, P: chiSquareLaw(freedom).p(x)}
			}))
		}
	}
	return tests
}

// worstLane judges each lane's histogram. Lanes are independent, so the p-value of the worst is exact.
func worstLane(name string, lanes int, judge func(counts []float64) Finding) test {
	return func(t *tally) Finding {
		var each Report
		for lane := range lanes {
			counts := make([]float64, laneBins)
			for part := lane; part < laneCount; part += lanes {
				floats.Add(counts, t.lanes[part][:])
			}
			f := judge(counts)
			f.Family, f.Name = "lanes", fmt.Sprintf("%s, worst of %d: lane %d", name, lanes, lane)
			each = append(each, f)
		}
		worst := each.Worst()
		worst.P = anyOf(float64(lanes), worst.P)
		return worst
	}
}
