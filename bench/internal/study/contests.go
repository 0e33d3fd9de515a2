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

// clearlyLess reports whether a is less than b by more than noise.
func clearlyLess(a, b Estimate) bool { return b.Value-a.Value > ClearMargin*math.Hypot(a.SE, b.SE) }

// distance orders generators as a squared bias does, with a standard error
// that does not vanish at zero.
func distance(c Check, truth float64) Estimate { return Estimate{math.Abs(c.Value - truth), c.SE} }

// A criterion is won by the least loss.
type criterion struct {
	name  string
	loss  func(SmallSample) float64
	beats func(a, b SmallSample) bool // by more than noise
}

func least(name string, loss func(SmallSample) Estimate) criterion {
	return criterion{
		name,
		func(s SmallSample) float64 { return loss(s).Value },
		func(a, b SmallSample) bool { return clearlyLess(loss(a), loss(b)) },
	}
}

var criteria = []criterion{
	least("least squared bias of μ", func(s SmallSample) Estimate { return distance(s.Mu, SmallMu) }),
	least("least squared bias of σ", func(s SmallSample) Estimate { return distance(s.Sigma, SmallSigma) }),
	least("skewness nearest 0", func(s SmallSample) Estimate { return distance(s.Skewness, 0) }),
	least("kurtosis nearest 3", func(s SmallSample) Estimate { return distance(s.Kurtosis, 3) }),
	least("least Jarque-Bera", func(s SmallSample) Estimate { return s.JarqueBera }),
	least("least AIC", func(s SmallSample) Estimate { return s.AIC }),
	{
		"least time",
		func(s SmallSample) float64 { return s.Time.Median.Value },
		func(a, b SmallSample) bool { return clearlyFaster(a.Time, b.Time) },
	},
}

func contests(generators []*Generator) []Contest {
	var all []Contest
	for _, c := range criteria {
		for size, n := range SmallSizes {
			loss := func(g *Generator) float64 { return c.loss(g.Small[size]) }
			winner := slices.MinFunc(generators, func(a, b *Generator) int { return cmp.Compare(loss(a), loss(b)) })
			contest := Contest{N: n, Criterion: c.name, Winner: winner.Name, Tied: []string{}}
			for _, g := range generators {
				if g != winner && !c.beats(winner.Small[size], g.Small[size]) {
					contest.Tied = append(contest.Tied, g.Name)
				}
			}
			all = append(all, contest)
		}
	}
	return all
}
