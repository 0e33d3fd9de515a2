package bench

import (
	"testing"
	"time"

	"github.com/gaussfill/gaussfill/bench/internal/timing"
	"github.com/gaussfill/gaussfill/engine"
)

// Lengths of a slice that stays in the cache, and of one that cannot (512 MiB of float64).
const (
	inCache  = 1 << 16
	inMemory = 1 << 26
)

func measure(b *testing.B, s timing.Subject) {
	s.Run() // maps the pages of its slice
	for b.Loop() {
		s.Run()
	}
	b.ReportMetric(float64(b.Elapsed())/float64(b.N)/float64(s.Values), "ns/value")
}

// measureBeside also reports, as unit, how many times faster s is than reference.
func measureBeside(b *testing.B, s, reference timing.Subject, unit string) {
	measure(b, s)
	ns := timing.Best(max(b.Elapsed()/2, 10*time.Millisecond), s, reference)
	b.ReportMetric(ns[1]/ns[0], unit)
}

func measureBesideRand(b *testing.B, s timing.Subject) {
	measureBeside(b, s, timing.Baseline(make([]float64, inCache)), "x-rand")
}

func eachBackend(b *testing.B, c engine.Config, run func(*testing.B, engine.Config)) {
	for _, c.Backend = range engine.Backends() {
		b.Run("backend="+c.Backend.String(), func(b *testing.B) { run(b, c) })
	}
}

// eachMethod runs every method on every back end.
func eachMethod(b *testing.B, run func(*testing.B, engine.Config)) {
	for _, m := range engine.Methods() {
		b.Run("method="+m.String(), func(b *testing.B) { eachBackend(b, engine.Config{Method: m}, run) })
	}
}

func newGenerator[F engine.Float](b *testing.B, c engine.Config) *engine.Generator[F] {
	g, err := engine.NewGenerator[F](c)
	if err != nil {
		b.Fatal(err)
	}
	return g
}

// filler is a plain fill of n values.
func filler[F engine.Float](b *testing.B, c engine.Config, n int) timing.Subject {
	g, dst := newGenerator[F](b, c), make([]F, n)
	return timing.Subject{Values: n, Run: func() { g.Fill(dst) }}
}
