package study

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/gaussfill/gaussfill/bench/internal/catalog"
)

// Probabilities are those of study 3, quantile error.
var Probabilities = []float64{0.01, 0.025, 0.05, 0.1, 0.25, 0.34}

// QuantileError compares the sample quantiles at P with the exact one.
type QuantileError struct {
	P      float64   `json:"p"`
	Exact  float64   `json:"exact"`
	RMSE   Check     `json:"rmse"`
	MAE    Estimate  `json:"mae"`
	MdAPE  Estimate  `json:"mdape"`  // median absolute error, in percent
	Errors []float64 `json:"errors"` // one for each replication
}

func (p Plan) quantileErrors(g *Generator, source catalog.Filler) {
	sample := make([]float64, p.QuantileDraws)
	found := make([][]float64, len(Probabilities))
	copies := 0
	for range p.QuantileReplications {
		source.Fill(sample)
		slices.Sort(sample)
		for i, probability := range Probabilities {
			found[i] = append(found[i], quantile(sample, probability))
		}
		copies += len(sample) - len(slices.Compact(sample))
	}
	g.Repeats = float64(copies) / float64(p.QuantileReplications*p.QuantileDraws)
	for i, probability := range Probabilities {
		g.Quantiles = append(g.Quantiles, quantileError(probability, found[i], p.QuantileDraws))
	}
}

// quantileError takes the quantiles found in samples of the given size.
func quantileError(p float64, found []float64, size int) QuantileError {
	exact := distuv.UnitNormal.Quantile(p)
	errors := column(found, func(q float64) float64 { return q - exact })
	squared := average(column(errors, func(e float64) float64 { return e * e }))
	rmse := math.Sqrt(squared.Value)

	// In a large sample an exact generator's error is normal, with this s.d.
	expected := math.Sqrt(p*(1-p)/float64(size)) / distuv.UnitNormal.Prob(exact)
	replications := float64(len(found))
	z := chiSquareZ(replications*squared.Value/(expected*expected), replications)

	return QuantileError{
		P: p, Exact: exact, Errors: errors,
		RMSE:  Check{Estimate{rmse, squared.SE / (2 * rmse)}, expected, z},
		MAE:   average(column(errors, math.Abs)),
		MdAPE: median(column(errors, func(e float64) float64 { return 100 * math.Abs(e/exact) })),
	}
}
