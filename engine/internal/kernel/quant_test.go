package kernel

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/gaussfill/gaussfill/purego"
)

// checkInPlace compares a kernel that rewrites x with pure Go, and what they leave around x.
func checkInPlace(t *testing.T, s Set, x []float64, run func(s Set, x []float64)) {
	t.Helper()
	padding := slices.Repeat([]float64{-12345}, 16)
	got, want := slices.Concat(padding, x, padding), slices.Concat(padding, x, padding)
	run(s, got[len(padding):][:len(x)])
	run(PureGo, want[len(padding):][:len(x)])
	checkSameBits(t, fmt.Sprint(len(x), " values"), got, want)
}

func TestExpsMatchesPureGo(t *testing.T) { onEachSet(t, testExps) }

func testExps(t *testing.T, s Set) {
	r := rand.New(rand.NewPCG(1, 2))
	var x []float64
	for _, rare := range []float64{0, 5e-324, 708, 708.4, 709.78, 709.79, 745.13, 745.14, 746, 747, 2e3, 1e18, math.MaxFloat64, math.Inf(1)} {
		for range 33 { // alone among ordinary values, in every lane
			for range 32 {
				x = append(x, 100*r.NormFloat64())
			}
			x = append(x, math.Copysign(rare, r.NormFloat64()))
		}
	}
	for range 20_001 {
		x = append(x, 1520*(r.Float64()-0.5))
	}
	for _, factor := range []float64{1, 0.3} {
		checkInPlace(t, s, x, func(s Set, x []float64) { s.Exps(x, factor) })
	}
}

func TestCorrelateMatchesPureGo(t *testing.T) { onEachSet(t, testCorrelate) }

func testCorrelate(t *testing.T, s Set) {
	r := rand.New(rand.NewPCG(1, 2))
	random := func(n int) []float64 {
		x := make([]float64, n)
		for i := range x {
			x[i] = r.NormFloat64()
		}
		return x
	}
	for d := 1; d <= 18; d++ {
		for _, rows := range []int{1, 7, 8, 9, 27} {
			for start := 0; start < d; start += 5 {
				width := min(purego.PanelLen, d-start)
				panel := random((1 + start + width) * purego.PanelLen)
				checkInPlace(t, s, random(rows*d), func(s Set, z []float64) { s.Correlate(z[start:], z, panel, width, d, rows) })
			}
		}
	}
}

func TestTruncationKernelsMatchPureGo(t *testing.T) { onEachSet(t, testTruncationKernels) }

func testTruncationKernels(t *testing.T, s Set) {
	r := rand.New(rand.NewPCG(1, 2))
	u := []float64{purego.Unit(0), purego.Unit(math.MaxUint64)}
	for bit := range 52 {
		u = append(u, purego.Unit(1<<bit), purego.Unit(^(1 << bit)))
	}
	for len(u) < BlockLen-1 {
		u = append(u, purego.Unit(r.Uint64()))
	}
	split, reversed := u[200], slices.Clone(u)
	slices.Reverse(reversed)
	kernels := map[string]func(s Set, x []float64){
		"Fold":            func(s Set, x []float64) { s.Fold(x, u, 0.1, 0.7, 0.2, split) },
		"Unfold":          func(s Set, x []float64) { s.Unfold(x, reversed, split) },
		"NarrowOffsets 1": func(s Set, x []float64) { s.NarrowOffsets(x, u[200:201], -0.5, 1) },
		"NarrowOffsets":   func(s Set, x []float64) { s.NarrowOffsets(x, u[200:231], -0.55, 1.01) },
		"Place":           func(s Set, x []float64) { s.Place(x, -1, 3.3, -0.5, 2) },
		"Place at zero":   func(s Set, x []float64) { s.Place(x, 0, -5e-324, 0, 1) },
	}
	for i, a := range []float64{1, 3, 38, 1000, 0x1p32} {
		hazard, excess := purego.Hazard(a)
		kernels[fmt.Sprint("TailOffsets ", a)] = func(s Set, x []float64) {
			s.TailOffsets(x, a, hazard, excess, float64(i%3)*0.3, float64(i%2))
		}
	}
	for name, run := range kernels {
		t.Run(name, func(t *testing.T) { checkInPlace(t, s, u, run) })
	}
}
