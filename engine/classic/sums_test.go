package classic

import (
	"fmt"
	"math"
	"testing"

	"github.com/gaussfill/gaussfill/engine"
)

func TestCLTSumsConsecutiveUniforms(t *testing.T) {
	const values = 5
	for _, k := range []int{1, 2, 12, 16, batch - 1, 2*batch + 3} {
		u := draw(engine.NewUniform(5, 6), values*k)
		for i, z := range draw(cltOf(k)(5, 6), values) {
			want := (sumOfPowers(u[i*k:(i+1)*k], 1) - float64(k)/2) / math.Sqrt(float64(k)/12)
			near(t, fmt.Sprintf("k = %d, value %d", k, i), z, want, 1e-11)
		}
	}
}

func TestCLTMoments(t *testing.T) {
	for _, k := range []int{1, 3, 12} {
		t.Run(fmt.Sprint(k), func(t *testing.T) {
			z := draw(cltOf(k)(7, 0), sampleSize())
			nearMoment(t, z, 1, 0)
			nearMoment(t, z, 2, 1)
			nearMoment(t, z, 4, 3-1.2/float64(k))
		})
	}
}

func TestBolshev(t *testing.T) {
	// The sum s of five uniforms has the Irwin-Hall density.
	const nodes = 5000
	var second, fourth float64
	for i := range nodes {
		s, weight := 5*(float64(i)+0.5)/nodes, 0.0
		for j, coefficient := range []float64{1, -5, 10, -10, 5} {
			weight += coefficient * math.Pow(max(0, s-float64(j)), 4) / 24 * 5 / nodes
		}
		z := fattenTails((2*s - 5) * math.Sqrt(3.0/5))
		second += weight * z * z
		fourth += weight * z * z * z * z
	}
	near(t, "s.d.", math.Sqrt(second), 0.998, 5e-4)
	near(t, "kurtosis", fourth/(second*second), 2.93, 5e-3)
	near(t, "largest value", fattenTails(math.Sqrt(15)), 4.335, 0.005)

	z := draw(NewBolshev(8, 0), sampleSize())
	nearMoment(t, z, 1, 0)
	nearMoment(t, z, 2, second)
	nearMoment(t, z, 4, fourth)
	for i, x := range draw(cltOf(5)(8, 0), 100) {
		near(t, "value", z[i], x-0.01*(3*x-x*x*x), 1e-14)
	}
}
