package classic

import (
	"fmt"
	"math"
	"slices"
	"testing"
)

func TestTablesOfAThousand(t *testing.T) {
	for kind, want := range map[Points]struct {
		moments [4]float64
		last    []float64
	}{
		Medians:         {[4]float64{0.9987, 2.9646, 14.2665, 91.2455}, []float64{3.29053}},
		MediansOneMean:  {[4]float64{0.9997, 2.9872, 14.6422, 96.7989}, []float64{3.36709}},
		MediansTwoMeans: {[4]float64{0.9998, 2.9883, 14.6570, 96.9741}, []float64{3.36709}},
		Means:           {[4]float64{0.9998, 2.9891, 14.6659, 97.0582}, []float64{3.36709}},
		MeansMatchOne:   {[4]float64{1, 2.9926, 14.7256, 97.9638}, []float64{3.37849}},
		MeansMatchTwo:   {[4]float64{1, 3, 14.9493, 102.5334}, []float64{2.87338, 3.46370}},
	} {
		table := must(NewTable(1000, kind))
		for i, moment := range want.moments {
			order := uint(2*i + 2)
			near(t, fmt.Sprintf("kind %d, moment %d", kind, order), table.Moment(order), moment, 5e-5)
		}
		for i, x := range table.Points()[1000-len(want.last):] {
			near(t, fmt.Sprintf("kind %d, last points", kind), x, want.last[i], 5e-6)
		}
	}
}

func TestTablesOfAnyEvenSize(t *testing.T) {
	sizes := []int{2, 4, 6, 8, 10, 12, 50, 998, 4096}
	if !testing.Short() {
		sizes = append(sizes, 1_000_000)
	}
	for kind := Medians; kind <= MeansMatchTwo; kind++ {
		for _, n := range sizes {
			if kind == MeansMatchTwo && n < 8 {
				continue
			}
			t.Run(fmt.Sprintf("kind %d of %d", kind, n), func(t *testing.T) {
				table := must(NewTable(n, kind))
				points := table.Points()
				if len(points) != n || !slices.IsSorted(points) {
					t.Fatalf("%d points, sorted: %v", len(points), slices.IsSorted(points))
				}
				for i, x := range points {
					if x != -points[n-1-i] {
						t.Fatalf("point %d is %v, but its mirror is %v", i, x, points[n-1-i])
					}
					if interval := cell(normalCDF(x), n); kind < MeansMatchOne && interval != i {
						t.Fatalf("point %d lies in interval %d", i, interval)
					}
				}
				near(t, "moment 0", table.Moment(0), 1, 0)
				near(t, "moment 3", table.Moment(3), 0, 0)
				if kind >= MeansMatchOne {
					near(t, "moment 2", table.Moment(2), 1, 1e-14)
				}
				if kind == MeansMatchTwo {
					near(t, "moment 4", table.Moment(4), 3, 1e-14)
				}
			})
		}
	}
}

func TestSearleDrawsEveryPointEqually(t *testing.T) {
	const size = 10
	table := must(NewTable(size, Means))
	clear(table.Points()) // a copy: the table must not notice
	counts := map[float64]float64{}
	z := draw(NewSearle(13, 0, table), sampleSize()/4)
	for _, x := range z {
		counts[x]++
	}
	if len(counts) != size {
		t.Errorf("%d different values, want %d", len(counts), size)
	}
	expected := float64(len(z)) / size
	for _, x := range table.Points() {
		near(t, fmt.Sprint("count of ", x), counts[x], expected, standardErrors*math.Sqrt(expected))
	}
}
