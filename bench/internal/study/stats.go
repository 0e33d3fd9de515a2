package study

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// An Estimate is a figure and its standard error.
type Estimate struct {
	Value float64 `json:"value"`
	SE    float64 `json:"se"`
}

// A Check is an estimate whose value for an exact generator is known. Z is its
// distance from that value, scaled to be N(0,1) for an exact generator.
type Check struct {
	Estimate
	Expected float64 `json:"expected"`
	Z        float64 `json:"z"`
}

// law is the mean and variance of a statistic for an exact generator.
type law struct{ mean, variance float64 }

// check compares e, an average of n statistics, with their law. The law's own
// variance is used because an estimated one, of a skewed statistic, gives far
// more false alarms.
func (l law) check(e Estimate, n float64) Check {
	return Check{e, l.mean, (e.Value - l.mean) / math.Sqrt(l.variance/n)}
}

func (l law) checkAverage(x []float64) Check { return l.check(average(x), float64(len(x))) }

func average(x []float64) Estimate {
	mean, sd := stat.MeanStdDev(x, nil)
	return Estimate{mean, stat.StdErr(sd, float64(len(x)))}
}

// median takes its standard error from the quantiles 1/√n either side of it,
// which lie two standard errors away whatever the distribution.
func median(x []float64) Estimate {
	sorted := slices.Sorted(slices.Values(x))
	reach := min(0.5, 1/math.Sqrt(float64(len(x))))
	return Estimate{quantile(sorted, 0.5), (quantile(sorted, 0.5+reach) - quantile(sorted, 0.5-reach)) / 4}
}

// quantile is R's type 7, which gonum lacks: its LinInterp is type 4.
func quantile(sorted []float64, p float64) float64 {
	whole, fraction := math.Modf(p * float64(len(sorted)-1))
	i := int(whole)
	return sorted[i] + fraction*(sorted[min(i+1, len(sorted)-1)]-sorted[i])
}

// shape describes a sample. The variance is the unbiased one. The skewness and
// kurtosis are the plain moment ratios of the published studies and of the
// Jarque-Bera test, where gonum's are corrected for bias.
type shape struct{ n, mean, variance, skewness, kurtosis float64 }

func shapeOf(x []float64) shape {
	n, mean := float64(len(x)), stat.Mean(x, nil)
	var m2, m3, m4 float64
	for _, v := range x {
		d := v - mean
		m2 += d * d
		m3 += d * d * d
		m4 += d * d * d * d
	}
	return shape{n, mean, m2 / (n - 1), m3 / m2 * math.Sqrt(n/m2), n * m4 / (m2 * m2)}
}

func (s shape) jarqueBera() float64 {
	return s.n / 6 * (s.skewness*s.skewness + (s.kurtosis-3)*(s.kurtosis-3)/4)
}

// aic is that of the normal fitted by maximum likelihood, with two parameters.
func (s shape) aic() float64 {
	return s.n*(math.Log(2*math.Pi*s.variance*(s.n-1)/s.n)+1) + 4
}

// The laws of the fields of shape, for n standard normal values.

func meanLaw(n float64) law     { return law{0, 1 / n} }
func varianceLaw(n float64) law { return law{1, 2 / (n - 1)} }
func skewnessLaw(n float64) law { return law{0, 6 * (n - 2) / ((n + 1) * (n + 3))} }

func kurtosisLaw(n float64) law {
	return law{3 * (n - 1) / (n + 1), 24 * n * (n - 2) * (n - 3) / ((n + 1) * (n + 1) * (n + 3) * (n + 5))}
}

// sdLaw is the law of the square root of the variance.
func sdLaw(n float64) law {
	above, _ := math.Lgamma(n / 2)
	below, _ := math.Lgamma((n - 1) / 2)
	mean := math.Sqrt(2/(n-1)) * math.Exp(above-below)
	return law{mean, 1 - mean*mean}
}

// column returns one statistic of each item.
func column[T any](items []T, statistic func(T) float64) []float64 {
	values := make([]float64, len(items))
	for i, item := range items {
		values[i] = statistic(item)
	}
	return values
}

// autocorrelations returns those of x at lags 1 to maxLag.
func autocorrelations(x []float64, maxLag int) []float64 {
	centred := slices.Clone(x)
	floats.AddConst(-stat.Mean(x, nil), centred)
	total := floats.Dot(centred, centred)
	r := make([]float64, maxLag)
	for i := range r {
		lag := i + 1
		r[i] = floats.Dot(centred[lag:], centred[:len(x)-lag]) / total
	}
	return r
}

// ljungBox returns Q for a series of n values with autocorrelations r at lags 1, 2, ….
func ljungBox(r []float64, n float64) float64 {
	total := 0.0
	for i, rk := range r {
		total += rk * rk / (n - float64(i+1))
	}
	return n * (n + 2) * total
}

// chiSquareZ returns the normal deviate with the tail probability of x. It
// stops at ±37, where probabilities underflow.
func chiSquareZ(x, degrees float64) float64 {
	const smallest = 1e-300
	chi := distuv.ChiSquared{K: degrees}
	if x < degrees {
		return distuv.UnitNormal.Quantile(max(chi.CDF(x), smallest))
	}
	return -distuv.UnitNormal.Quantile(max(chi.Survival(x), smallest))
}
