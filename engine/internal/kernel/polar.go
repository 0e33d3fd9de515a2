package kernel

import (
	"github.com/gaussfill/gaussfill/asm"
	"github.com/gaussfill/gaussfill/purego"
)

// Polar makes a block of the polar stream.
func Polar[F purego.Float](s Set, w *Workspace, b Block, dst *[BlockLen]F) {
	purpose := purego.ForPolar64
	if _, narrow := any(dst).(*[BlockLen]float32); narrow {
		purpose = purego.ForPolar32
	}
	s.Seed(&w.lanes, b, purpose)
	s.drawPoints(w)
	polar(s, dst, &w.points)
}

// drawPoints draws words until the block has its points. How many it draws at once does not affect them.
func (s Set) drawPoints(w *Workspace) {
	for count := 0; count < purego.PolarPairs; {
		groups := (purego.PolarPairs-count)/12 + 1 // a group gives 4π points on average
		words := w.words[:min(groups*purego.GroupLen, len(w.words))]
		s.Words(words, &w.lanes)
		count = s.polarAccept(&w.points, count, words)
	}
}

func (s Set) polarAccept(points *purego.Points, count int, words []uint64) int {
	if s == PureGo {
		return purego.PolarAccept(points, count, words)
	}
	return asm.PolarAccept(asm.Set(s), points, count, words)
}

func polar[F purego.Float](s Set, dst *[BlockLen]F, points *purego.Points) {
	if s == PureGo {
		purego.Polar(dst, points)
		return
	}
	switch dst := any(dst).(type) {
	case *[BlockLen]float64:
		asm.Polar64(asm.Set(s), dst, points)
	case *[BlockLen]float32:
		asm.Polar32(asm.Set(s), dst, points)
	}
}
