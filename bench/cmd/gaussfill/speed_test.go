package main

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/gaussfill/gaussfill/bench/internal/timing"
	"github.com/gaussfill/gaussfill/engine"
)

const speedTestSample = 4096

// speedTable runs the command briefly, and returns the cells of its rows.
func speedTable(t *testing.T, flags string) [][]string {
	args := strings.Fields("speed -time 1ns -n 256 -sample " + strconv.Itoa(speedTestSample) + " " + flags)
	parts := strings.Split(mustRun(t, args...), "\n\n")
	if chosen := "Back end: " + engine.Backends()[0].String(); len(parts) != 3 || !strings.Contains(parts[0], chosen) {
		t.Fatalf("want a heading with %q, a table and a key; got %q", chosen, parts)
	}
	var rows [][]string
	for _, line := range strings.Split(parts[1], "\n")[1:] {
		rows = append(rows, strings.Fields(line))
	}
	return rows
}

func checkSpeedRows(t *testing.T, rows [][]string, methods []engine.Method, backends []engine.Backend) {
	t.Helper()
	want := []string{timing.BaselineName + " PCG -"}
	for _, m := range methods {
		for _, b := range backends {
			verdict := " same"
			if b == engine.PureGo {
				verdict = " reference"
			}
			want = append(want, m.String()+" "+b.String()+verdict)
		}
	}
	var got []string
	for _, cells := range rows {
		got = append(got, cells[0]+" "+cells[1]+" "+cells[len(cells)-1])
	}
	if !slices.Equal(got, want) {
		t.Errorf("rows %q, want %q", got, want)
	}
}

func TestSpeedCoversEveryMethodAndBackend(t *testing.T) {
	for _, flags := range []string{"", "-f32"} {
		rows := speedTable(t, flags)
		checkSpeedRows(t, rows, engine.Methods(), engine.Backends())
		// Seven standard errors leave room for the long right tail of the sample kurtosis.
		for _, cells := range rows {
			for i, moment := range []struct{ mean, variance float64 }{{0, 1}, {1, 2}, {0, 6}, {3, 24}} {
				got, err := strconv.ParseFloat(cells[5+i], 64)
				must(t, err)
				if !(math.Abs(got-moment.mean) < 7*math.Sqrt(moment.variance/speedTestSample)) {
					t.Errorf("%q: moment %d is %v", cells, i+1, got)
				}
			}
		}
	}
}

func TestSpeedFilters(t *testing.T) {
	checkSpeedRows(t, speedTable(t, "-method Polar,ziggurat -method polar -backend PureGo"),
		[]engine.Method{engine.Polar, engine.Ziggurat}, []engine.Backend{engine.PureGo})
	checkSpeedRows(t, speedTable(t, "-method ziggurat -backend auto"),
		[]engine.Method{engine.Ziggurat}, engine.Backends()[:1])
}

func TestSpeedRefusesBadFlags(t *testing.T) {
	absent := engine.NEON
	if slices.Contains(engine.Backends(), absent) {
		absent = engine.AVX2
	}
	for flags, part := range map[string]string{
		"-method ziggurat,monty":      "monty",
		"-backend sse":                "sse",
		"-backend " + absent.String(): "cannot run here",
		"-n 0":                        "-n must",
		"-n 1e12":                     "-n must",
		"-sample 3":                   "-sample must",
		"-time 2562047h":              "-time must",
		"-time 0":                     "-time must",
	} {
		checkUsageError(t, strings.Fields("speed "+flags), part)
	}
}

func TestSpeedSeesOneDifferentBit(t *testing.T) {
	reference := []float32{1, 0}
	for _, values := range [][]float32{{math.Nextafter32(1, 2), 0}, {1, float32(math.Copysign(0, -1))}} {
		if got := compareBits(engine.AVX2, values, reference); got != bitsDiffer {
			t.Errorf("%v against %v: %s", values, reference, got)
		}
	}
}

func TestSpeedReport(t *testing.T) {
	row := speedRow{method: "polar", backend: "avx2", nsPerValue: 0.25, bytesPerValue: 4, bits: bitsDiffer}
	row.setMoments([]float64{1, 2, 3, 4, 10})
	var out strings.Builder
	err := reportSpeed(&out, []speedRow{{nsPerValue: 5}, row}, 100)
	// The moments are SciPy's, with bias=False.
	const want = "polar avx2 0.250 16.0 20.00x 4.00000 12.50000 1.69706 6.15200 DIFFER"
	if !strings.Contains(strings.Join(strings.Fields(out.String()), " "), want) {
		t.Errorf("want the row %q in\n%s", want, &out)
	}
	if err == nil {
		t.Error("different bits are not an error")
	}
}
