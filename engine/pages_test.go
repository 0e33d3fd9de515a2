//go:build linux || darwin

package engine_test

import (
	"fmt"
	"os"
	"regexp"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"testing"
	"unsafe"

	"golang.org/x/sys/unix"

	"github.com/gaussfill/gaussfill/engine"
)

// guardedSlice returns at least n values in whole pages, with an inaccessible page on each side.
func guardedSlice[F engine.Float](t *testing.T, n int) []F {
	page, size := os.Getpagesize(), int(unsafe.Sizeof(F(0)))
	inner := (n*size + page - 1) / page * page
	memory, err := unix.Mmap(-1, 0, inner+2*page, unix.PROT_NONE, unix.MAP_ANON|unix.MAP_PRIVATE)
	noError(t, err)
	t.Cleanup(func() { noError(t, unix.Munmap(memory)) })
	values := unsafe.Slice((*F)(unsafe.Pointer(&memory[page])), inner/size)
	protect(t, values, unix.PROT_READ|unix.PROT_WRITE)
	return values
}

func protect[F engine.Float](t *testing.T, pages []F, protection int) {
	bytes := unsafe.Slice((*byte)(unsafe.Pointer(&pages[0])), len(pages)*int(unsafe.Sizeof(pages[0])))
	noError(t, unix.Mprotect(bytes, protection))
}

// faultIn runs f, and returns the function in which it touched protected memory, or "".
// Where that is in the runtime (a copy), it returns the caller.
func faultIn(f func()) (function string) {
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	defer func() {
		failure := recover()
		if failure == nil {
			return
		}
		if _, isFault := failure.(interface{ Addr() uintptr }); !isFault {
			panic(failure)
		}
		callers := make([]uintptr, 32)
		frames := runtime.CallersFrames(callers[:runtime.Callers(2, callers)])
		for function == "" || strings.HasPrefix(function, "runtime.") {
			frame, more := frames.Next()
			if function = frame.Function; !more {
				break
			}
		}
	}()
	f()
	return ""
}

// checkStaysInside has fill write slices of many lengths and alignments against
// each guard page. Whatever its length, a fill must give the first values of want.
func checkStaysInside[F engine.Float](t *testing.T, want []F, fill func(dst []F)) {
	t.Helper()
	const margin, unwritten = 32, 12345
	memory := guardedSlice[F](t, len(want)+2*margin)
	check := func(start, n int) {
		t.Helper()
		low, high := max(start-margin, 0), min(start+n+margin, len(memory))
		for i := low; i < high; i++ {
			memory[i] = unwritten
		}
		if function := faultIn(func() { fill(memory[start : start+n]) }); function != "" {
			t.Fatalf("%d values at element %d: fault in %s", n, start, function)
		}
		if !slices.Equal(memory[start:start+n], want[:n]) {
			checkValues(t, memory[start:start+n], want[:n], "at element %d", start)
		}
		if slices.ContainsFunc(slices.Concat(memory[low:start], memory[start+n:high]), func(x F) bool { return x != unwritten }) {
			t.Fatalf("%d values at element %d: a neighbour was written", n, start)
		}
	}
	for gap := 0; gap < 16; gap += effort(1, 15) {
		lengths := []int{blockLen, len(want)}
		for n := 0; n <= 130; n += effort(1, 13) {
			lengths = append(lengths, n)
		}
		for _, n := range lengths {
			check(gap, n)
			check(len(memory)-gap-n, n)
		}
	}
}

func TestFillsStayInsideTheSlice(t *testing.T) {
	forEachConfig(t, testStaysInside[float64], testStaysInside[float32])
}

func testStaysInside[F engine.Float](t *testing.T, c engine.Config) {
	g, want := generatorAt[F](t, c, 0), valuesAt[F](t, c, 0, 2*blockLen)
	checkStaysInside(t, want, func(dst []F) {
		g.Seek(0)
		g.Fill(dst)
	})
	checkStaysInside(t, scaled(want), func(dst []F) {
		g.Seek(0)
		if err := g.FillNormal(dst, testMu, testSigma); err != nil {
			t.Fatal(err)
		}
	})
}

func TestUniformStaysInsideTheSlice(t *testing.T) {
	u := engine.NewUniform(1, 2)
	checkStaysInside(t, nextValues(u, 2*blockLen), func(dst []float64) {
		u.Seek(0)
		u.Fill(dst)
	})
}

func TestQuantileStaysInsideTheSlices(t *testing.T) {
	p, want := nextValues(engine.NewUniform(1, 2), 2*blockLen), make([]float64, 2*blockLen)
	engine.Quantile(want, p)
	checkStaysInside(t, want, func(dst []float64) { engine.Quantile(dst, p[:len(dst)]) })
	checkStaysInside(t, want, func(dst []float64) { // so that p too is between the guards
		copy(dst, p)
		engine.Quantile(dst, dst)
	})
}

// checkRunsOn has fill write to read-only memory. The function that faults is the one that does the work.
func checkRunsOn[F engine.Float](t *testing.T, backend engine.Backend, fill func(dst []F)) {
	t.Helper()
	dst := guardedSlice[F](t, blockLen)
	protect(t, dst, unix.PROT_READ)
	function := faultIn(func() { fill(dst) })
	ran := engine.Auto
	name := strings.TrimPrefix(function, "github.com/gaussfill/gaussfill/")
	for _, candidate := range []engine.Backend{engine.AVX2, engine.AVX512, engine.NEON} {
		if strings.HasPrefix(name, "asm.") && strings.HasSuffix(name, strings.ToUpper(candidate.String())) {
			ran = candidate
		}
	}
	if strings.HasPrefix(name, "purego.") {
		ran = engine.PureGo
	}
	if ran != backend {
		t.Errorf("the values are written by %q, which is no kernel of %v", function, backend)
	}
}

func TestTheChosenBackendIsWhatRuns(t *testing.T) {
	forEachConfig(t, testRunsOn[float64], testRunsOn[float32])
	fastest := engine.Backends()[0]
	t.Run("auto", func(t *testing.T) { checkRunsOn(t, fastest, engine.New(1).Fill) })
	t.Run("Uniform", func(t *testing.T) { checkRunsOn(t, fastest, engine.NewUniform(1, 2).Fill) })
	t.Run("Quantile", func(t *testing.T) {
		checkRunsOn(t, fastest, func(dst []float64) { engine.Quantile(dst, dst) })
	})
}

func testRunsOn[F engine.Float](t *testing.T, c engine.Config) {
	checkRunsOn(t, c.Backend, generatorAt[F](t, c, 0).Fill)
	checkRunsOn(t, c.Backend, func(dst []F) { noError(t, generatorAt[F](t, c, 0).FillNormal(dst, testMu, testSigma)) })
}

// The collector cannot stop assembly, so a long fill has to come back to Go after
// each block. Only Go moves the position: a fault far into dst shows when it last did.
func TestLongFillsReturnToGoAfterEachBlock(t *testing.T) {
	forEachConfig(t, testReturnsToGo[float64], testReturnsToGo[float32])
	t.Run("Uniform", func(t *testing.T) { checkReturnsToGo(t, engine.NewUniform(1, 2)) })
}

func testReturnsToGo[F engine.Float](t *testing.T, c engine.Config) {
	checkReturnsToGo(t, generatorAt[F](t, c, 0))
}

func checkReturnsToGo[F engine.Float](t *testing.T, g interface {
	Fill([]F)
	Position() uint64
}) {
	const writable = 8 * blockLen // whole pages, even of 64 KiB
	dst := guardedSlice[F](t, 2*longBlockLen)
	protect(t, dst[writable:], unix.PROT_READ)
	if faultIn(func() { g.Fill(dst) }) == "" {
		t.Fatal("no fault in read-only memory")
	}
	checkPosition(t, g, writable)
}

// Quantile has no position, but a traceback shows the length of the slice that its kernel was given.
func TestLongQuantileIsCutIntoBlocks(t *testing.T) {
	if engine.Backends()[0] == engine.PureGo {
		t.Skip("no assembly runs here")
	}
	p := guardedSlice[float64](t, 16*blockLen)
	protect(t, p, unix.PROT_READ)
	var traceback []byte
	faultIn(func() {
		defer func() { traceback = debug.Stack() }()
		engine.Quantile(p, p)
	})
	if call := fmt.Sprintf(`asm\.quantiles\w+\(\{0x\w+\??, %#x\??,`, blockLen); !regexp.MustCompile(call).Match(traceback) {
		t.Errorf("no call of the kernel with %d values in\n%s", blockLen, traceback)
	}
}
