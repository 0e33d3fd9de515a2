package study

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/integrate/quad"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/gaussfill/gaussfill/bench/internal/catalog"
	"github.com/gaussfill/gaussfill/engine"
)

// Lags are those of the Ljung-Box tests in study 4, on randomness and
// normality (Sajib and Akter 2019).
var Lags = []int{10, 20, 30, 60, 80}

// Series describes one long sample.
type Series struct {
	Mean             Check      `json:"mean"`
	MeanInterval     [2]float64 `json:"mean_interval"`
	SD               Check      `json:"sd"`
	SDInterval       [2]float64 `json:"sd_interval"`
	Autocorrelations []float64  `json:"autocorrelations"` // from lag 1
	LjungBox         []LjungBox `json:"ljung_box"`
	Posterior        Check      `json:"posterior_mean"`
}

// LjungBox tests the autocorrelations up to Lag together.
type LjungBox struct {
	Lag int     `json:"lag"`
	Q   Check   `json:"q"`
	P   float64 `json:"p"`
}

func (p Plan) series(g *Generator, source catalog.Filler) {
	z := make([]float64, p.Draws)
	source.Fill(z)
	s := shapeOf(z)
	sd := math.Sqrt(s.variance)
	g.Series = Series{
		Mean: meanLaw(s.n).check(Estimate{s.mean, sd / math.Sqrt(s.n)}, 1),
		// At this size the law of the s.d. is its limit, and sdLaw would cancel.
		SD:               law{1, 0.5 / s.n}.check(Estimate{sd, sd * math.Sqrt((s.kurtosis-1)/(4*s.n))}, 1),
		Autocorrelations: autocorrelations(z, slices.Max(Lags)),
		Posterior:        posteriorMean(z),
	}
	g.Series.MeanInterval, g.Series.SDInterval = bootstrap(s, p.Bootstraps, engine.NewUniform(p.Seed, streamFor(g.Name, "bootstrap")))
	for _, lag := range Lags {
		q, chi := ljungBox(g.Series.Autocorrelations[:lag], s.n), distuv.ChiSquared{K: float64(lag)}
		check := Check{Estimate{q, chi.StdDev()}, chi.Mean(), chiSquareZ(q, chi.K)}
		g.Series.LjungBox = append(g.Series.LjungBox, LjungBox{lag, check, chi.Survival(q)})
	}
}

// bootstrap returns parametric-bootstrap percentile 95% intervals. The mean and
// s.d. of a resample from the fitted normal have known laws, so it draws them
// directly, without the n values behind each.
func bootstrap(s shape, resamples int, source *engine.Uniform) (mean, sd [2]float64) {
	means := distuv.Normal{Mu: s.mean, Sigma: math.Sqrt(s.variance / s.n), Src: source}
	squares := distuv.ChiSquared{K: s.n - 1, Src: source}
	interval := func(resample func() float64) [2]float64 {
		values := make([]float64, resamples)
		for i := range values {
			values[i] = resample()
		}
		slices.Sort(values)
		return [2]float64{quantile(values, 0.025), quantile(values, 0.975)}
	}
	return interval(means.Rand), interval(func() float64 { return math.Sqrt(s.variance * squares.Rand() / squares.K) })
}

// observation is the one value seen from N(θ,1), in the study's application.
const observation = 5

func cauchyPrior(theta float64) float64 { return 1 / (1 + theta*theta) }

// posteriorMean estimates that of θ by importance sampling from N(observation, 1).
func posteriorMean(z []float64) Check {
	thetas := column(z, func(z float64) float64 { return observation + z })
	weights := column(thetas, cauchyPrior)
	mean := stat.Mean(thetas, weights)
	var spread, total float64
	for i, w := range weights {
		influence := w * (thetas[i] - mean)
		spread += influence * influence
		total += w
	}
	return posteriorLaw().check(Estimate{mean, math.Sqrt(spread) / total}, float64(len(z)))
}

// posteriorLaw returns the exact posterior mean, and n times the variance of
// its estimate from n values.
func posteriorLaw() law {
	expect := func(f func(theta float64) float64) float64 {
		const reach, nodes = 12, 400
		weighted := func(z float64) float64 { return f(observation+z) * distuv.UnitNormal.Prob(z) }
		return quad.Fixed(weighted, -reach, reach, nodes, nil, 0)
	}
	evidence := expect(cauchyPrior)
	mean := expect(func(theta float64) float64 { return theta * cauchyPrior(theta) }) / evidence
	return law{mean, expect(func(theta float64) float64 {
		influence := cauchyPrior(theta) * (theta - mean) / evidence
		return influence * influence
	})}
}
