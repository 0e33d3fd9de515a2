package engine_test

import (
	"io"
	"runtime"
	"runtime/metrics"
	"runtime/pprof"
	"runtime/trace"
	"slices"
	"testing"

	"github.com/gaussfill/gaussfill/engine"
)

// The profiler and the collector interrupt assembly with signals, and the tracer follows frame pointers.
func TestSameValuesUnderProfilerAndTracer(t *testing.T) {
	if err := pprof.StartCPUProfile(io.Discard); err != nil {
		t.Skip("cannot profile:", err)
	}
	defer pprof.StopCPUProfile()
	if err := trace.Start(io.Discard); err != nil {
		t.Skip("cannot trace:", err)
	}
	defer trace.Stop()
	forEachConfig(t, testRepeatable[float64], testRepeatable[float32])
}

func testRepeatable[F engine.Float](t *testing.T, c engine.Config) {
	g, got := generatorAt[F](t, c, 0), make([]F, 4*blockLen)
	c.Backend = engine.PureGo
	want := valuesAt[F](t, c, 0, len(got))
	for range effort(200, 1) {
		g.Seek(0)
		g.Fill(got)
		trace.Log(t.Context(), "filled", "") // records the stack
		if !slices.Equal(got, want) {
			checkValues(t, got, want, "against pure Go")
		}
	}
}

// BenchmarkCollectorWait collects garbage again and again during a fill of 1 GiB, and
// reports how long the collector waited for goroutines to stop. It needs an idle machine.
func BenchmarkCollectorWait(b *testing.B) {
	dst := slices.Repeat([]float64{1}, 1<<27)
	for _, method := range engine.Methods() {
		for _, backend := range engine.Backends() {
			b.Run(method.String()+"/"+backend.String(), func(b *testing.B) {
				g := generatorAt[float64](b, engine.Config{Method: method, Backend: backend}, 0)
				before := collectorWaits()
				for b.Loop() {
					collectDuring(func() { g.Fill(dst) })
				}
				after := collectorWaits()
				var waits uint64
				var longest float64
				for i := range after.Counts {
					if n := after.Counts[i] - before.Counts[i]; n > 0 {
						waits, longest = waits+n, after.Buckets[i+1]
					}
				}
				b.ReportMetric(float64(waits), "waits")
				b.ReportMetric(longest*1e6, "longest-wait-µs")
			})
		}
	}
}

func collectDuring(work func()) {
	done := make(chan struct{})
	go func() {
		defer close(done)
		work()
	}()
	for {
		select {
		case <-done:
			return
		default:
			runtime.GC()
		}
	}
}

func collectorWaits() *metrics.Float64Histogram {
	samples := []metrics.Sample{{Name: "/sched/pauses/stopping/gc:seconds"}}
	metrics.Read(samples)
	return samples[0].Value.Float64Histogram()
}
