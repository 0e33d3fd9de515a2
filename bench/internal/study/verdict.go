package study

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"
)

// FalseAlarm is the chance, near enough, that a run in which every generator
// was exact would report any departure at all.
const FalseAlarm = 0.001

// A Finding is a check with its name.
type Finding struct {
	Study int    `json:"study"`
	What  string `json:"what"`
	Check
}

// Findings lists every check of g.
func (g *Generator) Findings() []Finding {
	var all []Finding
	add := func(study int, what string, c Check) { all = append(all, Finding{study, what, c}) }
	for _, m := range g.BySize {
		at := fmt.Sprintf(" at n = %d", m.N)
		add(1, "mean"+at, m.Mean)
		add(1, "variance"+at, m.Variance)
		add(1, "skewness"+at, m.Skewness)
		add(1, "kurtosis"+at, m.Kurtosis)
	}
	for i, order := range Orders {
		add(2, fmt.Sprintf("moment %d", order), g.LongRun.Moments[i])
	}
	add(2, fmt.Sprintf("count beyond ±%d", TailStart), g.LongRun.Tail)
	for _, q := range g.Quantiles {
		add(3, fmt.Sprintf("RMSE of the %g quantile", q.P), q.RMSE)
	}
	add(4, "mean", g.Series.Mean)
	add(4, "s.d.", g.Series.SD)
	add(4, "posterior mean", g.Series.Posterior)
	for _, test := range g.Series.LjungBox {
		add(4, fmt.Sprintf("Ljung-Box Q at lag %d", test.Lag), test.Q)
	}
	for _, s := range g.Small {
		at := fmt.Sprintf(" at n = %d", s.N)
		add(5, "estimate of μ"+at, s.Mu)
		add(5, "estimate of σ"+at, s.Sigma)
		add(5, "skewness"+at, s.Skewness)
		add(5, "kurtosis"+at, s.Kurtosis)
	}
	return all
}

// Departs reports whether c is further from its exact value than noise explains.
func (r *Result) Departs(c Check) bool { return !(math.Abs(c.Z) <= r.Threshold) }

// threshold shares FalseAlarm among the checks, and between their two tails.
func threshold(checks int) float64 {
	return -distuv.UnitNormal.Quantile(FalseAlarm / 2 / float64(checks))
}

func (r *Result) judge() {
	for _, g := range r.Generators {
		r.Checks += len(g.Findings())
	}
	r.Threshold = threshold(r.Checks)
	for _, g := range r.Generators {
		g.Departures = slices.DeleteFunc(g.Findings(), func(f Finding) bool { return !r.Departs(f.Check) })
		slices.SortStableFunc(g.Departures, func(a, b Finding) int { return cmp.Compare(math.Abs(b.Z), math.Abs(a.Z)) })
	}
}

// A Verdict sums up a generator.
type Verdict int

const (
	Sound     Verdict = iota // exact by construction, and no check departs
	Uncaught                 // approximate by construction, though no check departs
	NotNormal                // a check departs
)

func (v Verdict) String() string { return [...]string{"exact", "approximate", "not normal"}[v] }

// Verdict joins what is known of g's construction with what the run found.
func (g *Generator) Verdict() Verdict {
	switch {
	case len(g.Departures) > 0:
		return NotNormal
	case g.Exact:
		return Sound
	}
	return Uncaught
}

// Generator returns the generator of that name, or nil if it was not studied.
func (r *Result) Generator(name string) *Generator {
	if i := slices.IndexFunc(r.Generators, func(g *Generator) bool { return g.Name == name }); i >= 0 {
		return r.Generators[i]
	}
	return nil
}

// With returns the generators with a verdict.
func (r *Result) With(v Verdict) []*Generator {
	return slices.DeleteFunc(slices.Clone(r.Generators), func(g *Generator) bool { return g.Verdict() != v })
}
