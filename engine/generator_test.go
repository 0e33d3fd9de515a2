package engine_test

import (
	"os"
	"runtime/debug"
	"slices"
	"strconv"
	"testing"

	"github.com/gaussfill/gaussfill/engine"
)

func TestSplitFillsEqualOneFill(t *testing.T) {
	forEachConfig(t, testSplitFills[float64], testSplitFills[float32])
}

func testSplitFills[F engine.Float](t *testing.T, c engine.Config) {
	const n = 300
	g, got := generatorAt[F](t, c, 0), make([]F, 3*blockLen+n)
	check := func(start uint64, want []F, k int) {
		t.Helper()
		got := got[:len(want)]
		clear(got)
		g.Reset(c.Seed, c.Stream)
		g.Seek(start)
		g.Fill(got[:k])
		if k%2 == 1 && k < len(got) {
			got[k] = F(g.NormFloat64())
			k++
		}
		g.Fill(got[k:])
		checkValues(t, got, want, "from %d, cut at %d", start, k)
		checkPosition(t, g, start+uint64(len(want)))
	}

	for _, start := range []uint64{0, blockLen - n/2} {
		want := valuesAt[F](t, c, start, n)
		for k := 0; k <= n; k += effort(1, 75) {
			check(start, want, k)
		}
	}
	for _, start := range effort([]uint64{0, longBlockLen - blockLen}, []uint64{0}) {
		want := valuesAt[F](t, c, start, len(got))
		for _, end := range []int{blockLen, 2 * blockLen} {
			for _, past := range effort([]int{-17, -16, -2, -1, 0, 1, 2, 16, 17}, []int{-1, 0}) {
				check(start, want, end+past)
			}
		}
	}
}

func TestNormFloat64ReadsTheSameStream(t *testing.T) {
	forEachConfig(t, testNormFloat64[float64], testNormFloat64[float32])
}

func testNormFloat64[F engine.Float](t *testing.T, c engine.Config) {
	g := generatorAt[F](t, c, 0)
	for i, want := range valuesAt[F](t, c, 0, 2*blockLen+1) {
		if got := g.NormFloat64(); got != float64(want) {
			t.Fatalf("value %d is %v, want %v", i, got, want)
		}
	}
	checkPosition(t, g, 2*blockLen+1)
}

func TestShortFillsAdvanceAndNeverRepeat(t *testing.T) {
	forEachConfig(t, testShortFills[float64], testShortFills[float32])
}

func testShortFills[F engine.Float](t *testing.T, c engine.Config) {
	g := generatorAt[F](t, c, 0)
	g.Fill(nil)
	noError(t, g.FillNormal(nil, 0, 1))
	noError(t, g.FillParallel(nil, 0, 1, 0))
	checkPosition(t, g, 0)

	var all []F
	for n := range 66 {
		for range 2 {
			all = append(all, nextValues(g, n)...)
			checkPosition(t, g, uint64(len(all)))
		}
	}
	checkValues(t, all, valuesAt[F](t, c, 0, len(all)), "short fills in a row")

	// Single float32 values meet by chance; pairs of them do not.
	seen := map[[2]F]int{}
	for i := range len(all) - 1 {
		pair := [2]F(all[i:])
		if first, repeated := seen[pair]; repeated {
			t.Fatalf("the values at %d come again at %d", first, i)
		}
		seen[pair] = i
	}
}

func TestResetLeavesNothingStale(t *testing.T) {
	forEachConfig(t, testReset[float64], testReset[float32])
}

func testReset[F engine.Float](t *testing.T, c engine.Config) {
	g := generatorAt[F](t, c, 0)
	for k := 1; k <= 65; k += effort(1, 32) {
		nextValues(g, k)
		switch k % 3 { // or neither: the same stream starts again
		case 0:
			c.Seed++
		case 1:
			c.Stream++
		}
		g.Reset(c.Seed, c.Stream)
		checkPosition(t, g, 0)
		start := uint64(k % 2 * blockLen) // where a pool left by the old stream could be taken up
		g.Seek(start)
		checkValues(t, nextValues(g, 70), valuesAt[F](t, c, start, 70), "reset after %d values", k)
	}
}

func TestSeekAgreesWithReadingOn(t *testing.T) {
	forEachConfig(t, testSeek[float64], testSeek[float32])
}

func testSeek[F engine.Float](t *testing.T, c engine.Config) {
	want := valuesAt[F](t, c, 0, effort(2*longBlockLen, 4*blockLen)+blockLen)
	g := generatorAt[F](t, c, 0)
	last := len(want) - blockLen
	for _, position := range []int{last, 5, 4, last - 1, blockLen, blockLen - 1, 3 * blockLen, last/2 + 1, last/2 - 1, 0} {
		g.Seek(uint64(position))
		checkPosition(t, g, uint64(position))
		checkValues(t, nextValues(g, 40), want[position:][:40], "at %d", position)
	}
}

func TestFarPositions(t *testing.T) {
	forEachStream(t, testFarPositions[float64], testFarPositions[float32])
}

func testFarPositions[F engine.Float](t *testing.T, c engine.Config) {
	const half = blockLen + 3
	first := valuesAt[F](t, c, 0, half)
	// At 2^43 the number of the block passes 2^32; 0 stands for 2^64.
	for _, edge := range effort([]uint64{1 << 31, 1 << 32, 1 << 43, 1 << 63, 0}, []uint64{1 << 32, 0}) {
		g := generatorAt[F](t, c, edge-half)
		across := nextValues(g, 2*half)
		checkPosition(t, g, edge+half)
		checkValues(t, across[half:], valuesAt[F](t, c, edge, half), "after %#x", edge)
		g.Seek(edge - 1)
		checkValues(t, []F{F(g.NormFloat64()), F(g.NormFloat64())}, across[half-1:][:2], "one by one across %#x", edge)
	}
	g := generatorAt[F](t, c, 0)
	for bit := range 64 {
		if g.Seek(1 << bit); slices.Equal(nextValues(g, 8), first[:8]) {
			t.Errorf("the stream starts again at 2^%d", bit)
		}
	}
}

func TestCopiesAreIndependent(t *testing.T) {
	forEachStream(t, testCopies[float64], testCopies[float32])
}

func testCopies[F engine.Float](t *testing.T, c engine.Config) {
	const n = 3 * blockLen
	want := valuesAt[F](t, c, 0, 2*n+1)
	original := generatorAt[F](t, c, 0)
	original.NormFloat64()
	copied := *original
	checkValues(t, nextValues(original, n), want[1:][:n], "original")
	checkValues(t, nextValues(&copied, n), want[1:][:n], "copy")
	copied.Reset(1, 2)
	nextValues(&copied, n+1)
	checkValues(t, nextValues(original, n), want[1+n:], "original, after the copy was reset")
}

func TestHugeFill(t *testing.T) {
	if os.Getenv("GAUSSFILL_TEST_HUGE") == "" || strconv.IntSize < 64 {
		t.Skip("needs 8 GiB for float32 and 16 GiB for float64: set GAUSSFILL_TEST_HUGE=1")
	}
	forEachStream(t, testHugeFill[float64], testHugeFill[float32])
}

func testHugeFill[F engine.Float](t *testing.T, c engine.Config) {
	n := uint64(1<<31 + 3*longBlockLen + 5)
	debug.FreeOSMemory() // the last subtest's slice
	dst, g := make([]F, n), generatorAt[F](t, c, 1)
	check := func(start uint64, want func([]F) []F) {
		t.Helper()
		checkPosition(t, g, start+n)
		for _, at := range []uint64{0, 1<<29 - 50, 1<<30 - 50, 1<<31 - 50, n - 100} {
			checkValues(t, dst[at:][:100], want(valuesAt[F](t, c, start+at, 100)), "from %d, at %d", start, at)
		}
	}
	g.Fill(dst)
	check(1, slices.Clone)
	noError(t, g.FillParallel(dst, testMu, testSigma, 3))
	check(1+n, scaled)
}
