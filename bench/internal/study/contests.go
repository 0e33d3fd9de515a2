package study

import (
	"cmp"
	"math"
	"slices"
)

// A Contest asks, as the published study 5 does, which generator is best by
// one criterion at one sample size.
type Contest struct {
	N         int      `json:"n"`
	Criterion string   `json:"criterion"`
	Winner    string   `json:"winner"`
	Tied      []string `json:"tied"` // within noise of the winner; with none, the win is clear
}

// ClearMargin is how many standard errors apart two figures must be to be ranked.
const ClearMargin = 3

// TimeMargin is the least share by which two times must also differ: from one
// process to the next they drift by more than their standard errors show.
const TimeMargin = 0.05

// clearlyLess reports whether a is less than b by more than noise.
func clearlyLess(a, b Estimate) bool { return b.Value-a.Value > ClearMargin*math.Hypot(a.SE, b.SE) }

func clearlyFaster(a, b Estimate) bool {
	return clearlyLess(a, b) && b.Value > a.Value*(1+TimeMargin)
}

// distance orders generators as a squared bias does, with a standard error
// that does not vanish at zero.
func distance(c Check, truth float64) Estimate { return Estimate{math.Abs(c.Value - truth), c.SE} }

var criteria = []struct {
	name  string
	loss  func(SmallSample) Estimate
	beats func(a, b Estimate) bool
}{
	{"least squared bias of μ", func(s SmallSample) Estimate { return distance(s.Mu, SmallMu) }, clearlyLess},
	{"least squared bias of σ", func(s SmallSample) Estimate { return distance(s.Sigma, SmallSigma) }, clearlyLess},
	{"skewness nearest 0", func(s SmallSample) Estimate { return distance(s.Skewness, 0) }, clearlyLess},
	{"kurtosis nearest 3", func(s SmallSample) Estimate { return distance(s.Kurtosis, 3) }, clearlyLess},
	{"least Jarque-Bera", func(s SmallSample) Estimate { return s.JarqueBera }, clearlyLess},
	{"least AIC", func(s SmallSample) Estimate { return s.AIC }, clearlyLess},
	{"least time", func(s SmallSample) Estimate { return s.Time }, clearlyFaster},
}

func contests(generators []*Generator) []Contest {
	var all []Contest
	for _, c := range criteria {
		for size, n := range SmallSizes {
			loss := func(g *Generator) Estimate { return c.loss(g.Small[size]) }
			winner := slices.MinFunc(generators, func(a, b *Generator) int { return cmp.Compare(loss(a).Value, loss(b).Value) })
			contest := Contest{N: n, Criterion: c.name, Winner: winner.Name, Tied: []string{}}
			for _, g := range generators {
				if g != winner && !c.beats(loss(winner), loss(g)) {
					contest.Tied = append(contest.Tied, g.Name)
				}
			}
			all = append(all, contest)
		}
	}
	return all
}
