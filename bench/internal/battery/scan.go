package battery

import "math"

const (
	// laneCount covers the engine's 16 lanes, and their float32 halves.
	laneCount = 32

	// tileLen values are worked on at a time: few enough for the first-level
	// cache, and for their products to be summed accurately in float32.
	tileLen = 1024
)

// segment is the part of a tally that comes from one segment.
type segment struct {
	fine     [fineBins]uint32
	lanes    [laneCount][laneBins]uint32
	outliers outliers
	serial   serialSums
	windows  [len(powers)]windowSums
}

// outliers describes the values beyond the grid, which are counted in its end bins.
type outliers struct {
	largest   float64 // of the finite magnitudes
	notFinite float64
}

func (o *outliers) add(other outliers) {
	o.largest = max(o.largest, other.largest)
	o.notFinite += other.notFinite
}

// replace notes the outlier z and returns the value that stands for it in all
// other tests, so that one NaN does not wipe out every sum.
func (o *outliers) replace(z float64) float64 {
	const lastCentre = gridEnd - fineWidth/2
	if math.IsNaN(z - z) {
		o.notFinite++
		return 0
	}
	o.largest = max(o.largest, z, -z)
	return max(-lastCentre, min(lastCentre, z))
}

// scanner is one worker's memory.
type scanner struct {
	values  [tileLen]float64
	rowSums [len(powers)][tileLen / rowLen]float64
	history history
}

// scan reduces the first length values of stream, which is segment number index.
func (s *scanner) scan(stream Stream, index uint64, length int) *segment {
	seg := new(segment)
	s.history.reserve(length)
	var windows [len(powers)]windowStack
	for start := 0; start < length; start += tileLen {
		count := min(tileLen, length-start)
		stream.Fill(s.values[:count])
		z, excess := s.history.tile(start)
		for i := 0; i < count; i += rowLen {
			row := s.values[i:min(i+rowLen, count)]
			sum1, sum2, sum4 := seg.enterRow(row, z[i:], excess[i:])
			s.rowSums[0][i/rowLen] = sum1
			s.rowSums[1][i/rowLen] = sum2 - rowLen
			s.rowSums[2][i/rowLen] = sum4 - 3*rowLen
		}
		for p := range windows {
			windows[p].push(&seg.windows[p], s.rowSums[p][:count/rowLen])
		}
		s.history.correlate(&seg.serial, index, start, count)
	}
	return seg
}

// enterRow counts one value of each lane, stores z and z²-1, and returns the sums of z, z² and z⁴.
// It is one loop so that the counting and the arithmetic overlap.
func (s *segment) enterRow(row []float64, z, excess []float32) (sum1, sum2, sum4 float64) {
	// Slices of one length need no checks in the loop.
	fine, lanes, z, excess := s.fine[:], s.lanes[:len(row)], z[:len(row)], excess[:len(row)]
	for lane, v := range row {
		bin := fineBin(v)
		for ; bin >= fineBins; bin = fineBin(v) {
			v = s.outliers.replace(v)
		}
		fine[bin]++
		lanes[lane][bin/(fineBins/laneBins)]++
		square := v * v
		sum1 += v
		sum2 += square
		sum4 += square * square
		z[lane], excess[lane] = float32(v), float32(square-1)
	}
	return sum1, sum2, sum4
}
