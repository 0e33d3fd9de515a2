package battery

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"
)

// Values are counted in equal bins on (-gridEnd, gridEnd). Φ is then needed once
// a bin instead of once a value, and the tests allow exactly for the binning.
const (
	gridEnd   = 8
	fineBits  = 14
	fineBins  = 1 << fineBits
	fineWidth = 2.0 * gridEnd / fineBins
	laneBins  = 128
)

// fineBin returns the bin of z, or at least fineBins if z is off the grid or NaN.
// The shift maps the grid onto one binade, where the leading fraction bits are the bin.
func fineBin(z float64) uint64 {
	const binadeStart = (1023 + 4) << fineBits // the bits of 2*gridEnd, shifted likewise
	return math.Float64bits(z+3*gridEnd)>>(52-fineBits) - binadeStart
}

// grid holds the normal probabilities of a set of bins. The end bins reach to infinity.
type grid struct {
	prob         []float64
	below, above []float64 // the mass on each side of each edge; edge i is the lower one of bin i
}

func newGrid(bins int, isFloat32 bool) *grid {
	g := &grid{make([]float64, bins), make([]float64, bins+1), make([]float64, bins+1)}
	g.above[0], g.below[bins] = 1, 1
	for i := 1; i < bins; i++ {
		edge := float64(i)*g.width() - gridEnd
		if isFloat32 {
			// Half of the gap below the edge is rounded up onto it.
			edge = (edge + float64(math.Nextafter32(float32(edge), -gridEnd))) / 2
		}
		g.below[i], g.above[i] = distuv.UnitNormal.CDF(edge), distuv.UnitNormal.CDF(-edge)
	}
	for i := range g.prob {
		g.prob[i] = g.mass(i, i+1)
	}
	return g
}

func (g *grid) width() float64 { return 2 * gridEnd / float64(len(g.prob)) }

func (g *grid) centre(bin int) float64 { return (float64(bin)+0.5)*g.width() - gridEnd }

// edgeAt returns the number of the edge at z.
func (g *grid) edgeAt(z float64) int { return int((z + gridEnd) / g.width()) }

// mass returns the probability between two edges, without cancellation in either tail.
func (g *grid) mass(lo, hi int) float64 {
	if lo >= len(g.prob)/2 {
		return g.above[lo] - g.above[hi]
	}
	return g.below[hi] - g.below[lo]
}

// cells returns the edges of cells that are symmetric about 0, and each as small as
// it can be with probability at least least. That is, of equal steps in Φ(z).
func (g *grid) cells(least float64) []int {
	bins := len(g.prob)
	edges := []int{0, bins / 2, bins}
	for start, i := bins/2, bins/2+1; g.above[i] >= least; i++ {
		if g.mass(start, i) >= least {
			edges = append(edges, i, bins-i)
			start = i
		}
	}
	slices.Sort(edges)
	return edges
}
