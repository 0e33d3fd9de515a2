package main

import (
	"github.com/gaussfill/gaussfill/asm"
	"github.com/gaussfill/gaussfill/engine"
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
	return append(list, kernels()...)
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

// kernels are those that are not a method's own, each on a block of values.
func kernels() []workload {
	var lanes purego.Lanes
	words, wide, narrow := make([]uint64, blockLen), make([]float64, blockLen), make([]float32, blockLen)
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
		twins("Narrow", func() { purego.Narrow(narrow, wide) }, func() { asm.Narrow(set, narrow, wide) }),
	}
}
