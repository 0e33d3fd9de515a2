package battery

import (
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
)

// A fault alters the values z[i] of a stream, which are independent and normal when it gets them.
type fault func(z []float64, i int)

// faultyStream applies a fault to each value, which may look back at all before it.
type faultyStream struct {
	source Stream
	alter  fault
	values []float64
}

func (s *faultyStream) Fill(dst []float64) {
	start := len(s.values)
	s.source.Fill(dst)
	s.values = append(s.values, dst...)
	for i := start; i < len(s.values); i++ {
		s.alter(s.values, i)
	}
	copy(dst, s.values[start:])
}

func (f fault) open(seed, stream uint64) Stream {
	return &faultyStream{source: openReference(seed, stream), alter: f}
}

func each(change func(z float64) float64) Opener {
	return fault(func(z []float64, i int) { z[i] = change(z[i]) }).open
}

func inLane(lane, lanes int, change func(z float64) float64) Opener {
	return fault(func(z []float64, i int) {
		if i%lanes == lane {
			z[i] = change(z[i])
		}
	}).open
}

// echo makes every tenth value from itself and the one lag before it.
func echo(lag int, mix func(z, earlier float64) float64) Opener {
	return fault(func(z []float64, i int) {
		if i >= lag && i%10 == 0 {
			z[i] = mix(z[i], z[i-lag])
		}
	}).open
}

func takeSign(z, earlier float64) float64 { return math.Copysign(z, earlier) }

func takeSize(z, earlier float64) float64 { return math.Copysign(earlier, z) }

func once(z float64) Opener {
	return fault(func(values []float64, i int) {
		if i == 5000 {
			values[i] = z
		}
	}).open
}

// conservedEnergy rescales each tile to the same sum of squares, as a naive Wallace pool has.
type conservedEnergy struct{ Stream }

func (c conservedEnergy) Fill(dst []float64) {
	c.Stream.Fill(dst)
	floats.Scale(math.Sqrt(float64(len(dst)))/floats.Norm(dst, 2), dst)
}

// Each test must find the fault that it is there for.
func TestEachKindOfFaultIsFound(t *testing.T) {
	cases := []struct {
		fault string
		log2  int
		open  Opener
		want  string // the start of a failing finding's title
	}{
		{"shifted", 14, each(func(z float64) float64 { return z + 0.1 }), "moments: order 1"},
		{"wide", 14, each(func(z float64) float64 { return z * 1.066 }), "moments: order 2"},
		{"skewed", 14, each(func(z float64) float64 { return z + 0.04*(z*z-1) }), "moments: order 3"},
		{"shifted distribution", 14, each(func(z float64) float64 { return z + 0.1 }), "shape: Anderson-Darling"},
		{"coarse", 14, each(func(z float64) float64 { return math.Round(z*64) / 64 }), "shape: chi-square"},
		{"all zero", 14, each(func(float64) float64 { return 0 }), "neighbouring seeds: z, correlation"},
		{"no tail", 20, each(func(z float64) float64 { return math.Mod(z, 4) }), "tails: count above 4"},
		{"one wild value", 14, once(-1e300), "tails: largest |z|"},
		{"one NaN", 14, once(math.NaN()), "tails: count of NaN"},
		{"one infinity", 14, once(math.Inf(-1)), "tails: count of NaN"},
		{"shifted lane", 14, inLane(5, 16, func(z float64) float64 { return z + 0.4 }), "lanes: mean, worst of 16: lane 5"},
		{"narrow half lane", 14, inLane(21, 32, func(z float64) float64 { return z / 2 }), "lanes: variance - 1, worst of 32: lane 21"},
		{"misshapen lane", 16, inLane(31, 32, func(z float64) float64 { return math.Copysign(1, z) }), "lanes: chi-square, worst of 32: lane 31"},
		{"signs shared by a pair", 16, echo(1, takeSign), "serial correlation: z, lag 1"},
		{"sizes shared along a lane", 16, echo(16, takeSize), "serial correlation: z^2, lag 16"},
		{"sizes shared across blocks", 16, echo(2047, takeSize), "serial correlation: z^2, lag 2047"},
		{"signs shared across long blocks", 18, echo(longBlock, takeSign), "serial correlation: z, lag 131072"},
		{"signs shared at an unlisted lag", 18, echo(5, takeSign), "window sums: z over 32, variance ratio"},
		{"sizes shared at an unlisted lag", 20, echo(255, takeSize), "window sums: z^2 over 256, neighbour correlation"},
		{"large values repeat", 20, fault(func(z []float64, i int) {
			if i >= 100 && math.Abs(z[i-100]) > 3 && z[i] > 0 {
				z[i] = z[i-100]
			}
		}).open, "window sums: z^4 over 2048, variance ratio"},
		{"energy conserved", 18, func(seed, stream uint64) Stream {
			return conservedEnergy{openReference(seed, stream)}
		}, "window sums: z^2 over 2048, variance ratio"},
		{"low bit of the seed lost", 16, func(seed, stream uint64) Stream {
			return openReference(seed/2, stream)
		}, "neighbouring seeds: z, correlation"},
		{"streams 8 and 9 equal", 18, func(seed, stream uint64) Stream {
			if stream == 9 {
				stream = 8
			}
			return openReference(seed, stream)
		}, "neighbouring streams: z, largest correlation"},
		{"streams equal up to a sign", 18, func(seed, stream uint64) Stream {
			sign := math.Copysign(1, reference(seed, stream+1).NormFloat64())
			return each(func(z float64) float64 { return sign * z })(seed, 0)
		}, "neighbouring streams: z, variance ratio"},
		{"streams differ only in signs", 20, func(seed, stream uint64) Stream {
			sizes, signs := reference(seed, 0), reference(seed, stream+1)
			return valueFunc(func() float64 { return math.Copysign(sizes.NormFloat64(), signs.NormFloat64()) })
		}, "neighbouring streams: z^2, correlation"},
		{"seed and stream interchangeable", 16, func(seed, stream uint64) Stream {
			return openReference(min(seed, stream), max(seed, stream))
		}, "seed and stream swapped: z, correlation"},
		{"first value small", 20, inLane(0, 1<<30, func(z float64) float64 { return z / 2 }), "neighbouring seeds: first values"},
	}
	batteries := map[int]*Battery{}
	for _, c := range cases {
		t.Run(c.fault, func(t *testing.T) {
			if c.log2 > 16 {
				skipIfShort(t)
			}
			if batteries[c.log2] == nil {
				batteries[c.log2] = mustNew(t, 1<<c.log2, false)
			}
			report := batteries[c.log2].Run(c.open, Options{Seed: 1})
			if !slices.ContainsFunc(report.Failures(), func(f Finding) bool { return strings.HasPrefix(title(f), c.want) }) {
				t.Errorf("%q does not fail; the worst finding is %+v", c.want, report.Worst())
			}
			for _, f := range report {
				if !(f.P >= 0 && f.P <= 1) {
					t.Errorf("%s: p = %v", title(f), f.P)
				}
			}
		})
	}
}
