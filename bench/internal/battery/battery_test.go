package battery

import (
	"encoding/binary"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"testing"

	"gonum.org/v1/gonum/floats/scalar"
	"gonum.org/v1/gonum/stat/distuv"
)

// valueFunc is a Stream that makes one value at a time.
type valueFunc func() float64

func (next valueFunc) Fill(dst []float64) {
	for i := range dst {
		dst[i] = next()
	}
}

// reference returns a good generator that shares nothing with the engine.
func reference(seed, stream uint64) *rand.Rand {
	var key [32]byte
	binary.LittleEndian.PutUint64(key[:], seed)
	binary.LittleEndian.PutUint64(key[8:], stream)
	return rand.New(rand.NewChaCha8(key))
}

func openReference(seed, stream uint64) Stream { return valueFunc(reference(seed, stream).NormFloat64) }

func mustNew(tb testing.TB, n uint64, isFloat32 bool) *Battery {
	tb.Helper()
	b, err := New(n, isFloat32)
	if err != nil {
		tb.Fatal(err)
	}
	return b
}

func title(f Finding) string { return f.Family + ": " + f.Name }

func skipIfShort(t *testing.T) {
	if testing.Short() {
		t.Skip("needs a large sample")
	}
}

// The wanted values were computed from the unbinned sample with NumPy and SciPy 1.10
// (special.eval_hermitenorm, stats.goodness_of_fit, chisquare, binom, chi2, norm).
// Tolerances allow for the binning, and for the skewness that a normal p-value ignores.
func TestFindingsMatchSciPy(t *testing.T) {
	skipIfShort(t)
	report := mustNew(t, 1<<20+77, false).Run(func(_, _ uint64) Stream {
		state := uint64(1)
		return valueFunc(func() float64 {
			state = state*6364136223846793005 + 1442695040888963407
			return distuv.UnitNormal.Quantile((float64(state>>12) + 0.5) / (1 << 52))
		})
	}, Options{})
	for _, want := range []struct {
		title                        string
		observed, within, p, pWithin float64
	}{
		{"moments: order 1 (mean)", -5.81324e-4, 1e-6, 0.55164, 0.002},
		{"moments: order 2 (variance - 1)", 4.58503e-4, 2e-6, 0.73989, 0.002},
		{"moments: order 3 (skewness)", -9.95636e-4, 5e-6, 0.67724, 0.002},
		{"moments: order 4 (excess kurtosis)", -9.87049e-4, 1e-5, 0.83654, 0.003},
		{"shape: chi-square, 16 cells", 10.8380997, 1e-6, 0.472031, 1e-6},
		{"shape: chi-square, 246 cells", 196.234344, 1e-6, 0.0193738, 1e-6},
		{"shape: Anderson-Darling", 0.465591, 1e-3, 0.43582, 0.002},
		{"tails: count above 4", 36, 0, 0.673568, 1e-4},
		{"tails: largest |z|", 4.982287, fineWidth / 2, 0.96520, 0.002},
		{"lanes: chi-square, worst of 32: lane 30", 70.225345, 1e-6, 0.296196, 1e-6},
		{"serial correlation: z, lag 1", 5.761537e-4, 1e-8, 0.555189, 1e-5},
		{"serial correlation: z, lag 131073", -6.565262e-4, 1e-8, 0.529422, 1e-5},
		{"serial correlation: z^2, lag 16", 3.756499e-4, 1e-8, 0.70048, 0.002},
		{"serial correlation: z^2, lag 2049", 2.708936e-4, 1e-8, 0.78168, 0.002},
		{"window sums: z over 2048, variance ratio", 0.9495635594, 1e-9, 0.423688, 1e-6},
		{"window sums: z^2 over 32, neighbour correlation", -0.0027129226, 1e-9, 0.62336, 0.002},
		{"window sums: z^2 over 256, variance ratio", 1.0113600529, 1e-9, 0.61133, 0.006},
		{"window sums: z^4 over 2048, variance ratio", 0.9699657591, 1e-9, 0.63906, 0.02},
	} {
		i := slices.IndexFunc(report, func(f Finding) bool { return title(f) == want.title })
		if i < 0 {
			t.Errorf("%s is missing", want.title)
		} else if f := report[i]; !scalar.EqualWithinAbs(f.Observed, want.observed, want.within) ||
			!scalar.EqualWithinAbs(f.P, want.p, want.pWithin) {
			t.Errorf("%s = %v, p = %v; want %v, p = %v", want.title, f.Observed, f.P, want.observed, want.p)
		}
	}
}

// ramp is a Seeker whose value at position i is i mod rampPeriod, scaled.
type ramp struct{ position uint64 }

const rampPeriod = 1021

func (r *ramp) Seek(position uint64) { r.position = position }

func (r *ramp) Fill(dst []float64) {
	for i := range dst {
		dst[i] = float64(r.position%rampPeriod) * fineWidth
		r.position++
	}
}

func TestSeekerIsReadAsOneStream(t *testing.T) {
	skipIfShort(t)
	const n = 2*segmentLen + 12345
	var reported uint64
	tally := collect(func(_, _ uint64) Stream { return new(ramp) }, n,
		Options{Workers: 2, Progress: func(values uint64) { reported += values }})
	if reported != n {
		t.Errorf("progress adds up to %d, want %d", reported, n)
	}
	for step := range rampPeriod {
		if got, want := tally.fine[fineBins/2+step], float64((n-step-1)/rampPeriod+1); got != want {
			t.Fatalf("step %d was read %v times, want %v", step, got, want)
		}
	}
}

func TestOtherStreamsGiveASegmentEach(t *testing.T) {
	for index := range uint64(3) {
		var got [1]float64
		openSegment(openReference, 7, index).Fill(got[:])
		if want := reference(7, index).NormFloat64(); got[0] != want {
			t.Errorf("segment %d starts with %v, want %v", index, got[0], want)
		}
	}
}

func TestReportDoesNotDependOnWorkers(t *testing.T) {
	skipIfShort(t)
	b := mustNew(t, 3*segmentLen+1001, false)
	one := b.Run(openReference, Options{Seed: 1, Workers: 1})
	if many := b.Run(openReference, Options{Seed: 1, Workers: 7}); !slices.Equal(one, many) {
		t.Error("1 and 7 workers give different reports")
	}
	if one.AdjustedP() < 1e-6 {
		t.Errorf("the reference fails: %+v", one.Worst())
	}
}

// With z = 1 throughout, each sum of products counts its own terms.
func TestEveryLagHasAsManyTermsAsItsLaw(t *testing.T) {
	ones := valueFunc(func() float64 { return 1 })
	sizes := []uint64{1024, 1025, 2048 + 31, 5000, longBlock + 3*tileLen + 5}
	if !testing.Short() {
		sizes = append(sizes, segmentLen, (sideLagStride+1)*segmentLen+40)
	}
	for _, n := range sizes {
		tally := collect(func(_, _ uint64) Stream { return ones }, n, Options{Workers: 2})
		for i, l := range lags {
			if got := tally.serial[0][i]; got != l.pairs(n) {
				t.Errorf("n = %d, lag %d: %v products, want %v", n, l.distance, got, l.pairs(n))
			}
		}
	}
}

func TestFloat32EdgesAreWhereRoundingChangesBin(t *testing.T) {
	g := newGrid(fineBins, true)
	for _, z := range []float64{-4, -2, -1.5, -0.25, 0.25, 1, 2, 2 + fineWidth, 4} {
		edge := g.edgeAt(z)
		boundary := math.Copysign(distuv.UnitNormal.Quantile(min(g.below[edge], g.above[edge])), z)
		lo, hi := float64(float32(boundary-1e-12)), float64(float32(boundary+1e-12))
		if fineBin(lo) != uint64(edge-1) || fineBin(hi) != uint64(edge) {
			t.Errorf("edge %d at %v lies between bins %d and %d", edge, boundary, fineBin(lo), fineBin(hi))
		}
	}
}

func TestNewRefusesSizesOutOfRange(t *testing.T) {
	for _, n := range []uint64{0, MinValues - 1, MaxValues + 1, math.MaxUint64} {
		if _, err := New(n, false); err == nil || !strings.Contains(err.Error(), "1024 to 2^50") {
			t.Errorf("New(%d): error %v, want one that gives the range", n, err)
		}
	}
}

func TestVerdictAllowsForTheNumberOfTests(t *testing.T) {
	report := Report{{P: 0.5}, {P: FalseAlarmRate / 3}, {P: 1}, {P: 0.1}}
	if failures := report.Failures(); len(failures) != 0 {
		t.Errorf("failures %v, want none", failures)
	}
	report[3].P = FalseAlarmRate / 8
	if failures := report.Failures(); !slices.Equal(failures, report[3:]) {
		t.Errorf("failures %v, want the last finding", failures)
	}
	if got, want := report.AdjustedP(), FalseAlarmRate/2; got != want {
		t.Errorf("adjusted p = %v, want %v", got, want)
	}
}

// replay is a Stream that costs only a copy.
type replay struct{ at int }

var replayed = sync.OnceValue(func() []float64 {
	values := make([]float64, 16*tileLen)
	openReference(1, 1).Fill(values)
	return values
})

func (r *replay) Fill(dst []float64) { r.at = (r.at + copy(dst, replayed()[r.at:])) % len(replayed()) }

func BenchmarkScan(b *testing.B) {
	s := new(scanner)
	for b.Loop() {
		for index := range uint64(sideLagStride) {
			s.scan(new(replay), index, segmentLen)
		}
	}
	b.ReportMetric(float64(b.Elapsed())/float64(b.N)/sideLagStride/segmentLen, "ns/value")
}
