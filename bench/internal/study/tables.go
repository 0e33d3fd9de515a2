package study

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/gaussfill/gaussfill/engine/classic"
)

// Orders are the moments of study 2, table moments (Searle 1966).
var Orders = [...]int{2, 4, 6, 8}

// TailStart is where the tail of a long run begins, in standard deviations.
const TailStart = 4

// TableMoments holds the exact moments of a table, one for each of Orders.
type TableMoments struct {
	Points  int                  `json:"points"`
	Last    float64              `json:"last"`
	Moments [len(Orders)]float64 `json:"moments"`
	Bias    [len(Orders)]float64 `json:"bias"`
}

func tableMoments(table *classic.Table) *TableMoments {
	if table == nil {
		return nil
	}
	points := table.Points()
	t := &TableMoments{Points: len(points), Last: points[len(points)-1]}
	for i, order := range Orders {
		t.Moments[i] = table.Moment(uint(order))
		t.Bias[i] = t.Moments[i] - NormalMoment(order)
	}
	return t
}

// NormalMoment returns the standard normal moment of an even order.
func NormalMoment(order int) float64 {
	moment := 1.0
	for k := order - 1; k > 1; k -= 2 {
		moment *= float64(k)
	}
	return moment
}

// LongRun holds the same moments for any generator, from all the values of
// its timed runs, and a look at its tails.
type LongRun struct {
	Values  float64            `json:"values"`
	Moments [len(Orders)]Check `json:"moments"`
	Tail    Check              `json:"tail"` // the count beyond ±TailStart
	Largest float64            `json:"largest"`
}

// powerSums accumulates a long run.
type powerSums struct {
	n, tail, largest float64
	sums, squares    [len(Orders)]float64
}

func (s *powerSums) add(values []float64) {
	var s2, s4, s6, s8, s12, s16 float64
	noteworthy := min(s.largest, TailStart)
	for _, z := range values {
		z2 := z * z
		z4 := z2 * z2
		z6, z8 := z4*z2, z4*z4
		s2, s4, s6, s8, s12, s16 = s2+z2, s4+z4, s6+z6, s8+z8, s12+z6*z6, s16+z8*z8
		if size := math.Abs(z); size > noteworthy {
			s.largest = max(s.largest, size)
			noteworthy = min(s.largest, TailStart)
			if size > TailStart {
				s.tail++
			}
		}
	}
	s.n += float64(len(values))
	sums, squares := [...]float64{s2, s4, s6, s8}, [...]float64{s4, s8, s12, s16}
	for i := range Orders {
		s.sums[i] += sums[i]
		s.squares[i] += squares[i]
	}
}

func (s *powerSums) longRun() LongRun {
	run := LongRun{Values: s.n, Largest: s.largest}
	for i, order := range Orders {
		moment, exact := s.sums[i]/s.n, NormalMoment(order)
		estimate := Estimate{moment, math.Sqrt(max(0, s.squares[i]/s.n-moment*moment) / s.n)}
		run.Moments[i] = law{exact, NormalMoment(2*order) - exact*exact}.check(estimate, s.n)
	}
	expected := 2 * distuv.UnitNormal.Survival(TailStart) * s.n
	run.Tail = law{expected, expected}.check(Estimate{s.tail, math.Sqrt(s.tail)}, 1)
	return run
}
