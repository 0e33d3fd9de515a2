package purego

import (
	"math"
	"testing"
)

func TestInverse64ReachesPast8Sigma(t *testing.T) {
	words, z := [BlockLen]uint64{0, FractionMask, 1 << 51}, [BlockLen]float64{}
	Inverse64(&z, &words)
	for i, p := range []float64{0x1p-53, 1 - 0x1p-53, 0.5 + 0x1p-53} {
		if err := quantileError(p, z[i]); !(err <= 2e-15) {
			t.Errorf("word %#x gives %v, which is %.3g from the quantile of %v", words[i], z[i], err, p)
		}
	}
	if z[0] > -8.2 || z[1] < 8.2 {
		t.Errorf("the extremes are %v and %v", z[0], z[1])
	}
}

func TestInverse32ReachesPast6Sigma(t *testing.T) {
	words, z := [InverseWords32]uint64{1 << 63}, [BlockLen]float32{}
	Inverse32(&z, &words)
	if z[0] < 6.3 || z[1] != -z[0] {
		t.Errorf("the extremes are %v and %v", z[0], z[1])
	}
}

// Every value is near the quantile of its own probability, so every tail has the right weight.
func TestInverse32Accuracy(t *testing.T) {
	worst := 0.0
	check := func(k uint32) {
		z, want := deviate32(k), -Quantile((float64(k)+0.5)/(1<<32))
		err := math.Abs(float64(z)-want) / max(1, want)
		if !(err <= 1e-6) || z <= 0 || deviate32(k|signBit32) != -z {
			t.Fatalf("%#x gives %v and, with its sign bit, %v; want ±%v", k, z, deviate32(k|signBit32), want)
		}
		worst = max(worst, err)
	}
	fineness := 14 // every k below 2^fineness is tried, and as many from each binade above
	if *exhaustive {
		fineness = 31
	} else if testing.Short() {
		fineness = 9
	}
	for k := uint32(0); k < 1<<31; k += 1 + k>>fineness {
		check(k)
	}
	for binade := range 31 {
		end := int64(2) << binade
		for k := max(end-130, 0); k < min(end+130, 1<<31); k++ {
			check(uint32(k))
		}
	}
	t.Logf("largest error %.3g", worst)
}
