package kernel

import (
	"github.com/gaussfill/gaussfill/asm"
	"github.com/gaussfill/gaussfill/purego"
)

// BoxMuller makes a block of the Box-Muller stream.
func BoxMuller[F purego.Float](s Set, w *Workspace, b Block, dst *[BlockLen]F) {
	switch dst := any(dst).(type) {
	case *[BlockLen]float64:
		s.Seed(&w.lanes, b, purego.ForBoxMuller64)
		s.boxMuller64(w, dst)
	case *[BlockLen]float32:
		s.Seed(&w.lanes, b, purego.ForBoxMuller32)
		s.boxMuller32(w, dst)
	}
}

// The assembly kernels draw their words from the lanes as they go.

func (s Set) boxMuller64(w *Workspace, dst *[BlockLen]float64) {
	if s == PureGo {
		purego.Words(w.words[:], &w.lanes)
		purego.BoxMuller64(dst, &w.words)
	} else {
		asm.BoxMuller64(asm.Set(s), dst, &w.lanes)
	}
}

func (s Set) boxMuller32(w *Workspace, dst *[BlockLen]float32) {
	if s == PureGo {
		words := (*[purego.BoxMullerWords32]uint64)(w.words[:])
		purego.Words(words[:], &w.lanes)
		purego.BoxMuller32(dst, words)
	} else {
		asm.BoxMuller32(asm.Set(s), dst, &w.lanes)
	}
}
