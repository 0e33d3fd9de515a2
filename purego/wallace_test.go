package purego

import (
	"math"
	"math/rand/v2"
	"testing"
)

// wallaceColumn returns what a single 1 in a pool gives to each value of the next pool that is given out.
func wallaceColumn(r *rand.Rand) (column [BlockLen]float64) {
	var pools [2]WallacePool
	var signs WallaceSigns
	for i := range signs {
		signs[i] = r.Uint64()
	}
	column[r.IntN(BlockLen)] = 1
	WallaceStart(&pools[0], new([LaneCount]float64), &column)
	shrink := math.Pow(WallaceRings, -WallacePasses/2.0)
	for pass := range WallacePasses {
		WallaceLastPass(&pools[1-pass%2], &pools[pass%2], &signs, r.Uint64(), r.Uint64(), &column, shrink)
	}
	return column
}

// If two pools differ by an orthogonal matrix, their sums of z⁴ − 6z² + 3 have as
// correlation the sum of c⁴ down an average column. Of that, 3/(n + 2) is due to
// the sum of squares, which is drawn afresh. The rest is too small to find by sampling values.
func TestWallaceLeavesLittleDependence(t *testing.T) {
	columns := 1 << 14
	if testing.Short() {
		columns = 1 << 8
	}
	r, fourths := rand.New(rand.NewPCG(9, 10)), 0.0
	for range columns {
		squares := 0.0
		for _, c := range wallaceColumn(r) {
			squares += c * c
			fourths += c * c * c * c
		}
		if squares != 1 {
			t.Fatalf("a column has squared length %v", squares)
		}
	}
	correlation := fourths/float64(columns) - 3.0/(BlockLen+2)
	t.Logf("neighbouring blocks have correlation %.1e", correlation)
	if math.Abs(correlation) > 3e-4 {
		t.Error("want at most 3e-4")
	}
}
