package engine_test

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/gaussfill/gaussfill/engine"
)

// demandedBackends names a variable that holds the exact list of back ends that
// the tests must find, as in "avx2 purego". Without it they test those that there are.
const demandedBackends = "GAUSSFILL_TEST_BACKENDS"

func TestBackends(t *testing.T) {
	got := strings.Trim(fmt.Sprint(engine.Backends()), "[]")
	possible := []string{"avx512 avx2 purego", "avx2 purego", "neon purego", "purego"}
	if demanded := os.Getenv(demandedBackends); demanded != "" {
		possible = []string{demanded}
	}
	if !slices.Contains(possible, got) {
		t.Errorf("the back ends are %q, want one of %q", got, possible)
	}
}

func TestBackendsEqualPureGo(t *testing.T) {
	if len(engine.Backends()) == 1 {
		t.Skip("only pure Go runs here")
	}
	forEachStream(t, testEqualsPureGo[float64], testEqualsPureGo[float32])
}

func testEqualsPureGo[F engine.Float](t *testing.T, c engine.Config) {
	const start = 1<<50 + 3
	n := effort(1<<22, 1<<15)
	got := make([]F, n)
	c.Backend = engine.PureGo
	want := valuesAt[F](t, c, start, n)
	for _, c.Backend = range engine.Backends() {
		if c.Backend != engine.PureGo {
			t.Run(c.Backend.String(), func(t *testing.T) {
				clear(got)
				generatorAt[F](t, c, start).Fill(got)
				checkValues(t, got, want, "against pure Go")
			})
		}
	}
}
