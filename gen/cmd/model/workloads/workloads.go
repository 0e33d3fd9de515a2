package main

import (
	"slices"

	"github.com/gaussfill/gaussfill/asm"
	"github.com/gaussfill/gaussfill/engine"
	"github.com/gaussfill/gaussfill/engine/quant"
	"github.com/gaussfill/gaussfill/purego"
)

const blockLen = purego.BlockLen

// A workload is prepared untraced. What prepare returns is traced, and returns
// the number of values that it made.
type workload struct {
	name    string
	prepare func() (run func() int)
}

// set is the instruction set of the fastest back end.
var set = map[engine.Backend]asm.Set{
	engine.PureGo: asm.None, engine.AVX2: asm.AVX2, engine.AVX512: asm.AVX512, engine.NEON: asm.NEON,
}[engine.Backends()[0]]

func workloads() []workload {
	var list []workload
	for _, method := range engine.Methods() {
		list = append(list, fill[float64](method, "float64"), fill[float32](method, "float32"))
	}
	return slices.Concat(list, simulations(), kernels())
}

// fill makes the second block of a stream: seeding, source, transform and mending.
func fill[F engine.Float](method engine.Method, width string) workload {
	return workload{method.String() + " " + width, func() func() int {
		g, dst := must(engine.NewGenerator[F](engine.Config{Method: method})), make([]F, blockLen)
		g.Fill(dst)
		return func() int {
			g.Fill(dst)
			return len(dst)
		}
	}}
}

// simulations each fill a block through the public API, with the default method.
func simulations() []workload {
	const dimension = 16
	p, cov := make([]float64, blockLen), make([]float64, dimension*dimension)
	for i := range cov {
		cov[i] = 1 / float64(1+max(i/dimension-i%dimension, i%dimension-i/dimension))
	}
	engine.NewUniform(1, 0).Fill(p)
	basket, path := must(quant.NewMultivariate(make([]float64, dimension), cov)), quant.GBM{Spot: 100, Vol: 0.2, Horizon: 1, Steps: 256}
	type generator = *engine.Generator[float64]
	call := func(name string, fill func(g generator, dst []float64)) workload {
		return workload{name, func() func() int {
			g, dst := engine.New(0), make([]float64, blockLen)
			return func() int {
				fill(g, dst)
				return len(dst)
			}
		}}
	}
	return []workload{
		call("FillNormal", func(g generator, dst []float64) { check(g.FillNormal(dst, 1, 2)) }),
		call("Quantile", func(_ generator, dst []float64) { engine.Quantile(dst, p) }),
		call("LogNormal", func(g generator, dst []float64) { check(quant.LogNormal(g, dst, 0, 1)) }),
		call("GBM", func(g generator, dst []float64) { check(path.Fill(g, dst)) }),
		call("Multivariate", func(g generator, dst []float64) { check(basket.Fill(g, dst)) }),
	}
}

// kernels are those that are not a method's own, each on a block of values.
func kernels() []workload {
	var lanes purego.Lanes
	words, wide, narrow := make([]uint64, blockLen), make([]float64, blockLen), make([]float32, blockLen)
	var pool purego.WallacePool
	var sums [purego.LaneCount]float64
	const width, rows = purego.PanelLen, blockLen / purego.PanelLen
	block, panel := (*[blockLen]float64)(wide), make([]float64, width*(1+width))
	twins := func(name string, pure, generated func()) workload {
		if set == asm.None {
			generated = pure
		}
		return workload{name, func() func() int {
			return func() int {
				generated()
				return blockLen
			}
		}}
	}
	return []workload{
		twins("Seed", func() { purego.Seed(&lanes, 1, 2, 0) }, func() { asm.Seed(set, &lanes, 1, 2, 0) }),
		twins("Words", func() { purego.Words(words, &lanes) }, func() { asm.Words(set, words, &lanes) }),
		twins("Units", func() { purego.Units(wide, words) }, func() { asm.Units(set, wide, words) }),
		twins("Scale64", func() { purego.Scale(wide, wide, 1, 2) }, func() { asm.Scale64(set, wide, wide, 1, 2) }),
		twins("Scale32", func() { purego.Scale(narrow, narrow, 1, 2) }, func() { asm.Scale32(set, narrow, narrow, 1, 2) }),
		twins("Exps", func() { purego.Exps(wide, 1) }, func() { asm.Exps(set, wide, 1) }),
		twins("WallaceStart", func() { purego.WallaceStart(&pool, &sums, block) }, func() { asm.WallaceStart(set, &pool, &sums, block) }),
		twins("Correlate",
			func() { purego.Correlate(wide, wide, panel, width, width, rows) },
			func() { asm.Correlate(set, wide, wide, panel, width, width, rows) }),
		twins("CorrelateSingly",
			func() { purego.Correlate(wide, wide, panel, width, width, rows) },
			func() { asm.CorrelateSingly(set, wide, wide, panel, width, width, rows) }),
		twins("Narrow", func() { purego.Narrow(narrow, wide) }, func() { asm.Narrow(set, narrow, wide) }),
	}
}
