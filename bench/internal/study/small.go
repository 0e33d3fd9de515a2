package study

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/gaussfill/gaussfill/bench/internal/catalog"
)

// SmallSizes are those of study 5, small samples (Al-Abidi and Hameed 2020).
var SmallSizes = []int{25, 50, 100}

// The distribution that study 5 samples.
const (
	SmallMu    = 2
	SmallSigma = 3
)

// smallBatches is the number of timings that the replications are cut into.
const smallBatches = 20

// SmallSample holds the averages over the replications of one sample size.
type SmallSample struct {
	N          int      `json:"n"`
	Mu         Check    `json:"mu"`
	Sigma      Check    `json:"sigma"`
	MuBias2    Estimate `json:"mu_squared_bias"`
	SigmaBias2 Estimate `json:"sigma_squared_bias"`
	Skewness   Check    `json:"skewness"`
	Kurtosis   Check    `json:"kurtosis"`
	JarqueBera Estimate `json:"jarque_bera"`
	Rejected   Estimate `json:"rejected"` // share of samples whose Jarque-Bera p-value is under 0.05
	AIC        Estimate `json:"aic"`
	Time       Time     `json:"ns_per_sample"`
}

func (p Plan) smallSamples(g *Generator, source catalog.Filler) {
	for _, n := range SmallSizes {
		var shapes []shape
		var times []float64
		batch := make([]float64, p.SmallReplications/smallBatches*n)
		for range smallBatches {
			elapsed := nanoseconds(func() {
				for sample := range slices.Chunk(batch, n) {
					source.Fill(sample)
					for i, z := range sample {
						sample[i] = SmallMu + SmallSigma*z
					}
				}
			})
			times = append(times, elapsed/float64(len(batch)/n))
			for sample := range slices.Chunk(batch, n) {
				shapes = append(shapes, shapeOf(sample))
			}
		}
		g.Small = append(g.Small, smallSample(shapes, timeOf(times)))
	}
}

func smallSample(shapes []shape, time Time) SmallSample {
	n := shapes[0].n
	moments := averageMoments(shapes) // its skewness and kurtosis do not depend on μ and σ
	scaled := func(l law, shift float64) law {
		return law{shift + SmallSigma*l.mean, SmallSigma * SmallSigma * l.variance}
	}
	mu := scaled(meanLaw(n), SmallMu).check(moments.Mean.Estimate, float64(len(shapes)))
	sigma := scaled(sdLaw(n), 0).checkAverage(column(shapes, func(s shape) float64 { return math.Sqrt(s.variance) }))
	critical := distuv.ChiSquared{K: 2}.Quantile(0.95)
	return SmallSample{
		N: int(n), Mu: mu, Sigma: sigma, Skewness: moments.Skewness, Kurtosis: moments.Kurtosis, Time: time,
		MuBias2:    squaredBias(mu.Estimate, SmallMu),
		SigmaBias2: squaredBias(sigma.Estimate, SmallSigma),
		JarqueBera: average(column(shapes, shape.jarqueBera)),
		AIC:        average(column(shapes, shape.aic)),
		Rejected: average(column(shapes, func(s shape) float64 {
			if s.jarqueBera() > critical {
				return 1
			}
			return 0
		})),
	}
}

// squaredBias has the standard error of the square of a normal value.
func squaredBias(e Estimate, truth float64) Estimate {
	bias := e.Value - truth
	return Estimate{bias * bias, e.SE * math.Sqrt(4*bias*bias+2*e.SE*e.SE)}
}
