package battery

import (
	"fmt"

	"gonum.org/v1/gonum/blas/blas32"
	"gonum.org/v1/gonum/floats"
)

const (
	longBlock = 1 << 17 // Wallace's

	// A side lag is summed over every sideLagStride-th segment only, from the first on, to save time.
	sideLagStride = 16
)

type lag struct {
	distance int
	side     bool
}

// lags has the distances at which the engine's values are related: the two of a
// pair, the lanes, the block or pool, and the long block. Side lags surround them.
var lags = [...]lag{
	{1, false}, {2, true}, {3, true}, {4, true}, {8, true},
	{15, true}, {16, false}, {17, true},
	{31, true}, {32, false}, {33, true},
	{1023, true}, {1024, false}, {1025, true},
	{2047, true}, {2048, false}, {2049, true}, {4096, true},
	{longBlock - 1, true}, {longBlock, false}, {longBlock + 1, true},
}

func (l lag) covers(segmentIndex uint64) bool { return !l.side || segmentIndex%sideLagStride == 0 }

// serialSums holds Σ x[i]·x[i+lag] for x = z and x = z²-1.
type serialSums [2][len(lags)]float64

func (s *serialSums) add(other *serialSums) {
	for p := range s {
		floats.Add(s[p][:], other[p][:])
	}
}

// history holds the latest z and z²-1 of a segment, in rings. float32 halves
// the cost of the products, and its rounding errors average out.
type history [2][]float32

// reserve makes the rings long enough for a segment of length values.
func (h *history) reserve(length int) {
	size := (min(length, lags[len(lags)-1].distance)/tileLen + 2) * tileLen
	if len(h[0]) < size {
		h[0], h[1] = make([]float32, size), make([]float32, size)
	}
}

// tile returns the place of the tile that starts at position start of the segment.
func (h *history) tile(start int) (z, excess []float32) {
	at := start % len(h[0])
	return h[0][at : at+tileLen], h[1][at : at+tileLen]
}

// correlate adds the products of the newest tile with what came before it in the segment.
func (h *history) correlate(sums *serialSums, segmentIndex uint64, start, length int) {
	for p, ring := range h {
		tile := ring[start%len(ring):][:length]
		for i, l := range lags {
			unpaired := max(0, l.distance-start)
			if !l.covers(segmentIndex) || unpaired >= length {
				continue
			}
			later, earlier := tile[unpaired:], ring[(start+unpaired-l.distance)%len(ring):]
			if len(earlier) < len(later) {
				sums[p][i] += dot32(earlier, later)
				later, earlier = later[len(earlier):], ring
			}
			sums[p][i] += dot32(earlier[:len(later)], later)
		}
	}
}

// dot32 multiplies x with the start of y.
func dot32(x, y []float32) float64 {
	return float64(blas32.Implementation().Sdot(len(x), x, 1, y, 1))
}

func serialTests(n uint64) []test {
	var tests []test
	for p, power := range powers[:len(serialSums{})] {
		value, _ := power.standardSum(1)
		variance := power.cumulants()[2]
		for i, l := range lags {
			tests = append(tests, meanTest("serial correlation", fmt.Sprintf("%s, lag %d", power.name, l.distance),
				value.lagProduct(), l.pairs(n), func(t *tally) float64 { return t.serial[p][i] / variance })...)
		}
	}
	return tests
}

// pairs returns the number of products in the sum for n values.
func (l lag) pairs(n uint64) float64 {
	return overSegments(n, func(index uint64, length int) int {
		if !l.covers(index) {
			return 0
		}
		return max(0, length-l.distance)
	})
}
