package bench

import (
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/gaussfill/gaussfill/bench/internal/timing"
	"github.com/gaussfill/gaussfill/engine"
)

// Uniform and Quantile always take the best back end.
var bestBackendKey = "backend=" + engine.Backends()[0].String()

func BenchmarkUniformFill(b *testing.B) {
	b.Run(bestBackendKey, func(b *testing.B) {
		u, r, dst := engine.NewUniform(1, 0), rand.New(rand.NewPCG(1, 2)), make([]float64, inCache)
		loop := timing.Subject{Values: len(dst), Run: func() {
			for i := range dst {
				dst[i] = r.Float64()
			}
		}}
		measureBeside(b, timing.Subject{Values: len(dst), Run: func() { u.Fill(dst) }}, loop, "x-rand-Float64")
	})
}

// Both sources are called through the interface, as rand.Rand and gonum call them.
func BenchmarkUniformAsSource(b *testing.B) {
	b.Run(bestBackendKey, func(b *testing.B) {
		dst := make([]uint64, inCache)
		draw := func(r *rand.Rand) timing.Subject {
			return timing.Subject{Values: len(dst), Run: func() {
				for i := range dst {
					dst[i] = r.Uint64()
				}
			}}
		}
		measureBeside(b, draw(rand.New(engine.NewUniform(1, 0))), draw(rand.New(rand.NewPCG(1, 2))), "x-PCG")
	})
}

func BenchmarkQuantile(b *testing.B) {
	b.Run(bestBackendKey, func(b *testing.B) {
		p, dst := make([]float64, inCache), make([]float64, inCache)
		engine.NewUniform(1, 0).Fill(p)
		loop := timing.Subject{Values: len(dst), Run: func() {
			for i := range dst {
				dst[i] = distuv.UnitNormal.Quantile(p[i])
			}
		}}
		measureBeside(b, timing.Subject{Values: len(dst), Run: func() { engine.Quantile(dst, p) }}, loop, "x-gonum")
	})
}
