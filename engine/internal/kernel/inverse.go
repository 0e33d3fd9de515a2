package kernel

import (
	"github.com/gaussfill/gaussfill/asm"
	"github.com/gaussfill/gaussfill/purego"
	"github.com/gaussfill/gaussfill/purego/table"
)

// Quantile is purego.Quantiles, for slices of any length.
func (s Set) Quantile(dst, p []float64) {
	vector := s.vectorPart(len(dst), asm.QuantilesStep)
	for from := 0; from < vector; from += BlockLen {
		to := from + min(BlockLen, vector-from)
		s.quantilePiece(dst[from:to], p[from:to])
	}
	dst, p = dst[vector:], p[vector:]
	if s == PureGo || len(dst) < leastPadded {
		purego.Quantiles(dst, p)
		return
	}
	var padded [asm.QuantilesStep]float64
	for i := copy(padded[:], p[:len(dst)]); i < len(padded); i++ {
		padded[i] = 0.5
	}
	s.quantilePiece(padded[:], padded[:])
	copy(dst, padded[:])
}

// leastPadded is the fewest values for which a whole step of assembly is quicker than pure Go.
const leastPadded = 8

// quantilePiece stays out of line because its prologue is where the goroutine can be preempted.
//
//go:noinline
func (s Set) quantilePiece(dst, p []float64) {
	asm.Quantiles(asm.Set(s), dst, p, &table.QuantileCentral)
}

// Inverse makes a block of the inverse method's stream.
func Inverse[F purego.Float](s Set, w *Workspace, b Block, dst *[BlockLen]F) {
	switch dst := any(dst).(type) {
	case *[BlockLen]float64:
		s.inverse64(dst, (*[BlockLen]uint64)(w.start(s, b, purego.ForInverse64, BlockLen)))
	case *[BlockLen]float32:
		s.inverse32(dst, (*[purego.InverseWords32]uint64)(w.start(s, b, purego.ForInverse32, purego.InverseWords32)))
	}
}

func (s Set) inverse64(dst *[BlockLen]float64, words *[BlockLen]uint64) {
	if s == PureGo {
		purego.Inverse64(dst, words)
	} else {
		asm.Inverse64(asm.Set(s), dst[:], words[:], &table.QuantileCentral)
	}
}

func (s Set) inverse32(dst *[BlockLen]float32, words *[purego.InverseWords32]uint64) {
	if s == PureGo {
		purego.Inverse32(dst, words)
	} else {
		asm.Inverse32(asm.Set(s), dst, words)
	}
}
