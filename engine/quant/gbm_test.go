package quant

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/gaussfill/gaussfill/engine"
)

func paths(t *testing.T, p GBM, count int) [][]float64 {
	prices := make([]float64, count*p.Steps)
	must(t, p.Fill(engine.New(1), prices))
	return slices.Collect(slices.Chunk(prices, p.Steps))
}

func TestGBMSolvesItsEquation(t *testing.T) {
	for _, steps := range []int{1, 2, 3, 31, 252, 3000} {
		for _, antithetic := range []bool{false, true} {
			p := GBM{Spot: 80, Drift: -0.03, Vol: 0.4, Horizon: 2.5, Steps: steps, Antithetic: antithetic}
			z, dt := normals(1, 10*steps), p.Horizon/float64(steps)
			for k, path := range paths(t, p, 10) {
				row, sign, w := k, 1.0, 0.0
				if antithetic {
					row, sign = k/2, float64(1-k%2*2)
				}
				for i, got := range path {
					w += sign * math.Sqrt(dt) * z[row*steps+i]
					want := p.Spot * math.Exp((p.Drift-p.Vol*p.Vol/2)*dt*float64(i+1)+p.Vol*w)
					if !(math.Abs(got/want-1) <= float64(i+4)*0x1p-51) {
						t.Fatalf("%+v: price %d of path %d is %v, want %v", p, i, k, got, want)
					}
				}
			}
		}
	}
}

func TestFirstOfEachAntitheticPairIsThePlainPath(t *testing.T) {
	plain, pairs := paths(t, GBM{100, 0.05, 0.2, 1, 9, false}, 300), paths(t, GBM{100, 0.05, 0.2, 1, 9, true}, 600)
	for k, want := range plain {
		sameBits(t, fmt.Sprint("pair ", k), pairs[2*k], want)
	}
}

func TestGBMWithNothingToMoveItStaysAtSpot(t *testing.T) {
	for _, p := range []GBM{{0.1, 0, 0, 1, 50, false}, {0.1, 0.3, 0.2, 0, 50, true}} {
		if all := slices.Concat(paths(t, p, 2)...); slices.Min(all) != p.Spot || slices.Max(all) != p.Spot {
			t.Errorf("%+v: prices run from %v to %v", p, slices.Min(all), slices.Max(all))
		}
	}
}

func TestGBMComesBackFromOverflow(t *testing.T) {
	const vol = 3000
	returnsFrom := map[float64]bool{}
	for _, path := range paths(t, GBM{1, vol * vol / 2, vol, 1, 100, true}, 100) {
		for i, price := range path[1:] {
			if 0 < price && price < inf {
				returnsFrom[path[i]] = true
			}
		}
	}
	if !returnsFrom[0] || !returnsFrom[inf] {
		t.Errorf("a path came back from 0: %v; from +Inf: %v", returnsFrom[0], returnsFrom[inf])
	}
	for _, p := range []GBM{{5e-324, 1e308, 0, 64, 64, false}, {1e308, -1e308, 1e153, 64, 64, true}, {1, 5e307, 1e154, 64, 64, false}} {
		if all := slices.Concat(paths(t, p, 2)...); !(slices.Min(all) >= 0) {
			t.Errorf("%+v: a price is %v", p, slices.Min(all))
		}
	}
}

func TestGBMGivesClosedFormPrices(t *testing.T) {
	// A call on a lognormal value whose logarithm has the given mean and variance.
	const strike = 105
	call := func(mean, variance float64) float64 {
		d2 := (mean - math.Log(strike)) / math.Sqrt(variance)
		return math.Exp(mean+variance/2)*normalCDF(d2+math.Sqrt(variance)) - strike*normalCDF(d2)
	}
	const n = 4
	for _, antithetic := range []bool{false, true} {
		p := GBM{Spot: 100, Drift: 0.05, Vol: 0.2, Horizon: 2, Steps: n, Antithetic: antithetic}
		all := paths(t, p, sampleSize()/2)
		check := func(what string, payoff func(path []float64) float64, want float64) {
			// The paths of a pair are not independent, but pairs are.
			checkMean(t, what, len(all)/2, func(i int) float64 { return (payoff(all[2*i]) + payoff(all[2*i+1])) / 2 }, want)
		}
		growth, variance := (p.Drift-p.Vol*p.Vol/2)*p.Horizon, p.Vol*p.Vol*p.Horizon
		check("the forward at half time", func(s []float64) float64 { return s[n/2-1] }, p.Spot*math.Exp(p.Drift*p.Horizon/2))
		check("a European call", func(s []float64) float64 { return max(s[n-1]-strike, 0) }, call(math.Log(p.Spot)+growth, variance))
		check("a geometric Asian call", func(s []float64) float64 { return max(math.Sqrt(math.Sqrt(s[0]*s[1]*s[2]*s[3]))-strike, 0) },
			call(math.Log(p.Spot)+growth*(n+1)/(2*n), variance*(n+1)*(2*n+1)/(6*n*n)))
	}
}
