package classic

import (
	"fmt"
	"math"
)

// NewCLT returns the central-limit generator (ΣU − k/2) / √(k/12), a sum of k
// uniforms. The customary k is 12; it must be at least 1.
//
// The mean and variance are right, but the kurtosis is 3 − 1.2/k and no value
// lies beyond ±√(3k), which is ±6 at k = 12.
func NewCLT(seed, stream uint64, k int) (Filler, error) {
	if k < 1 {
		return nil, fmt.Errorf("classic: CLT needs at least 1 term, not %d", k)
	}
	return &clt{newUniforms(seed, stream), k}, nil
}

type clt struct {
	uniforms *uniforms
	terms    int
}

func (c *clt) Fill(dst []float64) {
	k := float64(c.terms)
	mean, scale := float64(k/2), math.Sqrt(12/k)
	for i := range dst {
		sum := 0.0
		for missing := c.terms; missing > 0; {
			terms := c.uniforms.upTo(missing)
			for _, u := range terms {
				sum += u
			}
			missing -= len(terms)
		}
		dst[i] = (sum - mean) * scale
	}
}

// NewBolshev returns Bol'shev's generator X − 0.01(3X − X³), which fattens the
// tails of a sum of five uniforms, X = Σ √3(2U − 1) / √5. The rule has been
// printed with 1/5 for 1/√5, which gives a standard deviation of 0.44.
//
// The standard deviation is 0.998, the kurtosis 2.93, and no value lies beyond
// ±4.34.
func NewBolshev(seed, stream uint64) Filler {
	return &bolshev{clt{newUniforms(seed, stream), 5}}
}

type bolshev struct{ sums clt }

func (b *bolshev) Fill(dst []float64) {
	b.sums.Fill(dst)
	for i, x := range dst {
		dst[i] = fattenTails(x)
	}
}

func fattenTails(x float64) float64 {
	return x - float64(0.01*x*(3-float64(x*x)))
}
