package bench

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat/distmv"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/gaussfill/gaussfill/bench/internal/timing"
	"github.com/gaussfill/gaussfill/engine"
	"github.com/gaussfill/gaussfill/engine/quant"
)

// Each benchmark here also reports how many times faster it is than the loop that it replaces.

// besideLoop measures fill on every back end, with a dst of whole rows that stays in the cache.
func besideLoop(b *testing.B, rowLen int, fill func(*engine.Generator[float64], []float64) error, loop func(dst []float64)) {
	eachBackend(b, engine.Config{}, func(b *testing.B, c engine.Config) {
		g := newGenerator[float64](b, c)
		measureFill(b, rowLen, func(dst []float64) error { return fill(g, dst) }, loop)
	})
}

func measureFill(b *testing.B, rowLen int, fill func(dst []float64) error, loop func(dst []float64)) {
	dst := make([]float64, inCache-inCache%rowLen)
	ours := timing.Subject{Values: len(dst), Run: func() {
		if err := fill(dst); err != nil {
			b.Fatal(err)
		}
	}}
	measureBeside(b, ours, timing.Subject{Values: len(dst), Run: func() { loop(dst) }}, "x-loop")
}

func BenchmarkLogNormal(b *testing.B) {
	const mu, sigma = 0.1, 0.3
	r := rand.New(rand.NewPCG(1, 2))
	besideLoop(b, 1, func(g *engine.Generator[float64], dst []float64) error {
		return quant.LogNormal(g, dst, mu, sigma)
	}, func(dst []float64) {
		for i := range dst {
			dst[i] = math.Exp(mu + sigma*r.NormFloat64())
		}
	})
}

func oneYear(steps int, antithetic bool) quant.GBM {
	return quant.GBM{Spot: 100, Drift: 0.05, Vol: 0.2, Horizon: 1, Steps: steps, Antithetic: antithetic}
}

// logStep returns the mean and the standard deviation of a step in the logarithm of the price.
func logStep(p quant.GBM) (mu, sigma float64) {
	dt := p.Horizon / float64(p.Steps)
	return (p.Drift - p.Vol*p.Vol/2) * dt, p.Vol * math.Sqrt(dt)
}

// pathLoop is p.Fill as it is written with math/rand/v2 and math.Exp.
func pathLoop(p quant.GBM) func(dst []float64) {
	r := rand.New(rand.NewPCG(1, 2))
	mu, sigma := logStep(p)
	if p.Antithetic {
		return func(dst []float64) {
			for pair := range slices.Chunk(dst, 2*p.Steps) {
				up, down := p.Spot, p.Spot
				for i := range p.Steps {
					shock := sigma * r.NormFloat64()
					up, down = up*math.Exp(mu+shock), down*math.Exp(mu-shock)
					pair[i], pair[p.Steps+i] = up, down
				}
			}
		}
	}
	return func(dst []float64) {
		for path := range slices.Chunk(dst, p.Steps) {
			price := p.Spot
			for i := range path {
				price *= math.Exp(mu + sigma*r.NormFloat64())
				path[i] = price
			}
		}
	}
}

func BenchmarkGBM(b *testing.B) {
	for _, p := range []quant.GBM{oneYear(1, false), oneYear(12, false), oneYear(252, false), oneYear(252, true)} {
		b.Run(fmt.Sprintf("steps=%d/antithetic=%v", p.Steps, p.Antithetic), func(b *testing.B) {
			besideLoop(b, 2*p.Steps, p.Fill, pathLoop(p))
		})
	}
}

func BenchmarkMultivariate(b *testing.B) {
	for _, d := range []int{2, 5, 16, 100, 1000} {
		b.Run(fmt.Sprint("dim=", d), func(b *testing.B) {
			mean, cov := make([]float64, d), make([]float64, d*d)
			for i := range cov {
				cov[i] = math.Pow(0.9, math.Abs(float64(i/d-i%d)))
			}
			m, err := quant.NewMultivariate(mean, cov)
			theirs, ok := distmv.NewNormal(mean, mat.NewSymDense(d, cov), rand.NewPCG(1, 2))
			if err != nil || !ok {
				b.Fatal("the covariance was refused: ", err)
			}
			besideLoop(b, d, m.Fill, func(dst []float64) {
				for row := range slices.Chunk(dst, d) {
					theirs.Rand(row)
				}
			})
		})
	}
}

// The intervals are one of each kind: central, in a tail, and narrow.
func BenchmarkTruncated(b *testing.B) {
	for _, interval := range [][2]float64{{-1, 2}, {3, math.Inf(1)}, {1, 1.1}} {
		lo, hi := interval[0], interval[1]
		b.Run(fmt.Sprintf("lo=%v/hi=%v/%s", lo, hi, bestBackendKey), func(b *testing.B) {
			u, r, normal := engine.NewUniform(1, 0), rand.New(rand.NewPCG(1, 2)), distuv.UnitNormal
			measureFill(b, 1, func(dst []float64) error { return quant.Truncated(u, dst, 0, 1, lo, hi) }, func(dst []float64) {
				below, mass := normal.CDF(lo), normal.CDF(hi)-normal.CDF(lo)
				for i := range dst {
					dst[i] = normal.Quantile(below + mass*r.Float64())
				}
			})
		})
	}
}

// BenchmarkAsianOption prices a call on the average of 252 prices, payoff included. A value is a path.
func BenchmarkAsianOption(b *testing.B) {
	const paths, batch, strike = 1024, 64, 100
	p := oneYear(252, false)
	var ours, theirs float64

	r := rand.New(rand.NewPCG(1, 2))
	mu, sigma := logStep(p)
	loop := timing.Subject{Values: paths, Run: func() {
		theirs = 0
		for range paths {
			price, sum := p.Spot, 0.0
			for range p.Steps {
				price *= math.Exp(mu + sigma*r.NormFloat64())
				sum += price
			}
			theirs += max(sum/float64(p.Steps)-strike, 0) / paths
		}
	}}
	eachBackend(b, engine.Config{}, func(b *testing.B, c engine.Config) {
		g, prices := newGenerator[float64](b, c), make([]float64, batch*p.Steps)
		measureBeside(b, timing.Subject{Values: paths, Run: func() {
			ours = 0
			for range paths / batch {
				if err := p.Fill(g, prices); err != nil {
					b.Fatal(err)
				}
				for path := range slices.Chunk(prices, p.Steps) {
					sum := 0.0
					for _, price := range path {
						sum += price
					}
					ours += max(sum/float64(p.Steps)-strike, 0) / paths
				}
			}
		}}, loop, "x-loop")
		// The payoff's standard deviation is 8.4, so this is eight standard errors.
		if math.Abs(ours-theirs) > 3 {
			b.Errorf("the mean payoff is %v, and the loop's %v", ours, theirs)
		}
	})
}
