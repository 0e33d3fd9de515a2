package battery

import (
	"flag"
	"fmt"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"
)

var (
	calibrationLog2 = flag.Int("log2n", 0, "TestPValuesAreUniform: runs have 2^`k` values")
	calibrationRuns = flag.Int("runs", 0, "number of runs in the tests of uniformity")
)

// Runs are this many seeds apart, so that they share no neighbours.
const seedSpacing = 1 << 16

func TestPValuesAreUniform(t *testing.T) {
	type size struct{ log2, runs int }
	sizes := []size{{10, 1000}, {15, 500}, {20, 40}}
	switch {
	case *calibrationRuns > 0:
		sizes = []size{{*calibrationLog2, *calibrationRuns}}
	case testing.Short():
		sizes = []size{{12, 200}}
	}
	for _, s := range sizes {
		t.Run(fmt.Sprint("2^", s.log2), func(t *testing.T) {
			b := mustNew(t, 1<<s.log2, false)
			checkUniform(t, s.runs, func(run uint64) Report {
				return b.Run(openReference, Options{Seed: run * seedSpacing})
			})
		})
	}
}

// Samples this large cannot be made in a test, but their histograms can: independent
// Poisson counts are the histogram of a sample whose size is very nearly n.
func TestPValuesAreUniformForHugeSamples(t *testing.T) {
	skipIfShort(t)
	for _, log2 := range []int{34, 50} {
		t.Run(fmt.Sprint("2^", log2), func(t *testing.T) {
			n := uint64(1) << log2
			g := newGrid(fineBins, false)
			tests := slices.Concat(momentTests(g, n), shapeTests(g, n), tailTests(g, n))
			checkUniform(t, max(200, *calibrationRuns), func(run uint64) (report Report) {
				r, drawn := reference(run, n), new(tally)
				for bin, p := range g.prob {
					if mean := float64(n) * p; mean > 1e6 {
						drawn.fine[bin] = math.Round(mean + math.Sqrt(mean)*r.NormFloat64())
					} else {
						drawn.fine[bin] = distuv.Poisson{Lambda: mean, Src: r}.Rand()
					}
				}
				for range int(drawn.fine[0] + drawn.fine[fineBins-1]) {
					z := -distuv.UnitNormal.Quantile(g.prob[0] * r.Float64())
					drawn.outliers.largest = max(drawn.outliers.largest, z)
				}
				for _, test := range tests {
					report = append(report, test(drawn))
				}
				return report
			})
		})
	}
}

// checkUniform fails a perfect battery with probability below 1e-6.
func checkUniform(t *testing.T, runs int, run func(uint64) Report) {
	first := run(0)
	pValues := make([][]float64, len(first))
	alarms := 0
	for i := range uint64(runs) {
		report := run(i)
		for k, f := range report {
			pValues[k] = append(pValues[k], f.P)
		}
		if failures := report.Failures(); len(failures) > 0 {
			alarms++
			t.Logf("run %d is a false alarm: %+v", i, failures)
		}
	}

	levels := []float64{1e-2, 1e-3, 1e-4, 1e-5, 1e-6}
	risk := 1e-6 / float64(len(first)*(1+len(levels)))
	band := math.Sqrt(math.Log(2/risk) / float64(2*runs)) // Dvoretzky-Kiefer-Wolfowitz
	found, expected := make([]float64, len(levels)), make([]float64, len(levels))
	var widest float64
	for k, f := range first {
		slices.Sort(pValues[k])
		gap := uniformGap(pValues[k], f.Discrete)
		if widest = max(widest, gap); gap > band {
			t.Errorf("%s: the p-values are %.4f from uniform, want at most %.4f", title(f), gap, band)
		}
		for i, level := range levels {
			below, _ := slices.BinarySearch(pValues[k], level)
			count, mean := float64(below), level*float64(runs)
			if count > mean && poissonP(count, mean) < risk {
				t.Errorf("%s: %v p-values below %g, want about %.3g", title(f), count, level, mean)
			}
			if !f.Discrete {
				found[i] += count
				expected[i] += mean
			}
		}
	}
	t.Logf("%d runs of %d tests: %d false alarms; largest distance from uniform %.4f", runs, len(first), alarms, widest)
	t.Logf("continuous p-values below %g: %v, expected %.4g", levels, found, expected)
}

// uniformGap returns the Kolmogorov distance of sorted from uniform. Discrete p-values may be too large.
func uniformGap(sorted []float64, discrete bool) (gap float64) {
	n := float64(len(sorted))
	for i, p := range sorted {
		gap = max(gap, float64(i+1)/n-p)
		if !discrete {
			gap = max(gap, p-float64(i)/n)
		}
	}
	return gap
}
