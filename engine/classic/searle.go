package classic

import (
	"fmt"
	"math"
	"slices"

	"github.com/gaussfill/gaussfill/engine"
)

// Points says which point stands for each interval of a [Table]. The figures
// are the moments of order 2 and 4 of 1,000 points; a normal has 1 and 3.
type Points uint8

const (
	Medians         Points = iota // the median of each interval: 0.9987, 2.9646
	MediansOneMean                // but the mean in the last interval of each tail: 0.9997, 2.9872
	MediansTwoMeans               // but the means in the last two: 0.9998, 2.9883
	Means                         // the mean of each interval: 0.9998, 2.9891
	MeansMatchOne                 // but the last point set to match moment 2: 1, 2.9926
	MeansMatchTwo                 // but the last two set to match moments 2 and 4: 1, 3
)

// A Table is the table of Searle (1966): one point for each of N equally likely
// intervals of the normal distribution. It may be shared between goroutines.
// Make one with [NewTable].
type Table struct {
	points []float64
}

// NewTable returns the table of n points of the given kind. n must be even,
// from 2 to 2^24; for MeansMatchTwo at least 8, since no smaller table has two
// points that match both moments.
func NewTable(n int, kind Points) (*Table, error) {
	if n < 2 || n > maxPoints || n%2 != 0 {
		return nil, fmt.Errorf("classic: Searle's table needs an even number of points from 2 to %d, not %d", maxPoints, n)
	}
	// Build the lower half, from the tail inwards: small probabilities are
	// exact to the last bit where those near 1 are not.
	half := make([]float64, n/2, n)
	switch kind {
	case Medians, MediansOneMean, MediansTwoMeans:
		setMedians(half, n)
		setMeans(half[:min(int(kind-Medians), len(half))], n)
	case Means:
		setMeans(half, n)
	case MeansMatchOne:
		setMeans(half, n)
		half[0] = -math.Sqrt(float64(len(half)) - sumOfPowers(half[1:], 2))
	case MeansMatchTwo:
		if n < 8 {
			return nil, fmt.Errorf("classic: Searle's table needs at least 8 points to match two moments, not %d", n)
		}
		setMeans(half, n)
		matchTwoMoments(half)
	default:
		return nil, fmt.Errorf("classic: unknown kind of points %d", kind)
	}
	points := half[:n]
	for i, x := range half {
		points[n-1-i] = -x
	}
	return &Table{points}, nil
}

// setMedians sets dst to the medians of the lowest of n intervals.
func setMedians(dst []float64, n int) {
	for i := range dst {
		dst[i] = (float64(i) + 0.5) / float64(n)
	}
	engine.Quantile(dst, dst)
}

// setMeans sets dst to the means of the lowest of n intervals. That of (a, b)
// is n(φ(a) − φ(b)).
func setMeans(dst []float64, n int) {
	for i := range dst {
		dst[i] = float64(i+1) / float64(n)
	}
	engine.Quantile(dst, dst)
	atStart := 0.0
	for i, end := range dst {
		atEnd := density(end)
		dst[i] = float64(n) * (atStart - atEnd)
		atStart = atEnd
	}
}

// matchTwoMoments moves the two outermost points a and b. Moments 2 and 4 fix
// a² + b² and a⁴ + b⁴, and so (a² − b²)² = 2(a⁴ + b⁴) − (a² + b²)².
func matchTwoMoments(half []float64) {
	squares := float64(len(half)) - sumOfPowers(half[2:], 2)
	fourths := float64(3*len(half)) - sumOfPowers(half[2:], 4)
	gap := math.Sqrt(float64(2*fourths) - float64(squares*squares))
	half[0] = -math.Sqrt((squares + gap) / 2)
	half[1] = -math.Sqrt((squares - gap) / 2)
}

func sumOfPowers(points []float64, order uint) float64 {
	sum := 0.0
	for _, x := range slices.Backward(points) { // smallest first, to lose the least
		power := 1.0
		for range order {
			power = float64(power * x)
		}
		sum += power
	}
	return sum
}

// Points returns a copy of the points, from the lowest interval to the highest.
func (t *Table) Points() []float64 { return slices.Clone(t.points) }

// Moment returns the exact mean of z^order over the table.
func (t *Table) Moment(order uint) float64 {
	if order%2 == 1 {
		return 0
	}
	half := t.points[:len(t.points)/2]
	return sumOfPowers(half, order) / float64(len(half))
}

// NewSearle returns the generator that draws a uniformly chosen point of t.
//
// It has only as many values as t has points, and no tail beyond the last:
// 3.29 for 1,000 medians. With N medians the distribution function is off by
// up to 1/(2N). [Table.Moment] gives the moments.
//
// NewSearle panics if t did not come from [NewTable].
func NewSearle(seed, stream uint64, t *Table) Filler {
	if t == nil || len(t.points) == 0 {
		panic("classic: the Table did not come from NewTable")
	}
	points := t.points
	return &mapped{engine.NewUniform(seed, stream), func(values []float64) {
		for i, u := range values {
			values[i] = points[cell(u, len(points))]
		}
	}}
}
