// Package battery tests whether a stream consists of independent N(0,1) values.
//
// The values are read once, in segments, and reduced to counts and sums. Each
// test then compares one of these with its distribution at this sample size. A
// test whose p-value would be unreliable with so few values is left out.
package battery

import (
	"cmp"
	"fmt"
	"math"
	"runtime"
	"slices"
)

const (
	// MinValues and MaxValues bound the sample size.
	MinValues uint64 = 1 << 10
	MaxValues uint64 = 1 << 50

	// FalseAlarmRate bounds the probability that a perfect generator fails a run.
	FalseAlarmRate = 1e-4
)

// Stream yields the values under test.
type Stream interface {
	Fill(dst []float64)
}

// Seeker is a Stream with random access. The sample is then the start of stream 0.
// Otherwise, so that all cores have work, its k-th segment is the start of stream k.
type Seeker interface {
	Stream
	Seek(position uint64)
}

// Opener starts a stream. It is called from several goroutines.
type Opener func(seed, stream uint64) Stream

// Options describe one run.
type Options struct {
	Seed     uint64
	Workers  int                 // 0 means GOMAXPROCS; the report does not depend on it
	Progress func(values uint64) // if not nil, told the size of each finished segment
}

// Finding is the result of one test.
type Finding struct {
	Family, Name       string
	Observed, Expected float64
	P                  float64 // two-sided: a fit that is too good fails as well
	Discrete           bool    // P comes from a small count, so it errs on the large side
}

// Report holds the findings of a run, family by family.
type Report []Finding

// Threshold is the p-value below which a finding fails: Bonferroni's share of FalseAlarmRate.
func (r Report) Threshold() float64 { return FalseAlarmRate / float64(len(r)) }

// Failures returns the findings that fail.
func (r Report) Failures() []Finding {
	return slices.DeleteFunc(slices.Clone(r), func(f Finding) bool { return f.P >= r.Threshold() })
}

// Worst returns the first finding with the smallest p-value.
func (r Report) Worst() Finding {
	return slices.MinFunc(r, func(a, b Finding) int { return cmp.Compare(a.P, b.P) })
}

// AdjustedP is the smallest p-value times the number of tests, and at most 1.
func (r Report) AdjustedP() float64 { return min(1, r.Worst().P*float64(len(r))) }

// test draws one finding from what a run has counted and summed.
type test func(*tally) Finding

// Battery is the set of tests for one sample size. It can be run many times.
type Battery struct {
	values uint64
	tests  []test
}

// New prepares the tests for n values. isFloat32 says that they have been rounded to float32.
func New(n uint64, isFloat32 bool) (*Battery, error) {
	if n < MinValues || n > MaxValues {
		return nil, fmt.Errorf("cannot test %d values: want from %d to 2^%.0f", n, MinValues, math.Log2(float64(MaxValues)))
	}
	fine := newGrid(fineBins, isFloat32)
	return &Battery{n, slices.Concat(
		momentTests(fine, n),
		shapeTests(fine, n),
		tailTests(fine, n),
		laneTests(newGrid(laneBins, isFloat32), n),
		serialTests(n),
		windowTests(n),
		neighbourTests(fine, n),
	)}, nil
}

// Run tests the generator that open starts.
func (b *Battery) Run(open Opener, o Options) Report {
	if o.Workers <= 0 {
		o.Workers = runtime.GOMAXPROCS(0)
	}
	t := collect(open, b.values, o)
	report := make(Report, len(b.tests))
	for i, test := range b.tests {
		report[i] = test(t)
	}
	return report
}
