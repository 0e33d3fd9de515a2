package battery

import (
	"math"

	"gonum.org/v1/gonum/stat/combin"
	"gonum.org/v1/gonum/stat/distuv"
)

// law is the distribution of a statistic on a perfect generator, by its cumulants.
//
// P-values come from the shifted gamma distribution that has the same first three.
// That is exact for normal and chi-square statistics; for the others, the fourth
// cumulant says whether it is close enough.
type law struct {
	mean, variance, third, fourth float64
}

func chiSquareLaw(freedom float64) law { return law{1, 2, 8, 48}.sumOf(freedom) }

// lawOfMoments returns the law of X, given E[X^k] for k from 0 to 4.
func lawOfMoments(moments []float64) law {
	k := cumulantsOf(moments)
	return law{k[1], k[2], k[3], k[4]}
}

// sumOf returns the law of the sum of n independent copies.
func (l law) sumOf(n float64) law {
	return law{n * l.mean, n * l.variance, n * l.third, n * l.fourth}
}

// lagProduct returns what each term adds to the law of Σ X[i]·X[i+lag], where the X
// are independent, with mean 0, variance 1 and law l. Terms that share a factor are
// uncorrelated, but their squares are not.
func (l law) lagProduct() law {
	moment4 := l.fourth + 3
	return law{0, 1, l.third * l.third, moment4*moment4 - 3 + 6*(moment4-1)}
}

func (l law) skewness() float64 { return l.third / math.Pow(l.variance, 1.5) }

func (l law) excessKurtosis() float64 { return l.fourth / (l.variance * l.variance) }

// reliable reports whether p holds out to five standard deviations. There, by
// Edgeworth's series, an error of 0.01 in the kurtosis changes it by a factor of 1.3.
func (l law) reliable() bool {
	skew := l.skewness()
	return l.variance > 0 && math.Abs(skew) <= 0.6 && math.Abs(l.excessKurtosis()-1.5*skew*skew) <= 0.01
}

// p returns the two-sided p-value of x.
func (l law) p(x float64) float64 {
	t, skew := (x-l.mean)/math.Sqrt(l.variance), l.skewness()
	if skew < 0 {
		t, skew = -t, -skew
	}
	return twoSided(gammaTails(t, skew))
}

// twoSided turns the probabilities of the two tails into a p-value, and NaN into a failure.
func twoSided(below, above float64) float64 {
	if p := 2 * min(below, above); p > 0 {
		return min(p, 1)
	}
	return 0
}

// gammaTails returns the mass below and above t of the gamma distribution that has
// mean 0, variance 1 and the given skewness, which is not negative.
func gammaTails(t, skew float64) (below, above float64) {
	overMean := t * skew / 2
	switch shape := 4 / (skew * skew); {
	case math.IsNaN(t) || math.IsInf(t, 0):
		return 0, 0
	case overMean <= -1:
		return 0, 1
	case shape <= 1e4:
		gamma := distuv.Gamma{Alpha: shape, Beta: shape}
		return gamma.CDF(1 + overMean), gamma.Survival(1 + overMean)
	case skew > 0:
		// gonum's series stops short at large shapes, where Wilson and Hilferty's cube root is normal.
		t = 6/skew*math.Expm1(math.Log1p(overMean)/3) + skew/6
	}
	return distuv.UnitNormal.CDF(t), distuv.UnitNormal.CDF(-t)
}

// poissonP returns the two-sided p-value of a Poisson count.
func poissonP(count, mean float64) float64 {
	// Event k comes before time mean if there are at least k events.
	arrival := func(k float64) (early, late float64) {
		return gammaTails((mean-k)/math.Sqrt(k), 2/math.Sqrt(k))
	}
	_, atMost := arrival(count + 1)
	atLeast := 1.0
	if count > 0 {
		atLeast, _ = arrival(count)
	}
	return twoSided(atMost, atLeast)
}

// anyOf returns the probability that at least one of n independent events of probability p occurs.
func anyOf(n, p float64) float64 { return -math.Expm1(n * math.Log1p(-p)) }

// cumulantsOf converts raw moments to cumulants. Both are indexed by their order.
func cumulantsOf(moments []float64) []float64 {
	cumulants := make([]float64, len(moments))
	for n := 1; n < len(moments); n++ {
		cumulants[n] = moments[n] - lowerOrders(cumulants, moments, n)
	}
	return cumulants
}

// momentsOf is the inverse of cumulantsOf.
func momentsOf(cumulants []float64) []float64 {
	moments := make([]float64, len(cumulants))
	moments[0] = 1
	for n := 1; n < len(moments); n++ {
		moments[n] = cumulants[n] + lowerOrders(cumulants, moments, n)
	}
	return moments
}

// lowerOrders returns the difference between the moment and the cumulant of order n.
func lowerOrders(cumulants, moments []float64, n int) float64 {
	sum := 0.0
	for k := 1; k < n; k++ {
		sum += float64(combin.Binomial(n-1, k-1)) * cumulants[k] * moments[n-k]
	}
	return sum
}

// power is a power of z whose sums are tested.
type power struct {
	name     string
	exponent int
}

var powers = [...]power{{"z", 1}, {"z^2", 2}, {"z^4", 4}}

// cumulants returns those of z^exponent, to order 8.
func (p power) cumulants() []float64 {
	moments := make([]float64, 9)
	for k := range moments {
		if order := k * p.exponent; order%2 == 0 {
			moments[k] = 1
			for factor := order - 1; factor > 1; factor -= 2 {
				moments[k] *= float64(factor)
			}
		}
	}
	return cumulantsOf(moments)
}

// standardSum returns the laws of S and S², where S is the sum of the powers of n
// values, brought to mean 0 and variance 1.
func (p power) standardSum(n float64) (sum, square law) {
	k := p.cumulants()
	sd := math.Sqrt(n * k[2])
	k[1] = 0
	for order := range k {
		k[order] *= n / math.Pow(sd, float64(order))
	}
	m := momentsOf(k)
	return law{0, 1, k[3], k[4]}, lawOfMoments([]float64{1, m[2], m[4], m[6], m[8]})
}

// meanTest tests the mean of a number of terms, each with the law term, whose sum is read from
// the tally. It returns no test if they are too few for a reliable p-value.
func meanTest(family, name string, term law, terms float64, sum func(*tally) float64) []test {
	null := term.sumOf(terms)
	if !null.reliable() {
		return nil
	}
	return []test{func(t *tally) Finding {
		s := sum(t)
		return Finding{Family: family, Name: name, Observed: s / terms, Expected: term.mean, P: null.p(s)}
	}}
}
