package study

import (
	"math"

	"github.com/gaussfill/gaussfill/bench/internal/catalog"
)

// SampleSizes are those of study 1, moments by sample size (Oluwasayo).
var SampleSizes = []int{10, 20, 30, 40, 50, 100, 200, 500, 1000}

// SizeMoments holds the averages over the replications of one sample size.
type SizeMoments struct {
	N        int   `json:"n"`
	Mean     Check `json:"mean"`
	Variance Check `json:"variance"`
	Skewness Check `json:"skewness"`
	Kurtosis Check `json:"kurtosis"`
}

// A Histogram counts values in equal bins from Low upwards. Total includes
// those outside the bins.
type Histogram struct {
	Low    float64 `json:"low"`
	Width  float64 `json:"width"`
	Counts []int   `json:"counts"`
	Total  int     `json:"total"`
}

func (h *Histogram) add(values []float64) {
	h.Total += len(values)
	for _, z := range values {
		if bin := math.Floor((z - h.Low) / h.Width); bin >= 0 && bin < float64(len(h.Counts)) {
			h.Counts[int(bin)]++
		}
	}
}

func (p Plan) momentsBySize(g *Generator, source catalog.Filler) {
	g.Histogram = Histogram{Low: -5, Width: 0.25, Counts: make([]int, 40)}
	shapes := make([]shape, p.MomentReplications)
	for _, size := range SampleSizes {
		sample := make([]float64, size)
		for i := range shapes {
			source.Fill(sample)
			shapes[i] = shapeOf(sample)
			g.Histogram.add(sample)
		}
		g.BySize = append(g.BySize, averageMoments(shapes))
	}
}

// averageMoments takes the shapes of standard samples of one size.
func averageMoments(shapes []shape) SizeMoments {
	n := shapes[0].n
	return SizeMoments{
		N:        int(n),
		Mean:     meanLaw(n).checkAverage(column(shapes, func(s shape) float64 { return s.mean })),
		Variance: varianceLaw(n).checkAverage(column(shapes, func(s shape) float64 { return s.variance })),
		Skewness: skewnessLaw(n).checkAverage(column(shapes, func(s shape) float64 { return s.skewness })),
		Kurtosis: kurtosisLaw(n).checkAverage(column(shapes, func(s shape) float64 { return s.kurtosis })),
	}
}
