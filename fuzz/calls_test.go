package fuzz

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/gaussfill/gaussfill/engine"
)

// A script is calls of three bytes each: what to call, and a 16-bit argument.
const (
	callFill = iota
	callFillShort
	callFillNormal
	callFillParallel
	callNormFloat64
	callSeek
	callSeekLongBlock
	callVisitOtherStream
	callSaveAndLoad
	callBadly
	callCount

	callLen   = 3
	mostCalls = 32
)

// FuzzCalls checks any sequence of calls against one plain fill.
func FuzzCalls(f *testing.F) {
	var everyCall []byte
	for call := range byte(callCount) {
		everyCall = append(everyCall, call, 17, 29, callFillShort, 0, 5)
	}
	for method := range byte(len(engine.Methods())) {
		f.Add(uint64(1), uint64(0), method, method%2 == 0, everyCall)
		f.Add(uint64(2), uint64(math.MaxUint64-blockLen), method, method%2 == 1, []byte{callFill, 8, 0, callNormFloat64, 0, 2, callFill, 16, 0, callSeek, 0, 0, callFill, 16, 1})
	}
	f.Add(uint64(3), uint64(1<<63-1), byte(0), false, []byte{callFillShort, 0, 1, callFillParallel, 255, 255, callFillShort, 0, 1})
	f.Fuzz(checkCalls)
}

func TestRandomCalls(t *testing.T) {
	forRandomCases(150, func(r *rand.Rand) {
		start := uint64(1)<<r.IntN(65) - r.Uint64N(3*blockLen)
		checkCalls(t, r.Uint64(), start, byte(r.Uint32()), r.IntN(2) == 0, randomBytes(r, callLen*mostCalls))
	})
}

func checkCalls(t *testing.T, seed, start uint64, method byte, narrow bool, script []byte) {
	c := engine.Config{Seed: seed, Stream: ^seed, Method: pick(engine.Methods(), method)}
	script = script[:callLen*min(len(script)/callLen, mostCalls)]
	if narrow {
		runScript[float32](t, c, start, script)
	} else {
		runScript[float64](t, c, start, script)
	}
}

// A read is the values that a call gave, and where after the start they should be from.
type read[F engine.Float] struct {
	offset int
	values []F
	scaled bool
}

func runScript[F engine.Float](t *testing.T, c engine.Config, start uint64, script []byte) {
	const mu, sigma = 0.1, 1.7
	var reads []read[F]
	g, offset, end := generatorAt[F](t, c, start), 0, 0
	next := func(n int, scaled bool) []F {
		reads = append(reads, read[F]{offset, make([]F, n), scaled})
		offset += n
		end = max(end, offset)
		return reads[len(reads)-1].values
	}

	for call := range slices.Chunk(script, callLen) {
		var err error
		argument := int(call[1])<<8 | int(call[2])
		switch call[0] % callCount {
		case callFill:
			g.Fill(next(argument%(4*blockLen), false))
		case callFillShort:
			g.Fill(next(argument%70, false))
		case callFillNormal:
			err = g.FillNormal(next(argument%(4*blockLen), true), mu, sigma)
		case callFillParallel:
			n := argument % (4 * blockLen)
			if argument >= 0xf000 { // seldom, as it is slow: long enough to be shared out
				n += 2 * longBlockLen
			}
			err = g.FillParallel(next(n, true), mu, sigma, argument%4)
		case callNormFloat64:
			values := next(argument%70, false)
			for i := range values {
				values[i] = F(g.NormFloat64())
			}
		case callSeek:
			offset = argument % (8 * blockLen)
			g.Seek(start + uint64(offset))
		case callSeekLongBlock:
			offset = longBlockLen - argument%(4*blockLen)
			g.Seek(start + uint64(offset))
		case callVisitOtherStream:
			position := g.Position()
			g.Reset(c.Seed+uint64(call[1]%2), c.Stream+uint64(call[2]%2))
			g.Seek(position)
			g.NormFloat64()
			g.Reset(c.Seed, c.Stream)
			g.Seek(position)
		case callSaveAndLoad:
			other := engine.Config{Seed: c.Seed, Stream: c.Stream, Method: pick(engine.Methods(), call[1]), Backend: pick(engine.Backends(), call[2])}
			loaded := generatorAt[F](t, other, g.Position())
			loaded.NormFloat64()
			var data []byte
			if data, err = g.MarshalBinary(); err == nil {
				g, err = loaded, loaded.UnmarshalBinary(data)
			}
		case callBadly:
			dst := make([]F, 9)
			if g.FillNormal(dst, mu, -sigma) == nil || g.FillParallel(dst, mu, sigma, -1) == nil || g.UnmarshalBinary(call) == nil {
				t.Fatal("a bad call gave no error")
			}
		}
		if want := start + uint64(offset); err != nil || g.Position() != want {
			t.Fatalf("%v, call %v of %v: position %d and error %v, want position %d", c, call, script, g.Position(), err, want)
		}
	}

	plain := make([]F, end)
	generatorAt[F](t, c, start).Fill(plain)
	for _, r := range reads {
		want := slices.Clone(plain[r.offset:][:len(r.values)])
		for i := 0; r.scaled && i < len(want); i++ {
			want[i] = mu + F(sigma*want[i])
		}
		if i := firstDifference(r.values, want); i >= 0 {
			t.Fatalf("%v, script %v: the %T at %d + %d is %v, want %v", c, script, want[i], start, r.offset+i, r.values[i], want[i])
		}
	}
}
