package fuzz

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/gaussfill/gaussfill/engine"
)

const (
	blockLen     = 2048
	longBlockLen = 1 << 17 // Wallace's block, and a parallel worker's share
)

// forRandomCases checks a property on n seeded inputs, or on a few with -short.
func forRandomCases(n int, check func(r *rand.Rand)) {
	if testing.Short() {
		n = n/50 + 1
	}
	r := rand.New(rand.NewPCG(1, 2))
	for range n {
		check(r)
	}
}

func randomBytes(r *rand.Rand, n int) []byte {
	data := make([]byte, n)
	for i := range data {
		data[i] = byte(r.Uint32())
	}
	return data
}

// pick turns any byte into one of the choices.
func pick[T any](choices []T, b byte) T { return choices[int(b)%len(choices)] }

func generatorAt[F engine.Float](t *testing.T, c engine.Config, position uint64) *engine.Generator[F] {
	t.Helper()
	g, err := engine.NewGenerator[F](c)
	if err != nil {
		t.Fatal(err)
	}
	g.Seek(position)
	return g
}

// firstDifference returns the first index at which the bits differ, or -1. All NaNs count as one.
func firstDifference[F engine.Float](got, want []F) int {
	for i := range got {
		a, b := float64(got[i]), float64(want[i])
		if math.Float64bits(a) != math.Float64bits(b) && !(math.IsNaN(a) && math.IsNaN(b)) {
			return i
		}
	}
	return -1
}

func isFinite[F engine.Float](x F) bool { return math.Abs(float64(x)) <= math.MaxFloat64 }
