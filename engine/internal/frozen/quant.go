package frozen

import (
	"fmt"
	"math"

	"github.com/gaussfill/gaussfill/engine"
	"github.com/gaussfill/gaussfill/engine/quant"
)

func quantEntries(backend engine.Backend) (entries []Entry) {
	add := func(name string, fill func(*engine.Generator[float64], []float64) error) {
		for _, p := range []place{near, far} {
			entries = append(entries, entryAt(p, name, func(dst []float64) uint64 {
				g := generatorAt[float64](p, engine.Ziggurat, backend)
				must(fill(g, dst))
				return g.Position()
			}))
		}
	}

	for _, sigma := range []float64{1.7, 400} { // the second overflows and underflows
		add(fmt.Sprint("LogNormal mu=0.1 sigma=", sigma), func(g *engine.Generator[float64], dst []float64) error {
			return quant.LogNormal(g, dst, 0.1, sigma)
		})
	}
	for _, steps := range []int{1, 5, 252, rowLen} {
		for _, antithetic := range []bool{false, true} {
			paths := quant.GBM{Spot: 100.1, Drift: 0.05, Vol: 0.2, Horizon: 1.7, Steps: steps, Antithetic: antithetic}
			add(fmt.Sprintf("GBM spot=100.1 drift=0.05 vol=0.2 horizon=1.7 steps=%d antithetic=%t", steps, antithetic), paths.Fill)
		}
	}
	for _, shape := range []struct{ d, rank int }{{1, 1}, {2, 2}, {3, 1}, {8, 8}, {20, 7}, {35, 35}, {120, 120}} {
		add(fmt.Sprintf("Multivariate d=%d rank=%d", shape.d, shape.rank), func(g *engine.Generator[float64], dst []float64) error {
			m, err := quant.NewMultivariate(meanAndCovariance(shape.d, shape.rank))
			must(err)
			return m.Fill(g, dst)
		})
	}
	add("Multivariate d=2 correlation=1+1.5/2^40", func(g *engine.Generator[float64], dst []float64) error {
		const r = 1 + 0x1.8p-40 // indefinite, but accepted once the variances are raised
		m, err := quant.NewMultivariate([]float64{0, 0}, []float64{1, r, r, 1})
		must(err)
		return m.Fill(g, dst)
	})

	inf := math.Inf(1)
	for _, interval := range [][2]float64{
		{-1, 2}, {-inf, inf}, {0.1, inf}, {-inf, 0}, {1, 3}, {3, 8}, {10, 11}, {-11, -10}, {65, inf}, {-inf, -1700}, {170, 171},
		{1e10, inf}, {2, 2}, {1, 1 + 1e-12}, {0, 0.2}, {20, 20.001},
	} {
		lo, hi := interval[0], interval[1]
		for _, p := range []place{near, far} {
			entries = append(entries, entryAt(p, fmt.Sprintf("Truncated mu=0.1 sigma=1.7 lo=%v hi=%v", lo, hi), func(dst []float64) uint64 {
				u := uniformAt(p)
				must(quant.Truncated(u, dst, 0.1, 1.7, lo, hi))
				return u.Position()
			}))
		}
	}
	return entries
}

// meanAndCovariance returns A·Aᵀ for a d×rank matrix of small integers, with its
// variables on scales far apart. All of the arithmetic is exact.
func meanAndCovariance(d, rank int) (mean, cov []float64) {
	u, a := engine.NewUniform(uint64(d), uint64(rank)), make([]int, d*rank)
	for i := range a {
		a[i] = int(u.Uint64()%19) - 9
	}
	scale := func(i int) int { return i%5*10 - 20 }
	for i := range d {
		mean = append(mean, math.Ldexp(0.1, scale(i)))
		for j := range d {
			sum := 0
			for k := range rank {
				sum += a[i*rank+k] * a[j*rank+k]
			}
			cov = append(cov, math.Ldexp(float64(sum), scale(i)+scale(j)))
		}
	}
	return mean, cov
}
