// Package classic holds historical normal generators, for comparison with
// those of package engine. Only Sigman's is exact, and engine is both exact and
// faster: do not simulate with these. Each constructor says how far from
// normal its values are.
//
// Every generator is plain Go on the [engine.Uniform] of its seed and stream,
// so two kinds of generator with the same seed and stream are not independent.
// The values are the same on every architecture, however fills are cut into
// calls. A generator must not be used by two goroutines at once.
package classic

import "github.com/gaussfill/gaussfill/engine"

// Throughout this package a product that feeds a sum is wrapped in float64(),
// which stops the compiler from fusing the two on some architectures.

// A Filler overwrites dst with its next values, which are meant to be N(0,1).
// A *engine.Generator[float64] is one too.
type Filler interface {
	Fill(dst []float64)
}

// batch is how many uniforms are drawn at a time: few enough to be still in
// the cache when they are transformed.
const batch = 1024

// maxPoints bounds the tables of Searle and SIR, so that a mistyped size is an
// error and not an exhausted memory.
const maxPoints = 1 << 24

// mapped fills with uniforms and has transform replace them in place.
type mapped struct {
	source    *engine.Uniform
	transform func(values []float64)
}

func (m *mapped) Fill(dst []float64) {
	for len(dst) > 0 {
		part := dst[:min(batch, len(dst))]
		m.source.Fill(part)
		m.transform(part)
		dst = dst[len(part):]
	}
}

// uniforms serves the generators that use several uniforms for a value.
type uniforms struct {
	source *engine.Uniform
	unread []float64
	buffer [batch]float64
}

func newUniforms(seed, stream uint64) *uniforms {
	return &uniforms{source: engine.NewUniform(seed, stream)}
}

// upTo returns the next uniforms: at least one, and at most n.
func (u *uniforms) upTo(n int) []float64 {
	if len(u.unread) == 0 {
		u.unread = u.buffer[:]
		u.source.Fill(u.unread)
	}
	taken := u.unread[:min(n, len(u.unread))]
	u.unread = u.unread[len(taken):]
	return taken
}

func (u *uniforms) next() float64 { return u.upTo(1)[0] }
